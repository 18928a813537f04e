//! ToPX 2.3, after `ToPX-2.3_2.xsd` of the Nationaal Archief.

use super::{
    Content, Schema, Type, Value, any_number, choice, one, one_or_more, optional, sequence, simple, time::Form,
};

pub static SCHEMA: Schema =
    Schema { namespace: "http://www.nationaalarchief.nl/ToPX/v2.3", root: one("ToPX", &ROOT), attributes: ATTRIBUTES };

pub const ATTRIBUTES: &[&str] = &["lokaal", "type", "bronElement"];

static ROOT: Type = choice("topxType", &[one("aggregatie", &AGGREGATION), one("bestand", &FILE)]);

static AGGREGATION: Type = sequence(
    "aggregatieType",
    &[
        one("identificatiekenmerk", &NAME),
        one("aggregatieniveau", &AGGREGATION_LEVEL),
        one_or_more("naam", &NAME),
        any_number("classificatie", &CLASSIFICATION),
        any_number("omschrijving", &TEXT),
        optional("plaats", &TEXT),
        any_number("dekking", &COVERAGE),
        any_number("externIdentificatiekenmerk", &EXTERNAL_IDENTIFIER),
        any_number("taal", &LANGUAGE),
        any_number("eventGeschiedenis", &EVENT),
        any_number("eventPlan", &PLAN),
        any_number("relatie", &RELATION),
        optional("context", &CONTEXT),
        any_number("gebruiksrechten", &RIGHTS),
        any_number("vertrouwelijkheid", &CONFIDENTIALITY),
        any_number("openbaarheid", &ACCESS),
        optional("vorm", &FORM),
        optional("integriteit", &TEXT),
        any_number("generiekeMetadata", &GENERIC),
    ],
);

static FILE: Type = sequence(
    "bestandType",
    &[
        one("identificatiekenmerk", &NAME),
        one("aggregatieniveau", &FILE_LEVEL),
        one_or_more("naam", &NAME),
        any_number("classificatie", &CLASSIFICATION),
        any_number("omschrijving", &TEXT),
        optional("plaats", &TEXT),
        any_number("dekking", &COVERAGE),
        any_number("externIdentificatiekenmerk", &EXTERNAL_IDENTIFIER),
        any_number("taal", &LANGUAGE),
        any_number("eventGeschiedenis", &EVENT),
        any_number("eventPlan", &PLAN),
        any_number("relatie", &RELATION),
        optional("context", &CONTEXT),
        any_number("gebruiksrechten", &RIGHTS),
        any_number("vertrouwelijkheid", &CONFIDENTIALITY),
        any_number("openbaarheid", &ACCESS),
        one("vorm", &FORM),
        optional("integriteit", &TEXT),
        one_or_more("formaat", &FORMAT),
        any_number("generiekeMetadata", &GENERIC),
    ],
);

static CLASSIFICATION: Type = sequence(
    "classificatieType",
    &[one("code", &FILLED), one("omschrijving", &FILLED), one("bron", &FILLED), optional("datumOfPeriode", &WHEN)],
);

pub static COVERAGE: Type =
    sequence("dekkingType", &[optional("inTijd", &PERIOD), any_number("geografischGebied", &TEXT)]);

pub static EXTERNAL_IDENTIFIER: Type = sequence(
    "externIdentificatiekenmerkType",
    &[optional("kenmerkSysteem", &TEXT), one("nummerBinnenSysteem", &FILLED)],
);

pub static EVENT: Type = sequence(
    "eventGeschiedenisType",
    &[
        one("datumOfPeriode", &WHEN),
        one("type", &FILLED),
        optional("beschrijving", &TEXT),
        one("verantwoordelijkeFunctionaris", &FILLED),
    ],
);

static PLAN: Type = sequence(
    "eventPlanType",
    &[
        one("datumOfPeriode", &WHEN),
        one("type", &PLAN_TYPE),
        optional("beschrijving", &TEXT),
        optional("aanleiding", &TEXT),
    ],
);

pub static RELATION: Type = sequence(
    "relatieType",
    &[one("relatieID", &FILLED), one("typeRelatie", &FILLED), optional("datumOfPeriode", &WHEN)],
);

pub static CONTEXT: Type = sequence("contextType", &[any_number("actor", &ACTOR), any_number("activiteit", &ACTIVITY)]);

static ACTOR: Type = sequence(
    "actorType",
    &[
        one("identificatiekenmerk", &FILLED),
        optional("aggregatieniveau", &TEXT),
        one("geautoriseerdeNaam", &FILLED),
        any_number("plaats", &TEXT),
        optional("jurisdictie", &TEXT),
    ],
);

static ACTIVITY: Type = sequence(
    "activiteitType",
    &[optional("identificatiekenmerk", &TEXT), optional("aggregatieniveau", &TEXT), one("naam", &FILLED)],
);

static RIGHTS: Type = sequence(
    "gebruiksrechtenType",
    &[one("omschrijvingVoorwaarden", &FILLED).or("Geen gebruiksrechten"), one("datumOfPeriode", &WHEN)],
);

static CONFIDENTIALITY: Type = sequence(
    "vertrouwelijkheidType",
    &[one("classificatieNiveau", &CONFIDENTIALITY_LEVEL), one("datumOfPeriode", &WHEN)],
);

static ACCESS: Type = sequence(
    "openbaarheidType",
    &[one_or_more("omschrijvingBeperkingen", &FILLED).or("Openbaar"), one("datumOfPeriode", &WHEN)],
);

pub static FORM: Type = sequence(
    "vormType",
    &[one("redactieGenre", &TEXT), any_number("verschijningsvorm", &TEXT), optional("structuur", &TEXT)],
);

static FORMAT: Type = sequence(
    "formaatType",
    &[
        one("identificatiekenmerk", &FILLED),
        one("bestandsnaam", &FILE_NAME),
        optional("type", &TEXT),
        optional("omvang", &SIZE),
        optional("bestandsformaat", &TEXT),
        optional("creatieapplicatie", &APPLICATION),
        optional("fysiekeIntegriteit", &FIXITY),
        optional("datumAanmaak", &DATE_OR_DATE_TIME),
        any_number("eventPlan", &FORMAT_PLAN),
        any_number("relatie", &TEXT),
    ],
);

pub static FILE_NAME: Type = sequence("bestandsnaamType", &[one("naam", &FILLED), optional("extensie", &TEXT)]);

static APPLICATION: Type = sequence(
    "creatieApplicatieType",
    &[optional("naam", &TEXT), optional("versie", &TEXT), optional("datumAanmaak", &DATE_OR_DATE_TIME)],
);

pub static FIXITY: Type = sequence(
    "fysiekeIntegriteitType",
    &[one("algoritme", &FILLED), one("waarde", &FILLED), one("datumEnTijd", &DATE_TIME)],
);

pub static FORMAT_PLAN: Type = sequence(
    "formaatEventPlanType",
    &[
        one("datumOfPeriode", &WHEN),
        one("type", &FILLED),
        optional("beschrijving", &TEXT),
        optional("aanleiding", &TEXT),
    ],
);

pub static WHEN: Type = choice(
    "datumOfPeriodeType",
    &[one("datum", &DATE), one("jaar", &YEAR), one("datumEnTijd", &DATE_TIME), one("periode", &PERIOD)],
);

static PERIOD: Type = sequence("periodeType", &[optional("begin", &MOMENT), optional("eind", &MOMENT)]);

static MOMENT: Type =
    choice("datumOfJaarType", &[one("jaar", &YEAR), one("datum", &DATE), one("datumEnTijd", &DATE_TIME)]);

pub static GENERIC: Type = Type { name: "generiekeMetadataType", content: Content::Any, derived: &[] };

pub static TEXT: Type = simple("string", Value::Text { min: 0, max: 2000 });
pub static FILLED: Type =
    simple("nonEmptyStringTypeAttribuut", Value::Text { min: 1, max: 2000 }).narrowed_by(&[&NAME]);
pub static NAME: Type = simple("nonEmptyStringMax255TypeAttribuut", Value::Text { min: 1, max: 255 });
static SIZE: Type = simple("", Value::Integer { min: 0, max: i128::MAX });
static YEAR: Type = simple("", Value::Time(&[Form::Year]));
static DATE: Type = simple("", Value::Time(&[Form::Date]));
pub static DATE_TIME: Type = simple("", Value::Time(&[Form::DateTime]));
static DATE_OR_DATE_TIME: Type = simple("", Value::Time(&[Form::Date, Form::DateTime]));
static LANGUAGE: Type = simple("taalTypeAttribuut", Value::LanguageCode);
static AGGREGATION_LEVEL: Type = simple("", Value::OneOf(&["Archief", "Serie", "Dossier", "Record"]));
static FILE_LEVEL: Type = simple("", Value::OneOf(&["Bestand"]));

static CONFIDENTIALITY_LEVEL: Type = simple(
    "",
    Value::OneOf(&["Niet vertrouwelijk", "Organisatievertrouwelijk", "Vertrouwelijk", "Geheim", "Zeer geheim"]),
);

static PLAN_TYPE: Type = simple(
    "",
    Value::OneOf(&[
        "Conversie",
        "Migratie",
        "Overbrengen",
        "Publicatie",
        "Vervallen beperkingen openbaarheid",
        "Overdracht",
        "Vernietigen",
    ]),
);

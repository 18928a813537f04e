//! MDTO, after the XML schemas 1.0 and 1.0.1 of the Nationaal Archief.

use super::{
    Element, Schema, Type, Value, any_number, choice, one, one_or_more, optional, sequence, simple, time::Form,
};

const NAMESPACE: &str = "https://www.nationaalarchief.nl/mdto";

pub static SCHEMA_1_0: Schema = Schema { namespace: NAMESPACE, root: one("MDTO", &ROOT_1_0), attributes: &[] };
pub static SCHEMA_1_0_1: Schema = Schema { namespace: NAMESPACE, root: one("MDTO", &ROOT_1_0_1), attributes: &[] };

static ROOT_1_0: Type = choice("mdtoType", &[one("informatieobject", &OBJECT_1_0), one("bestand", &FILE)]);
static ROOT_1_0_1: Type = choice("mdtoType", &[one("informatieobject", &OBJECT_1_0_1), one("bestand", &FILE)]);

static OBJECT_1_0: Type = sequence(
    "informatieobjectType",
    &object(one("archiefvormer", &REFERENCE), any_number("beperkingGebruik", &RESTRICTION)),
);

static OBJECT_1_0_1: Type = sequence(
    "informatieobjectType",
    &object(one_or_more("archiefvormer", &REFERENCE), one_or_more("beperkingGebruik", &RESTRICTION)),
);

/// The two versions differ only in how often these two elements occur.
const fn object(creator: Element, restriction: Element) -> [Element; 23] {
    [
        one_or_more("identificatie", &IDENTITY),
        one("naam", &STRING),
        optional("aggregatieniveau", &CONCEPT),
        any_number("classificatie", &CONCEPT),
        any_number("trefwoord", &STRING),
        any_number("omschrijving", &STRING),
        any_number("raadpleeglocatie", &LOCATION),
        any_number("dekkingInTijd", &COVERAGE),
        any_number("dekkingInRuimte", &REFERENCE),
        any_number("taal", &LANGUAGE),
        any_number("event", &EVENT),
        one("waardering", &CONCEPT),
        optional("bewaartermijn", &TERM),
        optional("informatiecategorie", &CONCEPT),
        any_number("isOnderdeelVan", &REFERENCE),
        any_number("bevatOnderdeel", &REFERENCE),
        any_number("heeftRepresentatie", &REFERENCE),
        any_number("aanvullendeMetagegevens", &REFERENCE),
        any_number("gerelateerdInformatieobject", &RELATED),
        creator,
        any_number("betrokkene", &INVOLVED),
        optional("activiteit", &REFERENCE),
        restriction,
    ]
}

static FILE: Type = sequence(
    "bestandType",
    &[
        one_or_more("identificatie", &IDENTITY),
        one("naam", &STRING),
        one("omvang", &INTEGER),
        one("bestandsformaat", &CONCEPT),
        one_or_more("checksum", &CHECKSUM),
        optional("URLBestand", &URI),
        one("isRepresentatieVan", &REFERENCE),
    ],
);

static IDENTITY: Type =
    sequence("identificatieGegevens", &[one("identificatieKenmerk", &STRING), one("identificatieBron", &STRING)]);

static REFERENCE: Type =
    sequence("verwijzingGegevens", &[one("verwijzingNaam", &STRING), optional("verwijzingIdentificatie", &IDENTITY)]);

static CONCEPT: Type = sequence(
    "begripGegevens",
    &[one("begripLabel", &STRING), optional("begripCode", &STRING), one("begripBegrippenlijst", &REFERENCE)],
);

static LOCATION: Type = sequence(
    "raadpleeglocatieGegevens",
    &[any_number("raadpleeglocatieFysiek", &REFERENCE), any_number("raadpleeglocatieOnline", &URI)],
);

static COVERAGE: Type = sequence(
    "dekkingInTijdGegevens",
    &[
        one("dekkingInTijdType", &CONCEPT),
        one("dekkingInTijdBegindatum", &ANY_DATE),
        optional("dekkingInTijdEinddatum", &ANY_DATE),
    ],
);

static EVENT: Type = sequence(
    "eventGegevens",
    &[
        one("eventType", &CONCEPT),
        optional("eventTijd", &ANY_TIME),
        optional("eventVerantwoordelijkeActor", &REFERENCE),
        optional("eventResultaat", &STRING),
    ],
);

static TERM: Type = sequence(
    "termijnGegevens",
    &[
        optional("termijnTriggerStartLooptijd", &CONCEPT),
        optional("termijnStartdatumLooptijd", &DATE),
        optional("termijnLooptijd", &DURATION),
        optional("termijnEinddatum", &ANY_DATE),
    ],
);

static RELATED: Type = sequence(
    "gerelateerdInformatieobjectGegevens",
    &[
        one("gerelateerdInformatieobjectVerwijzing", &REFERENCE),
        one("gerelateerdInformatieobjectTypeRelatie", &CONCEPT),
    ],
);

static INVOLVED: Type =
    sequence("betrokkeneGegevens", &[one("betrokkeneTypeRelatie", &CONCEPT), one("betrokkeneActor", &REFERENCE)]);

static RESTRICTION: Type = sequence(
    "beperkingGebruikGegevens",
    &[
        one("beperkingGebruikType", &CONCEPT),
        optional("beperkingGebruikNadereBeschrijving", &STRING),
        any_number("beperkingGebruikDocumentatie", &REFERENCE),
        optional("beperkingGebruikTermijn", &TERM),
    ],
);

static CHECKSUM: Type = sequence(
    "checksumGegevens",
    &[one("checksumAlgoritme", &CONCEPT), one("checksumWaarde", &STRING), one("checksumDatum", &DATE_TIME)],
);

static ANY_DATE: Type =
    simple("", Value::Time(&[Form::Date, Form::Month, Form::Year])).narrowed_by(&[&DATE, &MONTH, &YEAR]);
static ANY_TIME: Type = simple("", Value::Time(&[Form::DateTime, Form::Date, Form::Month, Form::Year]))
    .narrowed_by(&[&DATE_TIME, &DATE, &MONTH, &YEAR]);

// The built-in types of XML Schema.

static YEAR: Type = simple("xs:gYear", Value::Time(&[Form::Year]));
static MONTH: Type = simple("xs:gYearMonth", Value::Time(&[Form::Month]));
static DATE: Type = simple("xs:date", Value::Time(&[Form::Date]));
static DATE_TIME: Type = simple("xs:dateTime", Value::Time(&[Form::DateTime]));
static DURATION: Type = simple("xs:duration", Value::Duration);
static URI: Type = simple("xs:anyURI", Value::Uri);
static LANGUAGE: Type = simple("xs:language", Value::LanguageTag);

const ANY_TEXT: Value = Value::Text { min: 0, max: usize::MAX };

static STRING: Type = simple("xs:string", ANY_TEXT).narrowed_by(&[
    &simple("xs:normalizedString", ANY_TEXT),
    &simple("xs:token", ANY_TEXT),
    &LANGUAGE,
]);

static INTEGER: Type = integer("xs:integer", i128::MIN, i128::MAX).narrowed_by(&[
    &integer("xs:nonNegativeInteger", 0, i128::MAX),
    &integer("xs:positiveInteger", 1, i128::MAX),
    &integer("xs:nonPositiveInteger", i128::MIN, 0),
    &integer("xs:negativeInteger", i128::MIN, -1),
    &integer("xs:long", -(1 << 63), (1 << 63) - 1),
    &integer("xs:int", -(1 << 31), (1 << 31) - 1),
    &integer("xs:short", -(1 << 15), (1 << 15) - 1),
    &integer("xs:byte", -(1 << 7), (1 << 7) - 1),
    &integer("xs:unsignedLong", 0, (1 << 64) - 1),
    &integer("xs:unsignedInt", 0, (1 << 32) - 1),
    &integer("xs:unsignedShort", 0, (1 << 16) - 1),
    &integer("xs:unsignedByte", 0, (1 << 8) - 1),
]);

const fn integer(name: &'static str, min: i128, max: i128) -> Type {
    simple(name, Value::Integer { min, max })
}

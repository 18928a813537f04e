//! ToPX 2.1, after the tables in its description. They give no value lists, so those are open.
//! The types that 2.3 left as they were are taken from there, with the lengths of §9.

use super::{
    Schema, Type, any_number, choice, one, one_or_more, optional, sequence,
    topx23::{
        ATTRIBUTES, CONTEXT, COVERAGE, DATE_TIME, EVENT, EXTERNAL_IDENTIFIER, FILE_NAME, FILLED, FIXITY, FORM,
        FORMAT_PLAN, GENERIC, NAME, RELATION, TEXT, WHEN,
    },
};

pub static SCHEMA: Schema =
    Schema { namespace: "http://www.nationaalarchief.nl/ToPX/v2.1", root: one("ToPX", &ROOT), attributes: ATTRIBUTES };

static ROOT: Type = choice("topxType", &[one("aggregatie", &AGGREGATION), one("bestand", &FILE)]);

static AGGREGATION: Type = sequence(
    "aggregatieType",
    &[
        one("identificatiekenmerk", &NAME),
        one("aggregatieniveau", &FILLED),
        one_or_more("naam", &NAME),
        any_number("classificatie", &CLASSIFICATION),
        any_number("omschrijving", &TEXT),
        optional("plaats", &TEXT),
        any_number("dekking", &COVERAGE),
        any_number("externIdentificatiekenmerk", &EXTERNAL_IDENTIFIER),
        any_number("taal", &TEXT),
        any_number("eventGeschiedenis", &EVENT),
        any_number("eventPlan", &FORMAT_PLAN),
        any_number("relatie", &RELATION),
        optional("context", &CONTEXT),
        any_number("gebruiksrechten", &RIGHTS),
        any_number("vertrouwelijkheid", &CONFIDENTIALITY),
        any_number("openbaarheid", &ACCESS),
        optional("integriteit", &TEXT),
        optional("generiekeMetadata", &GENERIC),
    ],
);

static FILE: Type = sequence(
    "bestandType",
    &[
        one("identificatiekenmerk", &NAME),
        one("aggregatieniveau", &FILLED),
        one_or_more("naam", &NAME),
        any_number("classificatie", &CLASSIFICATION),
        any_number("omschrijving", &TEXT),
        optional("plaats", &TEXT),
        any_number("dekking", &COVERAGE),
        any_number("externIdentificatiekenmerk", &EXTERNAL_IDENTIFIER),
        any_number("taal", &TEXT),
        any_number("eventGeschiedenis", &EVENT),
        any_number("eventPlan", &FORMAT_PLAN),
        any_number("relatie", &RELATION),
        optional("context", &CONTEXT),
        any_number("gebruiksrechten", &RIGHTS),
        any_number("vertrouwelijkheid", &CONFIDENTIALITY),
        any_number("openbaarheid", &ACCESS),
        one("vorm", &FORM),
        optional("integriteit", &TEXT),
        one_or_more("formaat", &FORMAT),
        optional("generiekeMetadata", &GENERIC),
    ],
);

static CLASSIFICATION: Type = sequence(
    "classificatieType",
    &[one("code", &FILLED), one("omschrijving", &FILLED), one("bron", &TEXT), optional("datumOfPeriode", &WHEN)],
);

static RIGHTS: Type =
    sequence("gebruiksrechtenType", &[one("omschrijvingVoorwaarden", &FILLED), one("datumOfPeriode", &WHEN)]);

static CONFIDENTIALITY: Type =
    sequence("vertrouwelijkheidType", &[one("classificatieNiveau", &FILLED), one("datumOfPeriode", &WHEN)]);

static ACCESS: Type =
    sequence("openbaarheidType", &[one_or_more("omschrijvingBeperkingen", &FILLED), one("datumOfPeriode", &WHEN)]);

static FORMAT: Type = sequence(
    "formaatType",
    &[
        one("identificatiekenmerk", &FILLED),
        one("bestandsnaam", &FILE_NAME),
        optional("type", &TEXT),
        optional("omvang", &TEXT),
        optional("bestandsformaat", &TEXT),
        optional("creatieapplicatie", &APPLICATION),
        // The tables require it; `checksum-missing` reports its absence, as in 2.3.
        optional("fysiekeIntegriteit", &FIXITY),
        optional("datumEnTijdAanmaak", &DATE_TIME),
        any_number("eventPlan", &FORMAT_PLAN),
        any_number("relatie", &TEXT),
    ],
);

static APPLICATION: Type = sequence(
    "creatieApplicatieType",
    &[optional("naam", &TEXT), optional("versie", &TEXT), optional("datumEnTijdAanmaak", &DATE_TIME)],
);

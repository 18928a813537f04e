//! Identifiers that are blank, and identifiers in great numbers.

use super::*;

const SOURCE: &str = "DMS Voorbeeld";

fn identity(value: &str, source: &str) -> String {
    format!(
        "<identificatie><identificatieKenmerk>{value}</identificatieKenmerk>\
         <identificatieBron>{source}</identificatieBron></identificatie>"
    )
}

#[test]
fn white_space_of_any_kind_is_no_identifier() {
    for standard in BOTH {
        for blank in [" ", "\n\t", "\u{a0}", "\u{2003}\u{3000}"] {
            // Two blank identifiers are not also equal ones.
            let export = Export::sample_in(standard, ARCHIVE).described("D3", Level::Dossier, blank, "Titel");
            let report = check(&export.described("D4", Level::Dossier, blank, "Titel")).assert_rejected(&["id-blank"]);
            assert_eq!(report.findings().len(), 2, "{blank:?}");
        }
    }
}

#[test]
fn a_blank_identifier_is_one_finding_on_any_level() {
    for standard in BOTH {
        let export = || Export::sample_in(standard, ARCHIVE);
        for (path, id) in [("", ARCHIVE), ("S", "S"), (RECORD, "D1-R")] {
            let blank = export().edit(path, &format!(">{id}</id"), "> </id");
            assert_eq!(check(&blank).only_error("id-blank", "only white space"), blank.sidecar_path(path));
        }
        let sidecar = export().sidecar(FILE);
        let id = &sidecar[position(sidecar.as_bytes(), ">B-") + 1..][..22];
        check(&export().edit(FILE, id, " ")).only_error("id-blank", "only white space");
    }
}

#[test]
fn a_blank_reference_is_reported_unless_it_repeats_a_blank_identifier() {
    for standard in BOTH {
        let export = || Export::sample_in(standard, ARCHIVE);
        let blank = export().described("D3", Level::Dossier, " ", "Titel").record("D3/R").file("D3/a.txt", "x");
        assert_eq!(check(&blank).only_error("id-blank", "white space"), blank.sidecar_path("D3"));
        check(&export().edit(RECORD, ">D1<", "> <")).only_warning("value-blank", "white space");
    }
}

#[test]
fn in_mdto_each_identifier_needs_a_value_and_a_source() {
    let second = |value, source| mdto_sample().edit(DOSSIER, "<naam>", &(identity(value, source) + "<naam>"));
    check(&second(" ", SOURCE)).only_error("id-blank", "The identifier holds");
    check(&second(" ", " ")).only_error("id-blank", "The identifier holds");
    check(&second("X", "\u{a0}")).only_error("id-blank", "The source of identifier “X”");
}

#[test]
fn an_empty_identifier_keeps_the_rule_for_empty_values() {
    check(&sample().edit(DOSSIER, ">D1</id", "></id")).only_error("sidecar-schema", "is empty");
    check(&mdto_sample().edit(DOSSIER, ">D1</id", "></id")).only_error("value-empty", "is empty");
    check(&mdto_sample().dossier("D3").edit("D3", SOURCE, "")).only_error("value-empty", "is empty");
}

#[test]
fn equal_values_in_different_sources_are_different_identifiers() {
    let export = (0..30).fold(mdto_sample(), |export, record| {
        let path = format!("S/D1/R{record}");
        let more = (0..99).map(|n| identity("1", &format!("B{record}-{n}")));
        export.record(&path).edit(&path, "<naam>", &(more.collect::<String>() + "<naam>"))
    });
    check(&export).assert_accepted(&[]);
}

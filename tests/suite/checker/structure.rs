//! Levels and identifiers.

use super::*;

#[test]
fn every_allowed_nesting_passes() {
    let export = sample().series("S/T").dossier("S/T/D3").case("S/T/D3/D4").record("S/T/D3/D4/D4-R/bijlagen");
    check(&export.dossier("D5").file("D5/los.txt", "x")).assert_accepted(&[]);
}

#[test]
fn a_level_out_of_place_is_one_finding_whatever_lies_below_it() {
    check(&sample().edit("", ">Archief<", ">Dossier<")).only_error("level-order", "top folder has level Dossier");
    let second = check(&sample().edit("S", ">Serie<", ">Archief<"));
    let second = second.assert_rejected(&["level-order", "container-name-archive"]);
    assert!(text(&second.finding("level-order")["message"]).contains("not the top folder"));
    check(&sample().edit(RECORD, ">Record<", ">Serie<")).only_error("level-order", "belongs under Archive or Series");
    check(&sample().record("S/R").file("S/R/a.txt", "x")).only_error("level-order", "Record lies under Series");
    check(&sample().case("S/D1/D1-R/D9")).only_error("level-order", "Dossier lies under Record");
    let report = check(&sample().file("S/los.txt", "x"));
    assert_eq!(report.only_error("level-order", "directly under Series"), "archief/S/los.txt.metadata");
    let finding = report.finding("level-order");
    assert_eq!(
        (&finding["line"], &finding["excerpt"]),
        (&json!(5), &json!("<aggregatieniveau>Bestand</aggregatieniveau>"))
    );
}

#[test]
fn mdto_levels_are_free() {
    let export = Export::mdto(ARCHIVE).record("R").series("R/S").file("R/S/a.txt", "x").file("b.txt", "x");
    check(&export.without_element("R", "aggregatieniveau")).assert_accepted(&[]);
}

#[test]
fn a_folder_is_described_as_a_folder_and_a_file_as_a_file() {
    for standard in BOTH {
        let export = || Export::sample_in(standard, ARCHIVE);
        check(&export().rewrite(RECORD, |_| export().sidecar(FILE))).only_error("level-order", "describes a file");
        check(&export().rewrite(FILE, |_| export().sidecar(RECORD))).only_error("level-order", "describes a folder");
    }
}

#[test]
fn a_topx_export_holds_a_dossier() {
    check(&Export::topx(ARCHIVE).series("S")).only_error("dossier-missing", "no dossier");
    check(&Export::topx(ARCHIVE).dossier("D")).assert_accepted(&[]);
}

#[test]
fn an_unreadable_dossier_does_not_make_the_rest_faulty() {
    let export = Export::topx(ARCHIVE).case("D").rewrite("D", |xml| xml.replace("</ToPX>", ""));
    check(&export).only_error("sidecar-malformed", "");
}

#[test]
fn a_dossier_shows_that_it_is_closed() {
    let no_event = sample().edit(DOSSIER, "Afsluiting", "Creatie");
    check(&no_event).assert_accepted(&[]);
    check(&sample().without_element(DOSSIER, "eind")).assert_accepted(&[]);
    check(&no_event.edit(DOSSIER, "2017-11-30", "2999-11-30")).only_warning("dossier-open", "Afsluiting");
    let open = mdto_sample().without_element(DOSSIER, "dekkingInTijdEinddatum");
    check(&open).only_warning("dossier-open", "dekkingInTijdEinddatum");
}

#[test]
fn identifiers_are_unique_within_their_group() {
    for standard in BOTH {
        let with = |path, level, id| check(&Export::sample_in(standard, ARCHIVE).folder(path, level, id));
        with("S/D3", Level::Dossier, "S").assert_accepted(&[]);
        with("S/D3", Level::Dossier, "d1").assert_accepted(&[]);
        assert!(with("S/D3", Level::Dossier, " D1 ").only_error("id-duplicate", "“archief/S/D1”").contains("D3"));
        with("S/D2/R", Level::Record, "D1").only_error("id-duplicate", "Each dossier and record");
        with("T", Level::Series, ARCHIVE).only_error("id-duplicate", "each series");
    }
    let accents = sample().folder("S/A", Level::Dossier, "caf\u{e9}").folder("S/B", Level::Dossier, "cafe\u{301}");
    check(&accents).only_error("id-duplicate", "caf\u{e9}");
}

#[test]
fn an_mdto_identifier_is_its_source_and_value_and_each_one_counts() {
    let twin = mdto_sample().folder("S/D3", Level::Dossier, "D1");
    check(&twin.edit("S/D3", "DMS Voorbeeld", "Zaaksysteem")).assert_accepted(&[]);
    let second = |id: &str| {
        let more = format!(
            "<identificatie><identificatieKenmerk>{id}</identificatieKenmerk><identificatieBron>DMS Voorbeeld</identificatieBron></identificatie><naam>"
        );
        check(&mdto_sample().edit("S/D2", "<naam>", &more))
    };
    second("D2").assert_accepted(&[]);
    second("D1").only_error("id-duplicate", "D1 (DMS Voorbeeld)");
}

#[test]
fn files_that_share_an_identifier_get_a_warning() {
    let id_of = |xml: String| xml[xml.find("B-").unwrap()..][..22].to_owned();
    let other = "S/D2/D2-R/besluit.txt";
    let export = sample().edit(other, &id_of(sample().sidecar(other)), &id_of(sample().sidecar(FILE)));
    check(&export).only_warning("file-id-duplicate", &full_path(FILE));
}

use super::*;

const ALLOWED: &str = "standards = ['topx-2.1', 'topx-2.3']";

fn old() -> Export {
    let export = Export::topx("2.16.1").series("S").case(DOSSIER);
    let export =
        ["", "S", DOSSIER, RECORD, FILE].into_iter().fold(export, |export, path| export.edit(path, "v2.3", "v2.1"));
    export.edit(FILE, ">Bestand<", ">Stuk<")
}

#[test]
fn only_a_profile_allows_it() {
    check(&old()).assert_rejected(&["sidecar-version"]);
    assert_eq!(check_under(&old(), ALLOWED).assert_accepted(&[])["standard"], "topx-2.1");
    check_under(&old().corrupt(FILE), ALLOWED).assert_rejected(&["checksum-mismatch"]);
}

#[test]
fn its_value_lists_are_open_and_its_size_is_text() {
    let part = "<formaat><identificatiekenmerk>2</identificatiekenmerk><bestandsnaam><naam>deel</naam></bestandsnaam></formaat>";
    let export = old()
        .edit(DOSSIER, ">dut<", ">Nederlands<")
        .edit(DOSSIER, "Niet vertrouwelijk", "Intern")
        .edit(FILE, "</omvang>", " kB</omvang>")
        .edit(
            FILE,
            "</formaat>",
            &format!("<datumEnTijdAanmaak>2017-01-01T10:00:00</datumEnTijdAanmaak></formaat>{part}"),
        );
    check_under(&export, ALLOWED).assert_accepted(&[]);
}

#[test]
fn it_is_held_against_its_own_tables() {
    for (export, rule) in [
        (
            old().edit(RECORD, "</aggregatie>", "<vorm><redactieGenre>Brief</redactieGenre></vorm></aggregatie>"),
            "sidecar-schema",
        ),
        (old().edit(FILE, "</formaat>", "<datumAanmaak>2017-01-01</datumAanmaak></formaat>"), "sidecar-schema"),
        (old().without_element(DOSSIER, "naam"), "sidecar-schema"),
        (old().without_element(FILE, "fysiekeIntegriteit"), "checksum-missing"),
        (old().edit(RECORD, ">Record<", ">Map<"), "level-order"),
    ] {
        check_under(&export, ALLOWED).assert_rejected(&[rule]);
    }
}

#[test]
fn a_blank_identifier_is_an_error_as_in_later_versions() {
    check_under(&old().edit(DOSSIER, ">D1</id", "> </id"), ALLOWED).assert_rejected(&["id-blank"]);
}

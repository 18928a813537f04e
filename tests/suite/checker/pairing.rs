//! Which sidecar belongs to which folder or file.

use super::*;

#[test]
fn every_folder_and_file_has_a_sidecar() {
    for (standard, folder, file) in [
        (Standard::Topx, "D1.metadata", "besluit.txt.metadata"),
        (Standard::Mdto, "D1.MDTO.xml", "besluit.txt.bestand.MDTO.xml"),
    ] {
        let without = |path| check(&Export::sample_in(standard, ARCHIVE).without_sidecar(path));
        assert_eq!(without(FILE).only_error("sidecar-missing", file), full_path(FILE));
        assert_eq!(without(DOSSIER).only_error("sidecar-missing", folder), full_path(DOSSIER));
        assert_eq!(without("").only_error("sidecar-missing", "no sidecar"), ROOT);
    }
}

#[test]
fn every_sidecar_has_a_subject() {
    for standard in BOTH {
        let export = Export::sample_in(standard, ARCHIVE).remove_entry(&full_path(FILE));
        assert_eq!(check(&export).only_error("sidecar-orphan", "“besluit.txt”"), export.sidecar_path(FILE));
    }
    check(&sample().bare_file("S/notitie.metadata", "geen XML")).only_error("sidecar-orphan", "“notitie”");
    let twice = sample().bare_file("S/D1.metadata", sample().sidecar(DOSSIER));
    check(&twice).only_error("sidecar-orphan", "has a sidecar already: “archief/S/D1/D1.metadata”");
}

#[test]
fn a_near_miss_gets_its_right_name_and_is_still_checked() {
    for (wrong, words) in [
        ("Besluit.TXT.metadata", "letter case"),
        ("besluit.txt.METADATA", "wrong ending"),
        ("besluit.txt.bestand.MDTO.xml", "wrong ending"),
        ("besluit.metadata", "lacks that file's extension"),
        ("BESLUIT.metadata", "lacks that file's extension"),
    ] {
        let export = sample().sidecar_moved(FILE, &format!("{RECORD}/{wrong}"));
        let report = check(&export);
        report.only_error("sidecar-misnamed", words);
        report.only_error("sidecar-misnamed", "Rename it to “besluit.txt.metadata”");
        assert_eq!(report["fileCount"], 2);
        check(&export.corrupt(FILE)).assert_rejected(&["sidecar-misnamed", "checksum-mismatch"]);
    }
    let export = sample().file("S/D1/caf\u{e9}.txt", "x");
    check(&export.sidecar_moved("S/D1/caf\u{e9}.txt", "S/D1/cafe\u{301}.txt.metadata"))
        .only_error("sidecar-misnamed", "accents");
}

#[test]
fn a_folders_sidecar_lies_inside_it() {
    check(&sample().sidecar_moved(DOSSIER, "S/d1.metadata")).only_error("sidecar-misnamed", "“D1/D1.metadata”");
    check(&sample().sidecar_moved(DOSSIER, "S/D1/d1.metadata")).only_error("sidecar-misnamed", "letter case");
    check(&mdto_sample().sidecar_moved(DOSSIER, "S/D1.MDTO.xml")).only_error("sidecar-misnamed", "“D1/D1.MDTO.xml”");
    let top = sample().rename_entry("archief/archief.metadata", "archief.metadata");
    check(&top).only_error("sidecar-misnamed", "“archief/archief.metadata”");
}

#[test]
fn a_file_named_as_its_folder_cannot_share_its_sidecar() {
    check(&sample().bare_file("S/D1/D1", "x")).only_error("sidecar-missing", "name of its folder");
    check(&sample().record("S/D1/D1-R/D1-R").edit("S/D1/D1-R/D1-R", ">D1-R<", ">R2<")).assert_accepted(&[]);
    check(&mdto_sample().file("S/D1/D1", "x")).assert_accepted(&[]);
}

#[test]
fn mdto_suffixes_may_have_any_case_and_drop_the_extension() {
    for name in ["besluit.txt.BESTAND.mdto.XML", "besluit.bestand.MDTO.xml"] {
        let export = mdto_sample().sidecar_moved(FILE, &format!("{RECORD}/{name}"));
        check(&export).assert_accepted(&[]);
        check(&export.corrupt(FILE).shuffled(1)).only_error("checksum-mismatch", "besluit.txt");
    }
    check(&mdto_sample().sidecar_moved(DOSSIER, "S/D1/D1.mdto.xml")).assert_accepted(&[]);
    check(&mdto_sample().file("S/D1/D1.txt", "x").sidecar_moved("S/D1/D1.txt", "S/D1/D1.bestand.MDTO.xml"))
        .assert_accepted(&[]);
    let no_bestand = mdto_sample().sidecar_moved(FILE, &format!("{FILE}.MDTO.xml"));
    check(&no_bestand).only_error("sidecar-misnamed", "“besluit.txt.bestand.MDTO.xml”");
}

#[test]
fn between_two_extensions_the_stated_name_decides() {
    let both = mdto_sample().file("S/a.csv", "a;b").file("S/a.txt", "brief");
    check(&both.clone().sidecar_moved("S/a.txt", "S/a.bestand.MDTO.xml")).assert_accepted(&[]);
    let one = both.without_sidecar("S/a.csv");
    let settled = one.clone().sidecar_moved("S/a.txt", "S/a.bestand.MDTO.xml");
    assert_eq!(check(&settled).only_error("sidecar-missing", "a.csv"), "archief/S/a.csv");
    let unsettled = one.edit("S/a.txt", ">a.txt<", ">Brief<").sidecar_moved("S/a.txt", "S/a.bestand.MDTO.xml");
    check(&unsettled).assert_rejected(&["sidecar-missing", "sidecar-misnamed", "file-name"]);
}

#[test]
fn an_export_keeps_to_one_standard() {
    for path in ["", DOSSIER, FILE] {
        let content_only = sample().rewrite(path, |_| mdto_sample().sidecar(path));
        let report = check(&content_only);
        report.only_error("sidecar-version", "MDTO");
        assert_eq!(report["standard"], "topx-2.3");
        let with_name = content_only.rename_entry(&sample().sidecar_path(path), mdto_sample().sidecar_path(path));
        check(&with_name).only_error("sidecar-version", "MDTO");
        check(&mdto_sample().rewrite(path, |_| sample().sidecar(path))).only_error("sidecar-version", "ToPX 2.3");
    }
}

#[test]
fn metadata_in_the_other_standard_can_be_a_record() {
    let in_mdto = mdto_sample().file("S/D1/D1.metadata", sample().sidecar(DOSSIER)).file("S/kapot.metadata", "<");
    let in_topx = sample().file("S/D1/D1.MDTO.xml", mdto_sample().sidecar(DOSSIER)).file("S/D1/a.METADATA", "<");
    for export in [in_mdto, in_topx] {
        let report = check(&export).assert_accepted(&[]);
        assert_eq!((&report["fileCount"], &report["contentBytes"]), (&json!(4), &json!(export.content_bytes)));
    }
    check(&sample().bare_file("S/D1/los.MDTO.xml", "x")).only_error("sidecar-missing", "los.MDTO.xml.metadata");
}

#[test]
fn a_record_may_end_as_a_sidecar_does_unless_it_is_one() {
    for (export, name) in [(sample(), "a.metadata"), (mdto_sample(), "a.MDTO.xml")] {
        let export = export.file(&format!("S/D1/{name}"), "x");
        let report = check(&export);
        report.only("accepted", "name-portability", "ends as a sidecar's does");
        assert_eq!((&report["fileCount"], &report["contentBytes"]), (&json!(3), &json!(49)));
        check(&export.corrupt(&format!("S/D1/{name}"))).assert_rejected(&["name-portability", "checksum-mismatch"]);
    }
    let described = sample().file("S/x", sample().sidecar(FILE)).remove_entry("archief/S/x");
    let described = described.sidecar_moved("S/x", &format!("{FILE}.metadata.metadata"));
    check(&described).only_error("sidecar-orphan", "counts as a sidecar itself");
}

#[test]
fn a_sidecar_that_lost_its_file_does_not_pass_for_a_record() {
    for standard in BOTH {
        let export = Export::sample_in(standard, ARCHIVE);
        let (path, xml) = (export.sidecar_path(FILE), export.sidecar(FILE));
        let lost = export.remove_entry(&full_path(FILE)).remove_entry(&path).file(&path[ROOT.len() + 1..], xml);
        assert!(check(&lost).assert_rejected(&["sidecar-orphan"]).paths("sidecar-orphan").contains(&&*path));
    }
}

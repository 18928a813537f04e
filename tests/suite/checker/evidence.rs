//! Sidecars whose names fail are paired by what they are and say, and other metadata is told from them.

use super::*;

const RIP: &str = r#"<?xml version="1.0"?><recordInformationPackage xmlns="http://www.nationaalarchief.nl/RIP/v0.3"/>"#;
const OPEX: &str = r#"<opex:OPEXMetadata xmlns:opex="http://www.openpreservationexchange.org/opex/v1.2"/>"#;

fn without_sidecars(mut export: Export) -> Export {
    export.entries.retain(|entry| !entry.path.ends_with(b".metadata"));
    export
}

#[test]
fn a_files_sidecar_is_found_under_any_name() {
    for standard in BOTH {
        for (name, words) in [
            ("besluit.txt.xml", "wrong ending"),
            ("besluit.txt_metadata.xml", "wrong ending"),
            ("besluit.txt.metadata.txt", "wrong ending"),
            ("0001.xml", "By what it says"),
            ("zonder-extensie", "By what it says"),
        ] {
            let export = Export::sample_in(standard, ARCHIVE).file("S/D1/D1-R/bijlage.txt", "x");
            let (right, export) = (export.sidecar_path(FILE), export.sidecar_moved(FILE, &format!("{RECORD}/{name}")));
            let report =
                check_with(&export, &["--expected-files=3", &format!("--expected-bytes={}", export.content_bytes)]);
            report.only_error("sidecar-misnamed", words);
            report.only_error("sidecar-misnamed", &format!("Rename it to “{}”", last_name(&right)));
            assert_eq!(report["fileCount"], 3);
            check(&export.corrupt(FILE)).assert_rejected(&["sidecar-misnamed", "checksum-mismatch"]);
        }
    }
}

#[test]
fn renamed_files_are_known_by_checksum_then_by_size_then_as_the_last() {
    let contents = [("a", "een"), ("b", "zes"), ("c", "zeven"), ("d", "negentien")];
    let mut export =
        contents.iter().fold(sample(), |export, (name, text)| export.file(&format!("S/D1/{name}.txt"), *text));
    export = export.corrupt("S/D1/c.txt").replace_entry("archief/S/D1/d.txt", "anders");
    for (old, new) in [("a", "4"), ("b", "3"), ("c", "2"), ("d", "1")] {
        export = export.rename_entry(&format!("archief/S/D1/{old}.txt"), format!("archief/S/D1/{new}.txt"));
    }
    let report = check(&export).assert_rejected(&["sidecar-misnamed", "checksum-mismatch", "file-name"]);
    let pairs =
        report.all("sidecar-misnamed").map(|it| format!("{} {}", last_name(text(&it["path"])), text(&it["hint"])));
    for (pair, expected) in pairs.zip(["a.txt.metadata Rename it to “4.txt", "“3.txt", "“2.txt", "“1.txt"]) {
        assert!(pair.contains(expected), "{pair}");
    }
    assert_eq!(report.paths("checksum-mismatch"), ["archief/S/D1/c.txt.metadata", "archief/S/D1/d.txt.metadata"]);
}

#[test]
fn nothing_pairs_where_the_evidence_allows_two_answers() {
    let export = sample().file("S/D1/a.txt", "een").file("S/D1/b.txt", "zes");
    let export = export.remove_entry("archief/S/D1/a.txt").remove_entry("archief/S/D1/b.txt");
    let report = check(&export.bare_file("S/D1/c.txt", "elf").bare_file("S/D1/d.txt", "nul"));
    assert_eq!(report.assert_rejected(&["sidecar-missing", "sidecar-orphan"])["errors"], 4);
}

#[test]
fn a_lost_file_and_a_lost_sidecar_in_two_folders_are_two_faults() {
    for standard in BOTH {
        let export = Export::sample_in(standard, ARCHIVE).remove_entry(&full_path(FILE));
        check(&export.without_sidecar("S/D2/D2-R/besluit.txt")).assert_rejected(&["sidecar-missing", "sidecar-orphan"]);
    }
}

#[test]
fn a_renamed_folder_keeps_its_sidecar() {
    for standard in BOTH {
        for path in ["", "S", DOSSIER, RECORD] {
            let export = Export::sample_in(standard, ARCHIVE);
            let (right, folder) = (export.sidecar_path(path), full_path(path));
            let renamed = right.replace(&format!("/{}.", last_name(&folder)), "/oud.");
            for wrong in [renamed, format!("{folder}/metadata.xml")] {
                check(&export.clone().rename_entry(&right, wrong)).only_error("sidecar-misnamed", last_name(&right));
            }
        }
    }
    let empty = sample().folder("S/D3", Level::Dossier, "D1").sidecar_moved("S/D3", "S/D3/oud.metadata");
    check(&empty).assert_rejected(&["sidecar-misnamed", "id-duplicate"]);
}

#[test]
fn a_file_does_not_lose_its_sidecar_to_the_folder_of_its_name() {
    let export =
        sample().file("S/D1/D1.txt", "x").without_sidecar(DOSSIER).sidecar_moved("S/D1/D1.txt", "S/D1/D1.metadata");
    assert_eq!(
        check(&export).assert_rejected(&["sidecar-misnamed", "sidecar-missing"]).paths("sidecar-missing"),
        ["archief/S/D1"]
    );
}

#[test]
fn sidecars_in_a_folder_apart_are_sent_home() {
    for standard in BOTH {
        let mut export = Export::sample_in(standard, ARCHIVE).corrupt(FILE);
        for (number, path) in [FILE, "S/D2/D2-R/besluit.txt", RECORD, DOSSIER].into_iter().enumerate() {
            export = export.sidecar_moved(path, &format!("metadata/{number}.xml"));
        }
        let report = check(&export).assert_rejected(&["sidecar-misnamed", "checksum-mismatch"]);
        assert_eq!(report["errors"], 5);
        let first = report.all("sidecar-misnamed").next().unwrap();
        assert!(text(&first["hint"]).contains("“archief/S/D1/D1-R” as “besluit.txt."), "{first:#}");
    }
}

#[test]
fn a_file_that_was_moved_away_is_still_checked() {
    for standard in BOTH {
        for place in ["S/D1/besluit.txt", "S/D1/D1-R/bestanden/besluit.txt"] {
            let moved = |export: Export| check(&export.rename_entry(&full_path(FILE), full_path(place)));
            moved(Export::sample_in(standard, ARCHIVE)).only_error("sidecar-misnamed", "put “besluit.txt” back");
            moved(Export::sample_in(standard, ARCHIVE).corrupt(FILE))
                .assert_rejected(&["sidecar-misnamed", "checksum-mismatch"]);
        }
    }
}

#[test]
fn sidecars_in_subfolders_or_in_a_tree_of_their_own_hide_nothing() {
    for standard in BOTH {
        let export = Export::sample_in(standard, ARCHIVE).corrupt(FILE).corrupt("S/D2/D2-R/besluit.txt");
        let moved = |place: fn(&str, &str) -> String| {
            check(&export.clone().with_paths(|path| match path.rsplit_once('/') {
                Some((folder, name)) if name.ends_with(".metadata") || name.ends_with(".xml") => place(folder, name),
                _ => path.into(),
            }))
        };
        let report = moved(|folder, name| format!("{folder}/metadata/{name}"));
        let report = report.assert_rejected(&["sidecar-misnamed", "checksum-mismatch"]);
        assert_eq!(report["errors"], 8 + 2);
        assert!(report.all("sidecar-misnamed").all(|it| text(&it["message"]).contains("another folder")));
        assert_eq!(moved(|folder, name| format!("meta/{folder}/{name}")).all("checksum-mismatch").count(), 2);
    }
}

#[test]
fn a_record_without_a_folder_is_one_finding_and_still_has_an_identifier() {
    for standard in BOTH {
        let flat = |identifier| {
            let mut export = Export::sample_in(standard, ARCHIVE).folder("S/D1/motie", Level::Record, identifier);
            export = export.file("S/D1/motie/motie.txt", "x").remove_entry("archief/S/D1/motie");
            export.with_paths(|path| path.replace("motie/", ""))
        };
        check(&flat("R9")).only_error("sidecar-orphan", "no folder of its own");
        check(&flat("D2-R")).assert_rejected(&["sidecar-orphan", "id-duplicate"]);
    }
}

#[test]
fn a_leftover_copy_of_a_sidecar_repeats_no_identifier_and_takes_no_other_file() {
    for (path, copy) in [(DOSSIER, "S/D1/D1 - kopie.metadata"), (FILE, "S/D1/D1-R/besluit.txt.metadata.bak")] {
        let export = sample().bare_file(copy, sample().sidecar(path));
        check(&export)
            .only_error("sidecar-orphan", &format!("describes the same as “{}”", sample().sidecar_path(path)));
        check(&export.bare_file("S/D1/D1-R/los.txt", "x")).assert_rejected(&["sidecar-orphan", "sidecar-missing"]);
    }
}

#[test]
fn xml_with_a_sidecar_of_its_own_is_a_record() {
    for standard in BOTH {
        let export = Export::sample_in(standard, ARCHIVE);
        for content in [export.sidecar(DOSSIER), export.sidecar(FILE), RIP.into(), OPEX.into(), "<pakbon/>".into()] {
            let export = export.clone().file("S/D1/D1-R/pakbon.xml", content);
            assert_eq!(check(&export).assert_accepted(&[])["fileCount"], 3);
            let misnamed = export.sidecar_moved("S/D1/D1-R/pakbon.xml", "S/D1/D1-R/1.xml");
            assert_eq!(check(&misnamed).only_error("sidecar-misnamed", "“pakbon.xml”"), "archief/S/D1/D1-R/1.xml");
        }
    }
}

#[test]
fn a_sidecar_under_another_name_gives_its_own_findings() {
    let moved = |export: Export| export.sidecar_moved(FILE, "S/D1/D1-R/1.xml");
    check(&moved(sample().edit(FILE, "</ToPX>", ""))).assert_rejected(&["sidecar-misnamed", "sidecar-malformed"]);
    check(&moved(sample().edit(FILE, "ToPX/v2.3", "ToPX/v2.2")))
        .assert_rejected(&["sidecar-misnamed", "sidecar-version"]);
    check(&moved(sample().edit(FILE, "<?xml", "\u{FEFF}<?xml"))).assert_rejected(&["sidecar-misnamed", "sidecar-bom"]);
    check(&moved(sample()).remove_entry(&full_path(FILE))).only_error("sidecar-orphan", "holds ToPX or MDTO");
}

#[test]
fn a_rip_package_stands_for_all_the_sidecars_that_it_replaces() {
    for path in ["archief/export.xml", "archief/archief.metadata", "archief/meta/export.rip", "export.xml"] {
        let export = without_sidecars(sample()).add_entry(Entry::file(path, RIP));
        assert_eq!(check(&export).only_error("sidecar-version", "RIP package"), path);
    }
    let beside = sample().bare_file("S/export.xml", RIP).without_sidecar(FILE);
    check(&beside).assert_rejected(&["sidecar-version", "sidecar-missing"]);
}

#[test]
fn opex_sidecars_are_named_for_what_they_are() {
    let mut export = sample().with_paths(|path| path.replace(".metadata", ".opex"));
    export.entries.iter_mut().filter(|it| it.path.ends_with(b".opex")).for_each(|it| it.content = OPEX.into());
    let report = check(&export).assert_rejected(&["sidecar-version"]);
    assert_eq!((&report["errors"], &report["fileCount"]), (&json!(8), &json!(2)));
    check(&sample().bare_file("S/S.opex", OPEX)).only_error("sidecar-version", "OPEX");
    check(&sample().rewrite(FILE, |_| OPEX)).only_error("sidecar-version", "OPEX");
}

#[test]
fn a_packing_slip_belongs_beside_the_container() {
    for (path, content, rule) in [
        ("levering.xml", "<Pakbon><nummer>1</nummer></Pakbon>", "container-root"),
        ("Pakbon 12.pdf", "%PDF", "container-root"),
        ("archief/pakbon.xml", "<sip/>", "sidecar-missing"),
        ("archief/S/levering.mdto.xml", "<pakbon/>", "sidecar-missing"),
    ] {
        let export = mdto_sample().add_entry(Entry::file(path, content));
        assert_eq!(check_with(&export, &["--expected-files=2"]).only_error(rule, "packing slip"), path);
    }
    check(&sample().bare_file("S/D1/pakbon.txt", "2")).only_error("sidecar-missing", "pakbon.txt.metadata");
}

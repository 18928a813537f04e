//! Releases as BagIt bags, held against bagit-python.

use std::fs;
use std::path::{Path, PathBuf};

use super::{inbox::*, steps::*};
use crate::support::*;

fn bagging() -> Service {
    Service::on(Db::Sqlite).set("release.format", "bagit").start()
}

fn released_bag(service: &Service, export: &Export) -> PathBuf {
    let delivery = accepted(service, export);
    release(service, &delivery).expect(200);
    let bag = Inbox::of(service).package(&delivery);
    assert_valid_bag(&bag);
    bag
}

fn tree(top: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    files_in(top).iter().map(|path| (path.strip_prefix(top).unwrap().into(), fs::read(path).unwrap())).collect()
}

#[test]
fn a_bag_holds_the_tree_as_it_was_sent() {
    let service = bagging();
    let deep = format!("S/D1/{}", "é".repeat(120));
    for (export, version) in [
        (Export::sample("1").file("S/D1/Bijlage ë (1).pdf", "x").file(&deep, "y").scans("S/D3", 60, 100), "1.0"),
        (Export::sample_in(Standard::Mdto, "2").shuffled(1), "1.0"),
        (Export::sample("3").file("S/D1/100% a%20b%25.pdf", "x"), "0.97"),
    ] {
        let (bag, sent) = (released_bag(&service, &export), scratch());
        export.unpack_in(&sent);
        assert!(tree(&bag.join("data")) == tree(sent.path()));
        assert!(fs::read_to_string(bag.join("bagit.txt")).unwrap().starts_with(&format!("BagIt-Version: {version}\n")));
        assert_eq!(manifest_in(&bag)["payload"], json!({"type": "tree", "path": "data", "notUnpackedBecause": null}));
        assert!(fs::read_to_string(bag.join("tagmanifest-sha256.txt")).unwrap().contains("  manifest.json\n"));
    }
}

#[test]
fn a_tree_that_would_not_survive_is_bagged_as_its_container() {
    let service = bagging();
    let with = |archive, name: &str| Export::sample(archive).file(&format!("S/D1/{name}"), "x");
    let latin1 = with("1", "cafe.txt")
        .rename_entry("archief/S/D1/cafe.txt", *b"archief/S/D1/caf\xe9.txt")
        .rename_entry("archief/S/D1/cafe.txt.metadata", *b"archief/S/D1/caf\xe9.txt.metadata");
    let mut deep = (Export::topx("6").dossier("D"), "D".to_owned());
    for level in 0..19 {
        let path = format!("{}/{level:0200}", deep.1);
        deep = (deep.0.record(&path), path);
    }
    for (export, reason) in [
        (latin1, "not UTF-8"),
        (with("2", &"é".repeat(130)), "255 bytes"),
        (with("3", "a%0Ab.txt"), "line end"),
        (with("4", "spatie "), "white space"),
        (with("5", "\u{e9}.txt").file("S/D1/e\u{301}.txt", "y"), "normalisation"),
        (deep.0, "longer than the inbox allows"),
    ] {
        let bag = released_bag(&service, &export);
        let payload = &manifest_in(&bag)["payload"];
        assert!(text(&payload["notUnpackedBecause"]).contains(reason), "{payload}");
        assert!(container_in(&bag) == export.tar());
    }
}

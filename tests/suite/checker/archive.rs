//! An export holds one archive: the one in its name.

use super::*;

const RULE: &str = "container-name-archive";

/// An MDTO export for [`ARCHIVE`] whose top folder has no level, and holds the archive `inner`.
fn wrapped(inner: &str) -> Export {
    let wrapper = Export::mdto("L1").without_element("", "aggregatieniveau").named(&sample().name);
    wrapper.folder("a", Level::Archive, inner).case("a/D1")
}

#[test]
fn a_wrapper_folder_does_not_hide_another_archive() {
    let export = wrapped("9.9");
    let path =
        check(&export).only_error(RULE, "of archive “2.16.1”, but inside it this sidecar describes archive “9.9”");
    assert_eq!(path, export.sidecar_path("a"));
}

#[test]
fn the_named_archive_may_be_described_below_the_top() {
    assert_eq!(check(&wrapped(ARCHIVE)).assert_accepted(&[])["archiveId"], ARCHIVE);
}

#[test]
fn a_second_archive_is_found_at_any_depth() {
    let deep = mdto_sample().folder("S/D1/D1-R/a", Level::Archive, "9.9");
    assert_eq!(check(&deep).only_error(RULE, "“9.9”"), deep.sidecar_path("S/D1/D1-R/a"));
    let beside = wrapped(ARCHIVE).folder("b", Level::Archive, "9.9");
    assert_eq!(check(&beside).only_error(RULE, "“9.9”"), beside.sidecar_path("b"));
}

#[test]
fn a_name_with_two_readings_still_gives_one_archive() {
    let long = format!("{ARCHIVE}_20200101T0000");
    check(&Export::mdto(&long).folder("a", Level::Archive, ARCHIVE)).only_error(RULE, "inside it");
    check(&wrapped(&long).named(&Export::mdto(&long).name)).only_error(RULE, "inside it");
}

#[test]
fn without_a_name_the_archives_are_held_against_each_other() {
    let directory = scratch();
    let export = mdto_sample().folder("a", Level::Archive, "9.9");
    tar::Archive::new(&export.tar()[..]).unpack(directory.path()).unwrap();
    check_path(directory.path().join(full_path("")), &[]).only_error(RULE, "“9.9”");
}

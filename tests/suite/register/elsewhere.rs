//! An object that comes back under a second identifier, or by way of another archive.

use super::exports::*;
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    a_further_identifier_of_an_archive_opens_no_second_archive,
    the_same_part_for_another_archive_gets_a_warning,
    a_known_series_cannot_take_the_identifier_of_a_dossier,
);

fn a_further_identifier_of_an_archive_opens_no_second_archive(db: Db) {
    let service = Service::start(db);
    let export = |archive| in_series(Standard::Mdto, archive, "S", "D1");
    accepted(&service, &export("K").also_known_as("", "K2").also_known_as("", "Gedeeld"));
    for again in [export("K2"), export("L").also_known_as("", "K")] {
        service.deliver(&again).assert_rejected(&["container-name-archive"]);
    }
    service.deliver(&export("M").also_known_as("", "Gedeeld")).assert_accepted(&[]);
}

fn the_same_part_for_another_archive_gets_a_warning(db: Db) {
    let service = Service::start(db);
    let export = part_of("E", "E", Level::Dossier, "D1");
    let first = accepted(&service, &export);
    let again =
        accepted(&service, &export.named("NL-VbGA_e_20240501T1000.tar")).assert_accepted(&["already-delivered"]);
    assert!(text(&again.finding("already-delivered")["message"]).contains(first.id()));
}

fn a_known_series_cannot_take_the_identifier_of_a_dossier(db: Db) {
    let service = Service::start(db);
    accepted(&service, &in_series(Standard::Mdto, ARCHIVE, "S", "D1"));
    let again = in_series(Standard::Mdto, ARCHIVE, "S", "D2").also_known_as("S", "D1");
    service.deliver(&again).assert_rejected(&["already-delivered", "metadata-ignored"]);
}

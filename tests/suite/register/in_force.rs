//! Which export is the initial one, and which description of a series is in force.

use super::{exports::*, steps::*};
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    the_next_export_of_the_archive_replaces_a_withdrawn_initial_one,
    an_export_that_begins_below_the_archive_does_not_replace_it,
    nothing_replaces_it_once_the_e_depot_may_have_something,
    the_earliest_description_yields_to_the_initial_export_and_that_to_the_e_depot,
);

fn base(archive: &str) -> Export {
    in_series(Standard::Topx, archive, "S", "D1").series("Leeg")
}

/// Withdraws an initial export, and gives the supplement that was accepted behind it.
fn supplement_without_base(service: &Service, archive: &str) -> Report {
    let initial = accepted(service, &base(archive));
    let supplement = accepted(service, &in_series(Standard::Topx, archive, "S", "D2"));
    withdraw(service, &initial).expect(200);
    supplement
}

fn the_next_export_of_the_archive_replaces_a_withdrawn_initial_one(db: Db) {
    let service = Service::start(db);
    supplement_without_base(&service, ARCHIVE);
    assert_eq!(service.deliver(&base(ARCHIVE)).assert_accepted(&[])["kind"], "initial");

    let later = service.deliver(&Export::topx(ARCHIVE).dossier("D3").series("Leeg"));
    assert_eq!(later.assert_rejected(&["series-unneeded"])["kind"], "supplement");
}

fn an_export_that_begins_below_the_archive_does_not_replace_it(db: Db) {
    let service = Service::start(db);
    supplement_without_base(&service, ARCHIVE);
    assert_eq!(accepted(&service, &part_of(ARCHIVE, "S", Level::Dossier, "D3"))["kind"], "supplement");
    assert_eq!(accepted(&service, &base(ARCHIVE))["kind"], "initial");
}

fn nothing_replaces_it_once_the_e_depot_may_have_something(db: Db) {
    let service = Service::start(db);
    release(&service, &supplement_without_base(&service, "released")).expect(200);
    Sealed::new(&service, supplement_without_base(&service, "sealed"));
    supplement_without_base(&service, "held");
    add_holdings(&service, "held", &["H1;Dossier"]);

    for archive in ["released", "sealed", "held"] {
        let report = service.deliver(&base(archive)).assert_rejected(&["series-unneeded"]);
        assert_eq!(report["kind"], "supplement", "{archive}");
    }
}

fn the_earliest_description_yields_to_the_initial_export_and_that_to_the_e_depot(db: Db) {
    let service = Service::start(db);
    let describing = |title: &str, dossier: &str| {
        let series = Export::topx(ARCHIVE).described(title, Level::Series, "T", title);
        service.deliver(&series.dossier(&format!("{title}/{dossier}")))
    };
    let title_in_force = || look_up(&service, ARCHIVE, "T")[0]["title"].clone();
    let differs = ["folder-renamed", "metadata-ignored"];

    let initial = accepted(&service, &base(ARCHIVE));
    describing("Vroegste", "D2").assert_accepted(&[]);
    describing("Later", "D3").assert_accepted(&differs);
    assert_eq!(title_in_force(), "Vroegste");

    withdraw(&service, &initial).expect(200);
    assert_eq!(describing("Verbeterd", "D4")["kind"], "initial");
    assert_eq!(title_in_force(), "Verbeterd");
    describing("Verbeterd", "D5").assert_accepted(&[]);
    describing("Vroegste", "D6").assert_accepted(&differs);

    add_holdings(&service, ARCHIVE, &["T;Serie;;;In het e-Depot"]);
    assert_eq!(title_in_force(), "In het e-Depot");
}

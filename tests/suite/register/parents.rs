//! Which archive an export holds, and what its top folder is part of.

use super::{exports::*, steps::*};
use crate::api::OTHER;
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    an_export_cannot_carry_another_archive_below_its_top,
    the_first_description_that_gives_a_parent_settles_it,
    a_series_cannot_move_by_being_the_top_folder,
    an_unknown_parent_is_a_warning_once_the_register_has_something,
    adding_to_an_earlier_dossier_or_record_is_a_warning,
);

fn an_export_cannot_carry_another_archive_below_its_top(db: Db) {
    let service = Service::start(db);
    let original = accepted(&service, &in_series(Standard::Mdto, ARCHIVE, "S", "D1"));
    let stranger = service.sender(OTHER);
    for top in [Export::mdto("eigen"), part_of("eigen", "eigen", Level::Dossier, "Omslag")] {
        let wrapped = top.series("map").folder("map/binnen", Level::Archive, ARCHIVE).dossier("map/binnen/D1");
        check(&wrapped).assert_rejected(&["container-name-archive"]);
        stranger.deliver(&wrapped.sent_by(OTHER)).assert_rejected(&["container-name-archive"]);
    }
    assert_eq!(service.delivered_in(ARCHIVE, "D1"), [original.id()]);
    assert_eq!(service.delivered_in("eigen", "D1").len(), 0);
}

fn the_first_description_that_gives_a_parent_settles_it(db: Db) {
    let service = Service::start(db);
    let under = |parent: &str, dossier: &str| {
        let series = format!("{parent}/S");
        Export::topx(ARCHIVE).series(parent).series(&series).dossier(&format!("{series}/{dossier}"))
    };
    add_holdings(&service, ARCHIVE, &["S;Serie"]);
    let first = service.deliver(&under("Bouwen", "D1")).assert_accepted(&[]);
    service.deliver(&under("Slopen", "D2")).assert_rejected(&["series-moved"]);
    let second = service.deliver(&under("Bouwen", "D2")).assert_accepted(&[]);

    withdraw(&service, &first).expect(200);
    service.deliver(&under("Slopen", "D3")).assert_rejected(&["series-moved"]);
    withdraw(&service, &second).expect(200);
    service.deliver(&under("Slopen", "D3")).assert_accepted(&[]);
}

fn a_series_cannot_move_by_being_the_top_folder(db: Db) {
    let service = Service::start(db);
    let top = |series, parent, dossier| {
        part_of(ARCHIVE, parent, Level::Series, series).dossier(dossier).with_top_folder(series)
    };
    accepted(&service, &in_series(Standard::Mdto, ARCHIVE, "S", "D1").series("T"));
    assert_eq!(service.deliver(&top("S", "T", "D2")).finding("series-moved")["severity"], "error");
    accepted(&service, &top("S", ARCHIVE, "D2"));

    // The parent that a top folder gave counts for later exports too.
    service.deliver(&top("U", "T", "D3")).assert_accepted(&[]);
    service.deliver(&in_series(Standard::Mdto, ARCHIVE, "U", "D4")).finding("series-moved");
    assert_eq!(look_up(&service, ARCHIVE, "U")[0]["parent"], "T");
}

fn an_unknown_parent_is_a_warning_once_the_register_has_something(db: Db) {
    let service = Service::start(db);
    let under = |parent, dossier| service.deliver(&part_of(ARCHIVE, parent, Level::Dossier, dossier));
    under("S", "D1").assert_accepted(&[]);
    let unknown = under("S", "D2").assert_accepted(&["parent-unknown"]);
    assert_eq!(unknown.finding("parent-unknown")["severity"], "warning");
    under(ARCHIVE, "D3").assert_accepted(&[]);

    let series = accepted(&service, &in_series(Standard::Mdto, ARCHIVE, "S", "D4"));
    under("S", "D5").assert_accepted(&[]);
    withdraw(&service, &series).expect(200);
    under("S", "D6").assert_accepted(&["parent-unknown"]);
    add_holdings(&service, ARCHIVE, &["S;Serie"]);
    under("S", "D7").assert_accepted(&[]);
}

fn adding_to_an_earlier_dossier_or_record_is_a_warning(db: Db) {
    let service = Service::start(db);
    let under = |parent| service.deliver(&part_of(ARCHIVE, parent, Level::Record, &format!("bij-{parent}")));
    accepted(&service, &Export::sample_in(Standard::Mdto, ARCHIVE));
    add_holdings(&service, ARCHIVE, &["H1;Dossier", "X;Dossier", "X;Serie"]);

    for parent in ["D1", "D1-R", "H1"] {
        let report = under(parent).assert_accepted(&["dossier-extended"]);
        assert_eq!(report.finding("dossier-extended")["severity"], "warning");
    }
    for series in ["S", "X"] {
        under(series).assert_accepted(&[]);
    }
}

//! Correcting the holdings with `qz register`, on the database of a running service.

use super::steps::*;
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(imports_are_listed_and_undone, a_row_is_removed);

fn register(service: &Service, args: &[&str]) -> Ran {
    service.setup.qz(&[&["register"], args].concat()).run()
}

#[track_caller]
fn assert_last_event(service: &Service, action: &str) {
    let event = service.items(&format!("/v1/archives/{ARCHIVE}/events")).pop().unwrap();
    assert_eq!([&event["action"], &event["details"]["reason"]], [action, REASON]);
}

fn imports_are_listed_and_undone(db: Db) {
    let service = Service::start(db);
    add_holdings(&service, "elders", &["H1;Dossier"]);
    let id = add_holdings(&service.staff(), ARCHIVE, &["H1;Dossier"])["importId"].to_string();
    let listed = register(&service, &["imports", ARCHIVE]).expect(0).stdout;
    let line = listed.lines().find(|line| line.contains("front desk")).expect("a line for the import");
    assert!(line.split_whitespace().any(|word| word == id), "{listed}");

    register(&service, &["undo", ARCHIVE, &id]).expect(2);
    register(&service, &["undo", "elders", &id, "--reason", REASON]).expect(1);
    register(&service, &["undo", ARCHIVE, &id, "--reason", REASON]).expect(0);
    assert_ne!(register(&service, &["undo", ARCHIVE, &id, "--reason", REASON]).expect(1).stderr, "");
    assert_eq!(look_up(&service, ARCHIVE, "H1").len(), 0);
    assert_last_event(&service, "import-undone");
}

fn a_row_is_removed(db: Db) {
    let service = Service::start(db);
    add_holdings(&service, ARCHIVE, &["X;Serie", "X;Dossier", "Y;Dossier;;Oost", "Y;Dossier;;West"]);
    let remove = |args: &[&str]| register(&service, &[&["remove", ARCHIVE], args, &["--reason", REASON]].concat());
    register(&service, &["remove", ARCHIVE, "X", "--level", "dossier"]).expect(2);
    for unclear_or_unknown in ["X", "Y", "Z"] {
        assert_ne!(remove(&[unclear_or_unknown]).expect(1).stderr, "");
    }

    remove(&["X", "--level", "dossier"]).expect(0);
    remove(&["Y", "--source", "Oost"]).expect(0);
    assert_eq!(["X", "Y"].map(|identifier| look_up(&service, ARCHIVE, identifier).len()), [1, 1]);
    assert_last_event(&service, "holding-removed");
}

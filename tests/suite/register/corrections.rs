//! Staff undo an import or remove a row of the holdings, with a reason that is logged.

use super::{exports::*, steps::*};
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    after_an_undo_the_archive_is_as_if_it_had_no_holdings,
    a_row_that_another_import_lists_stays,
    an_undo_leaves_what_was_released,
    a_row_that_is_removed_can_be_delivered,
    a_removal_must_point_at_one_object,
    every_change_is_in_the_archives_log,
);

#[track_caller]
fn removed(reply: Reply) -> Value {
    reply.expect(200).json()["removed"].take()
}

/// How many rows the register has for each identifier.
fn rows<const N: usize>(service: &Service, identifiers: [&str; N]) -> [usize; N] {
    identifiers.map(|identifier| look_up(service, ARCHIVE, identifier).len())
}

fn after_an_undo_the_archive_is_as_if_it_had_no_holdings(db: Db) {
    let service = Service::start(db);
    let id = add_holdings(&service, ARCHIVE, &["S;Serie", "D1;Dossier;S"])["importId"].take();
    add_holdings(&service, "elders", &["D1;Dossier"]);
    undo(&service, "elders", &id).problem(404);
    undo(&service, ARCHIVE, &json!(999)).problem(404);

    assert_eq!(removed(undo(&service.staff(), ARCHIVE, &id)), 2);
    undo(&service, ARCHIVE, &id).problem(409);
    assert!(service.items(&format!("/v1/archives/{ARCHIVE}/imports"))[0]["undoneAt"].is_string());
    assert_eq!(look_up(&service, "elders", "D1").len(), 1);

    let delivery = service.sender(SENDER).deliver(&Export::sample(ARCHIVE)).assert_accepted(&[]);
    assert_eq!(delivery["kind"], "initial");
    release(&service, &delivery).expect(200);
    assert_eq!(Inbox::of(&service).marks(&delivery), json!({ARCHIVE: false, "S": false}));
}

fn a_row_that_another_import_lists_stays(db: Db) {
    let service = Service::start(db);
    for undone_first in [0, 1] {
        let ids = ["H0;Dossier", "H1;Dossier"]
            .map(|own| add_holdings(&service, ARCHIVE, &["S;Serie", "Beide;Dossier;S", own])["importId"].take());

        assert_eq!(removed(undo(&service, ARCHIVE, &ids[undone_first])), 1);
        assert_eq!(rows(&service, ["S", "Beide", "H0", "H1"]), [1, 1, undone_first, 1 - undone_first]);
        assert_eq!(removed(undo(&service, ARCHIVE, &ids[1 - undone_first])), 3);
        assert_eq!(rows(&service, ["S", "Beide", "H0", "H1"]), [0; 4]);
    }
}

fn an_undo_leaves_what_was_released(db: Db) {
    let service = Service::start(db);
    let delivery = accepted(&service, &Export::sample(ARCHIVE));
    release(&service, &delivery).expect(200);
    let imported = add_holdings(&service, ARCHIVE, &["S;Serie", "D1;Dossier;S", "H1;Dossier;S"]);

    undo(&service, ARCHIVE, &imported["importId"]).expect(200);
    remove_holding(&service, ARCHIVE, json!({"identifier": "D1"})).problem(404);
    assert_eq!(rows(&service, ["S", "H1"]), [1, 0]);
    assert_eq!(service.delivered_in(ARCHIVE, "D1"), [delivery.id()]);
}

fn a_row_that_is_removed_can_be_delivered(db: Db) {
    let service = Service::start(db);
    add_holdings(&service, ARCHIVE, &["D1;Dossier", "H1;Dossier", &format!("F1;Bestand;{ARCHIVE};{SOURCE}")]);
    add_holdings(&service, ARCHIVE, &["D1;Dossier", "H2;Dossier"]);
    let export = Export::mdto(ARCHIVE).dossier("D1").file_known_as("los.txt", "F1");
    service.deliver(&export).assert_rejected(&["already-delivered"]);

    for identifier in ["D1", "F1"] {
        assert_eq!(removed(remove_holding(&service.staff(), ARCHIVE, json!({"identifier": identifier}))), 1);
        remove_holding(&service, ARCHIVE, json!({"identifier": identifier})).problem(404);
    }
    service.deliver(&export).assert_accepted(&[]);
    assert_eq!(rows(&service, ["H1", "H2"]), [1, 1]);
    remove_holding(&service, "onbekend", json!({"identifier": "H1"})).problem(404);
}

fn a_removal_must_point_at_one_object(db: Db) {
    let service = Service::start(db);
    add_holdings(&service, ARCHIVE, &["X;Serie", "X;Dossier", "Y;Dossier;;Oost", "Y;Dossier;;West"]);
    let remove = |which| remove_holding(&service, ARCHIVE, which);
    remove(json!({"identifier": "X"})).problem(409);
    remove(json!({"identifier": "Y", "level": "dossier"})).problem(409);
    remove(json!({"identifier": "Y", "source": "Noord"})).problem(404);
    assert_eq!(rows(&service, ["X", "Y"]), [2, 2]);

    assert_eq!(removed(remove(json!({"identifier": "X", "level": "dossier"}))), 1);
    assert_eq!(removed(remove(json!({"identifier": "Y", "source": "Oost"}))), 1);
    assert_eq!(rows(&service, ["X", "Y"]), [1, 1]);
    assert_eq!(look_up(&service, ARCHIVE, "X")[0]["level"], "series");
    assert_eq!(look_up(&service, ARCHIVE, "Y")[0]["source"], "West");
}

fn every_change_is_in_the_archives_log(db: Db) {
    let service = Service::start(db);
    let staff = service.staff();
    let id = add_holdings(&staff, ARCHIVE, &["H1;Dossier", "H2;Dossier"])["importId"].take();
    add_holdings(&staff, "elders", &["H1;Dossier"]);
    remove_holding(&staff, ARCHIVE, json!({"identifier": "H1"})).expect(200);
    remove_holding(&staff, ARCHIVE, json!({"identifier": "H1"})).problem(404);
    assert_eq!(removed(undo(&staff, ARCHIVE, &id)), 1);

    let events = staff.items(&format!("/v1/archives/{ARCHIVE}/events?limit=2"));
    let actions: Vec<_> = events.iter().map(|event| text(&event["action"])).collect();
    assert_eq!(actions, ["imported", "holding-removed", "import-undone"]);
    assert!(events.iter().all(|event| event["at"].is_string() && text(&event["actor"]).contains("front desk")));
    assert_eq!([&events[1]["details"]["reason"], &events[2]["details"]["reason"]], [REASON; 2]);
}

#[test]
fn it_takes_staff_and_a_reason() {
    let service = Service::start(Db::Sqlite);
    accepted(&service, &Export::sample(ARCHIVE));
    let id = add_holdings(&service, ARCHIVE, &["H1;Dossier", "H2;Dossier"])["importId"].take();
    let archive = format!("/v1/archives/{ARCHIVE}");
    for client in [service.sender(SENDER), service.monitor()] {
        client.get(&format!("{archive}/imports")).problem(403);
        client.get(&format!("{archive}/events")).problem(403);
        undo(&client, ARCHIVE, &id).problem(403);
        remove_holding(&client, ARCHIVE, json!({"identifier": "H1"})).problem(403);
    }

    for (route, mut body) in
        [("holdings/remove".to_owned(), json!({"identifier": "H1"})), (format!("imports/{id}/undo"), json!({}))]
    {
        let path = format!("{archive}/{route}");
        service.post(&path, &body).problem(400);
        for (length, status) in [(0, 400), (2001, 400), (2000, 200)] {
            body["reason"] = "ë".repeat(length).into();
            service.post(&path, &body).expect(status);
        }
    }
}

//! Only staff can say whether the e-Depot has a sealed package of which the inbox shows no trace.

use std::fs;

use super::{exports::*, steps::*};
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    a_package_that_the_e_depot_has_is_released_and_not_sent_again,
    a_package_that_it_does_not_have_is_sent_again,
    a_package_that_it_does_not_have_can_be_withdrawn,
    asking_for_release_again_does_not_free_it,
    it_goes_before_a_parent_that_came_later,
    there_is_nothing_to_settle_without_doubt,
);

fn in_doubt(db: Db) -> (Service, Report) {
    in_doubt_about(db, &Export::sample(ARCHIVE))
}

fn in_doubt_about(db: Db, export: &Export) -> (Service, Report) {
    let mut service = quick(db).start();
    let sealed = Sealed::new(&service, accepted(&service, export));
    service.kill();
    fs::remove_dir_all(&sealed.staging).unwrap();
    sealed.unblock();
    service.restart();
    await_failure(&service, sealed.delivery.id(), DOUBT);
    (service, sealed.delivery)
}

#[track_caller]
fn assert_reason_is_logged(service: &Service, delivery: &Report) {
    let events = service.items(&format!("{}/events", delivery.path()));
    let event = events.iter().find(|event| event["details"]["reason"] == REASON).expect("an event with the reason");
    assert!(text(&event["actor"]).contains("front desk"), "{event}");
}

fn a_package_that_the_e_depot_has_is_released_and_not_sent_again(db: Db) {
    let (service, delivery) = in_doubt(db);
    let supplement = accepted(&service, &in_series(Standard::Topx, ARCHIVE, "S", "D3"));
    assert_refused(release(&service, &supplement), 409, delivery.id());

    let settled = settle(&service.staff(), &delivery, true).expect(200).json();
    assert_eq!(settled["status"], "released");
    assert!(settled["releasedAt"].is_string() && settled["failure"].is_null(), "{settled}");
    assert_reason_is_logged(&service, &delivery);
    settle(&service, &delivery, false).problem(409);

    release(&service, &supplement).expect(200);
    let inbox = Inbox::of(&service);
    assert_eq!(inbox.packages(), [supplement.id()]);
    assert_eq!(inbox.marks(&supplement), json!({ARCHIVE: true, "S": true}));
}

fn a_package_that_it_does_not_have_is_sent_again(db: Db) {
    let (service, delivery) = in_doubt(db);
    settle(&service.staff(), &delivery, false).expect(200);
    assert_reason_is_logged(&service, &delivery);

    release(&service, &delivery).expect(200);
    assert!(container_in(&Inbox::of(&service).package(&delivery)) == Export::sample(ARCHIVE).tar());
    assert_eq!(events(&service, &delivery, "released").len(), 1);
}

fn a_package_that_it_does_not_have_can_be_withdrawn(db: Db) {
    let (service, delivery) = in_doubt(db);
    withdraw(&service, &delivery).problem(409);
    settle(&service, &delivery, false).expect(200);

    withdraw(&service, &delivery).expect(200);
    assert_eq!(accepted(&service, &in_series(Standard::Topx, ARCHIVE, "S", "D1"))["kind"], "initial");
}

fn asking_for_release_again_does_not_free_it(db: Db) {
    let (service, delivery) = in_doubt(db);
    // Without the container no new package is sealed, so only the lost one can keep it claimed.
    fs::remove_file(service.stored(&Export::sample(ARCHIVE).tar())).unwrap();
    assert_refused(release(&service, &delivery), 409, "damaged");
    withdraw(&service, &delivery).problem(409);
    service.deliver(&in_series(Standard::Topx, ARCHIVE, "S", "D1")).assert_rejected(&["already-delivered"]);

    service.upload(&Export::sample(ARCHIVE)).reply().expect(200);
    service.await_status(delivery.id(), "released");
    assert_eq!(Inbox::of(&service).packages(), [delivery.id()]);
}

/// The e-Depot may have it already, and so nothing can go before it.
fn it_goes_before_a_parent_that_came_later(db: Db) {
    let part = part_of(ARCHIVE, "S", Level::Series, "T").dossier("D1").with_top_folder("T");
    let (service, delivery) = in_doubt_about(db, &part);
    let parent = accepted(&service, &Export::mdto(ARCHIVE).series("S").series("S/T").dossier("S/T/D2"));
    assert_refused(release(&service, &parent), 409, delivery.id());

    settle(&service, &delivery, true).expect(200);
    release(&service, &parent).expect(200);
    assert_eq!(Inbox::of(&service).marks(&parent), json!({ARCHIVE: false, "S": false, "T": true}));
}

fn there_is_nothing_to_settle_without_doubt(db: Db) {
    let service = Service::start(db);
    let [waiting, released, sealed] = ["1", "2", "3"].map(|archive| accepted(&service, &Export::sample(archive)));
    release(&service, &released).expect(200);
    let sealed = Sealed::new(&service, sealed).delivery;
    for delivery in [waiting, released, sealed] {
        for in_e_depot in [true, false] {
            settle(&service, &delivery, in_e_depot).problem(409);
        }
    }
}

#[test]
fn it_takes_staff_an_answer_and_a_reason() {
    let (service, delivery) = in_doubt(Db::Sqlite);
    for client in [service.sender(SENDER), service.monitor()] {
        settle(&client, &delivery, true).problem(403);
    }
    for body in [
        json!({"reason": REASON}),
        json!({"inEDepot": true}),
        json!({"inEDepot": true, "reason": ""}),
        json!({"inEDepot": true, "reason": "x".repeat(2001)}),
    ] {
        service.post(&format!("{}/handover", delivery.path()), &body).problem(400);
    }
    assert_eq!(service.delivery(delivery.id())["status"], "accepted");
}

#[test]
fn automatic_release_leaves_a_settled_doubt_to_staff() {
    let (service, delivery) = in_doubt(Db::Sqlite);
    change_archive(&service, ARCHIVE, &json!({"autoRelease": true}));
    settle(&service, &delivery, false).expect(200);
    // Once this later one has gone by itself, the other has been passed over.
    service.put("/v1/archives/later", &json!({"autoRelease": true})).expect(201);
    service.await_status(accepted(&service, &Export::sample("later")).id(), "released");
    withdraw(&service, &delivery).expect(200);
}

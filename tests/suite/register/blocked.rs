//! A release that is blocked goes on when the cause is gone, and keeps no other archive waiting.

use std::fs;
use std::path::PathBuf;

use super::steps::*;
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    it_goes_on_when_the_same_bytes_are_sent_again,
    it_goes_on_when_the_container_is_restored_and_verified,
    it_goes_on_when_the_totals_are_corrected,
    an_automatic_release_goes_on_too,
    a_release_that_hangs_does_not_hold_up_another_archive,
);

/// An accepted sample whose stored container is damaged, and that container's path.
fn damaged(service: &Service) -> (Report, PathBuf) {
    let export = Export::sample(ARCHIVE);
    let (delivery, container) = (accepted(service, &export), service.stored(&export.tar()));
    fs::write(&container, export.corrupt(FILE).tar()).unwrap();
    (delivery, container)
}

#[track_caller]
fn await_sample_in_inbox(service: &Service, delivery: &Report) {
    assert!(service.await_status(delivery.id(), "released")["failure"].is_null());
    assert!(container_in(&Inbox::of(service).package(delivery)) == Export::sample(ARCHIVE).tar());
}

fn it_goes_on_when_the_same_bytes_are_sent_again(db: Db) {
    let service = Service::start(db);
    let (delivery, _) = damaged(&service);
    assert_refused(release(&service, &delivery), 409, "damaged");

    service.upload(&Export::sample(ARCHIVE)).reply().expect(200);
    await_sample_in_inbox(&service, &delivery);
    release(&service, &delivery).expect(200);
    assert_eq!(events(&service, &delivery, "released").len(), 1);
}

fn it_goes_on_when_the_container_is_restored_and_verified(db: Db) {
    let mut service = quick(db).start();
    let (delivery, container) = damaged(&service);
    assert_refused(release(&service, &delivery), 409, "damaged");
    service.restart();

    fs::write(container, Export::sample(ARCHIVE).tar()).unwrap();
    verify(&service, &delivery);
    await_sample_in_inbox(&service, &delivery);
}

fn it_goes_on_when_the_totals_are_corrected(db: Db) {
    let (service, export) = (quick(db).start(), Export::sample(ARCHIVE));
    let (delivery, inbox) = (accepted(&service, &export), Inbox::of(&service));
    // Without an inbox the release is asked for and nothing is sealed, so totals can still be entered.
    fs::remove_dir(&inbox.0).unwrap();
    release(&service, &delivery).expect(202);
    enter_totals(&service, &delivery, export.file_count + 1, export.content_bytes).expect(200);
    fs::create_dir(&inbox.0).unwrap();
    await_failure(&service, delivery.id(), "than declared");
    assert_eq!(inbox.packages(), [""; 0]);

    enter_totals(&service, &delivery, export.file_count, export.content_bytes).expect(200);
    await_sample_in_inbox(&service, &delivery);
}

fn an_automatic_release_goes_on_too(db: Db) {
    let service = Service::start(db);
    let (delivery, _) = damaged(&service);
    let supplement = accepted(&service, &Export::topx(ARCHIVE).dossier("D3"));
    change_archive(&service, ARCHIVE, &json!({"autoRelease": true}));
    await_failure(&service, delivery.id(), "damaged");

    service.upload(&Export::sample(ARCHIVE)).reply().expect(200);
    await_sample_in_inbox(&service, &delivery);
    service.await_status(supplement.id(), "released");
}

fn a_release_that_hangs_does_not_hold_up_another_archive(db: Db) {
    let (service, export) = (Service::start(db), Export::sample(ARCHIVE));
    let hanging = accepted(&service, &export);
    let _stall = Stall::of(&service, &export);
    request_release(&service, &hanging).expect(202);

    release(&service, &accepted(&service, &Export::sample("elders"))).expect(200);
    let still = service.delivery(hanging.id());
    assert_eq!((text(&still["status"]), &still["failure"]), ("accepted", &Value::Null));
}

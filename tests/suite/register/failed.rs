//! A delivery that has `failed` keeps its place, and always has a way out.

use std::fs;

use super::steps::*;
use crate::api::OTHER;
use crate::faults::gate::Gate;
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    a_supplement_does_not_overtake_a_failed_initial_export,
    another_sender_does_not_take_the_archive_meanwhile,
    withdrawing_it_lets_the_next_one_through,
    a_lost_container_can_be_sent_again,
    a_lost_container_can_be_restored,
    a_delivery_whose_container_is_lost_can_be_withdrawn,
    its_bytes_under_a_better_name_are_a_new_delivery,
    totals_that_come_with_its_bytes_count_in_the_verdict,
);

fn initial() -> Export {
    Export::sample(ARCHIVE).series("Leeg")
}

fn supplement() -> Export {
    Export::topx(ARCHIVE).series("S").case("S/D3")
}

/// Has `export` fail for want of a virus scanner. The scanner is then back, but the retry is an hour away.
fn after_outage(db: Db, export: &Export) -> (Service, Report) {
    let setup = Service::on(db).set("checking.retry_delay", "1h").set("replica.lease", "2s");
    let no_scanner = setup.dir().join("clamd.sock");
    let mut service = setup.set("scanner.clamd", no_scanner.display()).start();
    let failed = Report(service.await_status(&service.sender(SENDER).submit(export), "failed"));

    let scanner = Gate::closed();
    scanner.open();
    service.setup = service.setup.clone().behind(&scanner);
    service.restart();
    (service, failed)
}

/// The same, and then a check finds that the container is gone. Also gives the container's path.
fn after_loss(db: Db) -> (Service, Report, std::path::PathBuf) {
    let (service, failed) = after_outage(db, &initial());
    let container = service.stored(&initial().tar());
    fs::remove_file(&container).unwrap();
    retry(&service, &failed);
    let now = service.await_status(failed.id(), "failed");
    assert!(now["retryAt"].is_null() && now["failure"].is_string(), "{now}");
    (service, failed, container)
}

fn retry(service: &Service, delivery: &Report) {
    service.request(Method::POST, &format!("{}/retry", delivery.path())).reply().expect(202);
}

/// Submits an export that must come to wait behind a failed one.
#[track_caller]
fn waiting(sender: &Client, export: &Export) -> Report {
    let id = sender.submit(export);
    let delivery = eventually("a reason to wait, or a verdict", || {
        Some(sender.delivery(&id)).filter(|now| now["failure"].is_string() || now["status"] != "checking")
    });
    assert_eq!(delivery["status"], "checking");
    Report(delivery)
}

fn a_supplement_does_not_overtake_a_failed_initial_export(db: Db) {
    let (service, failed) = after_outage(db, &initial());
    let behind = waiting(&service, &supplement());
    let repeat = waiting(&service, &supplement().shuffled(1));
    service.deliver(&Export::sample("elders")).assert_accepted(&[]);

    retry(&service, &failed);
    assert_eq!(service.verdict(failed.id()).assert_accepted(&[])["kind"], "initial");
    let behind = service.verdict(behind.id()).assert_accepted(&[]);
    assert_eq!((text(&behind["kind"]), &behind["failure"]), ("supplement", &Value::Null));
    service.verdict(repeat.id()).assert_rejected(&["already-delivered"]);
}

fn another_sender_does_not_take_the_archive_meanwhile(db: Db) {
    let (service, failed) = after_outage(db, &initial());
    let stranger = waiting(&service.sender(OTHER), &supplement().sent_by(OTHER));
    let told = text(&stranger["failure"]);
    assert!(!told.contains(SENDER) && !told.contains(failed.id()), "{told}");

    retry(&service, &failed);
    service.verdict(failed.id()).assert_accepted(&[]);
    service.verdict(stranger.id()).assert_rejected(&["archive-owner"]);
}

fn withdrawing_it_lets_the_next_one_through(db: Db) {
    let (service, failed) = after_outage(db, &initial());
    let behind = waiting(&service, &supplement());
    purge(&service, &failed).problem(409);

    let withdrawn = withdraw(&service, &failed).expect(200).json();
    assert_eq!((text(&withdrawn["status"]), &withdrawn["retryAt"]), ("withdrawn", &Value::Null));
    assert_eq!(service.verdict(behind.id()).assert_accepted(&[])["kind"], "initial");
    service.request(Method::POST, &format!("{}/retry", failed.path())).reply().problem(409);
    purge(&service, &failed).expect(200);
    service.get(&format!("{}/container", failed.path())).problem(410);
}

fn a_lost_container_can_be_sent_again(db: Db) {
    let (service, failed, _) = after_loss(db);
    let behind = waiting(&service, &supplement());
    assert_eq!(service.sender(SENDER).upload(&initial()).reply().expect(200).id(), failed.id());

    assert_eq!(service.await_status(failed.id(), "accepted")["kind"], "initial");
    service.verdict(behind.id()).assert_accepted(&[]);
    release(&service, &failed).expect(200);
}

fn a_lost_container_can_be_restored(db: Db) {
    let (service, failed, container) = after_loss(db);
    assert!(verify(&service, &failed)["fixity"]["damage"].is_object());
    fs::write(container, initial().tar()).unwrap();
    assert!(verify(&service, &failed)["fixity"]["damage"].is_null());

    service.await_status(failed.id(), "accepted");
    release(&service, &failed).expect(200);
}

fn a_delivery_whose_container_is_lost_can_be_withdrawn(db: Db) {
    let (service, failed, _) = after_loss(db);
    withdraw(&service, &failed).expect(200);
    assert!(purge(&service, &failed).expect(200).json()["purgedAt"].is_string());
    assert_ne!(accepted(&service, &initial()).id(), failed.id());
}

fn its_bytes_under_a_better_name_are_a_new_delivery(db: Db) {
    let (service, misnamed) = after_outage(db, &initial().named("export.tar"));
    let renamed = service.sender(SENDER).deliver(&initial()).assert_accepted(&[]);
    assert_ne!(renamed.id(), misnamed.id());
}

fn totals_that_come_with_its_bytes_count_in_the_verdict(db: Db) {
    let (service, failed) = after_outage(db, &initial());
    let again = service.sender(SENDER).upload(&initial()).query(&[("expectedFiles", 99)]).reply();
    assert_eq!(again.expect(200).id(), failed.id());
    service.verdict(failed.id()).assert_rejected(&["totals-mismatch"]);
}

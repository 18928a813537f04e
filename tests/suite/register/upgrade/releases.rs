//! Releases, and the work after a verdict, go on from where format 1 left them.

use super::{deliveries, frozen, restored, upgraded};
use crate::operations::{receiver::Receiver, scrape::Scrape};
use crate::register::steps::*;
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    each_release_that_was_under_way_ends_in_one_whole_package,
    a_release_in_doubt_waits_for_staff,
    a_release_that_damage_blocked_goes_on_after_a_repair,
    a_purge_and_a_verification_are_finished,
    a_webhook_message_keeps_its_id_and_its_attempts,
);

#[track_caller]
fn await_whole_container(service: &Service, delivery: &Report) {
    service.await_status(delivery.id(), "released");
    assert_eq!(delivery["containerSha256"], sha256(&container_in(&Inbox::of(service).package(delivery))));
}

fn each_release_that_was_under_way_ends_in_one_whole_package(db: Db) {
    let service = upgraded(db);
    let inbox = Inbox::of(&service);
    let only = |archive| deliveries::<1>(&service, archive)[0].clone();
    let containers = ["requested", "staging", "sealed", "sealed-lost"].map(only);
    let [bag, handed_over] = ["sealed-bag", "handed-over"].map(only);

    for delivery in &containers {
        await_whole_container(&service, delivery);
    }
    for delivery in [&bag, &handed_over] {
        service.await_status(delivery.id(), "released");
    }
    assert_valid_bag(&inbox.package(&bag));
    inbox.await_tidy();
    let mut expected: Vec<_> = containers.iter().chain([&bag]).map(Report::id).collect();
    expected.sort_unstable();
    assert_eq!(inbox.packages(), expected);
}

fn a_release_in_doubt_waits_for_staff(db: Db) {
    let service = upgraded(db);
    let [delivery] = deliveries(&service, "in-doubt");
    withdraw(&service, &delivery).problem(409);
    await_failure(&service, delivery.id(), DOUBT);

    assert_eq!(settle(&service, &delivery, true).expect(200).json()["status"], "released");
    assert!(!Inbox::of(&service).package(&delivery).exists());
}

fn a_release_that_damage_blocked_goes_on_after_a_repair(db: Db) {
    let service = upgraded(db);
    let [delivery] = deliveries(&service, "damaged");
    assert!(delivery["fixity"]["damage"].is_object() && text(&delivery["failure"]).contains("damaged"));

    let (name, bytes) = frozen(db).sent("damaged");
    assert_eq!(service.sender(SENDER).upload_bytes(&name, bytes).reply().expect(200).id(), delivery.id());
    await_whole_container(&service, &delivery);
}

fn a_purge_and_a_verification_are_finished(db: Db) {
    let service = upgraded(db);
    let ([purged], [verified]) = (deliveries(&service, "owed-purge"), deliveries(&service, "fixity"));
    let container = format!("containers/{}.tar", purged.id());
    assert!(frozen(db).0.join(&container).exists());
    wait_until("the container to go", || !service.setup.data_dir.join("quarantine").join(&container).exists());

    wait_until("the verification", || !events(&service, &verified, "fixity-passed").is_empty());
    let fixity = &service.delivery(verified.id())["fixity"];
    assert!(fixity["requestedAt"].is_null() && fixity["checkedAt"].is_string(), "{fixity}");
}

fn a_webhook_message_keeps_its_id_and_its_attempts(db: Db) {
    let receiver = Receiver::start();
    let setup = receiver.configure(Service::on(db), "cases");
    let setup = setup.set("webhooks.endpoints.cases.events", "['delivery.withdrawn']").set("webhooks.attempts", 4);
    let service = restored(db, setup).start();

    // Two of the four attempts were made before.
    let message = frozen(db).json("webhook.json");
    for _ in 0..2 {
        let call = receiver.next().answer("500 Internal Server Error");
        assert_eq!(json!({"id": call.id(), "body": call.json()}), message);
    }
    wait_until("the message to be given up", || {
        assert!(receiver.is_quiet(), "it is tried once more");
        Scrape::of(&service).get(r#"qz_webhook_queue_depth{endpoint="cases"}"#) == 0
    });
}

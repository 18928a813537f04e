//! A release happens once, wherever it is cut short.

use std::fs;
use std::time::Duration;

use rustix::process::Signal;

use super::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(a_package_that_was_taken_is_not_sent_again, seeded_kills_lose_and_repeat_nothing);

fn quick(db: Db) -> Setup {
    Service::on(db).set("release.retry_delay", "100ms").set("replica.lease", "2s")
}

fn a_package_that_was_taken_is_not_sent_again(db: Db) {
    let mut service = quick(db).start();
    let (inbox, delivery) = (Inbox::of(&service), accepted(&service, &Export::sample(ARCHIVE)));
    refuse_event(&service, "released", true);
    assert_eq!(release(&service, &delivery).expect(202).json()["status"], "accepted");
    withdraw(&service, &delivery).problem(409);
    enter_totals(&service, &delivery, 1, 1).problem(409);
    service.kill();

    fs::remove_dir_all(inbox.package(&delivery)).unwrap();
    refuse_event(&service, "released", false);
    service.restart();
    service.await_status(delivery.id(), "released");
    inbox.await_tidy();
    assert_eq!(inbox.names(), [""; 0]);
}

/// Gives a delivery whose package is sealed, and a file that is in the way of publishing it.
fn sealed(service: &Service, export: &Export) -> (Report, std::path::PathBuf) {
    let delivery = accepted(service, export);
    let in_the_way = Inbox::of(service).package(&delivery);
    fs::write(&in_the_way, "").unwrap();
    release(service, &delivery).expect(202);
    (delivery, in_the_way)
}

#[test]
fn a_sealed_package_is_published_after_a_crash() {
    let (mut service, export) = (quick(Db::Sqlite).start(), Export::sample(ARCHIVE));
    let (delivery, package) = sealed(&service, &export);
    withdraw(&service, &delivery).problem(409);
    service.kill();
    fs::remove_file(&package).unwrap();
    service.restart();
    service.await_status(delivery.id(), "released");
    assert_eq!(container_in(&package), export.tar());
}

#[test]
fn a_sealed_package_that_vanished_is_not_called_released() {
    let (mut service, export) = (quick(Db::Sqlite).start(), Export::sample(ARCHIVE));
    let (delivery, package) = sealed(&service, &export);
    service.kill();
    fs::remove_dir_all(Inbox::of(&service).0).unwrap();
    service.setup = service.setup.clone().set("release.retry_delay", "1h");
    service.restart();

    wait_until("the doubt to show", || {
        text(&service.delivery(delivery.id())["failure"]).contains("only if the e-Depot does not have")
    });
    assert!(!package.exists());
    release(&service, &delivery).expect(200);
    assert_eq!(container_in(&package), export.tar());
}

/// The e-Depot takes whatever it finds after each kill.
fn seeded_kills_lose_and_repeat_nothing(db: Db) {
    let mut service = quick(db).set("replica.lease", "1s").start();
    let (inbox, mut random) = (Inbox::of(&service), fastrand::Rng::with_seed(7));
    let rounds = env_number("QZ_TEST_KILLS", 6);
    let (mut sent, mut taken) = (Vec::new(), Vec::new());
    let mut take = || {
        for name in inbox.packages() {
            taken.push((name.clone(), sha256(&container_in(&inbox.0.join(&name)))));
            fs::remove_dir_all(inbox.0.join(name)).unwrap();
        }
    };
    for round in 0..rounds {
        let export = Export::topx(&round.to_string()).scans("D", 2, 500_000);
        let delivery = accepted(&service, &export);
        sent.push((delivery.id().to_owned(), sha256(&export.tar())));
        request_release(&service, &delivery).expect(202);
        // Not a wait for anything: it chooses the moment.
        std::thread::sleep(Duration::from_micros(random.u64(..60_000)));
        service.kill();
        take();
        service.restart();
    }
    for (id, _) in &sent {
        service.await_status(id, "released");
    }
    take();
    taken.sort();
    sent.sort();
    assert_eq!(taken, sent);
    inbox.await_tidy();
}

#[test]
fn replicas_that_are_all_asked_release_once() {
    let first = Service::start(Db::Postgres);
    let second = first.replica().start();
    let delivery = accepted(&first, &Export::sample(ARCHIVE));
    std::thread::scope(|scope| {
        for client in [&first.admin, &second.admin].repeat(4) {
            scope.spawn(|| assert!(matches!(release(client, &delivery).status, 200 | 409)));
        }
    });
    assert_eq!(Inbox::of(&first).packages(), [delivery.id()]);
    assert_eq!(["release-requested", "released"].map(|action| events(&first, &delivery, action).len()), [1, 1]);
}

#[test]
fn a_replica_that_wakes_after_a_takeover_changes_nothing() {
    let (mut frozen, export) = (quick(Db::Postgres).start(), Export::sample(ARCHIVE));
    let (inbox, delivery) = (Inbox::of(&frozen), accepted(&frozen, &export));
    let stall = Stall::of(&frozen, &export);
    request_release(&frozen, &delivery).expect(202);
    wait_until("the release to be taken", || {
        psql(frozen.setup.database_url.as_ref().unwrap(), "SELECT COUNT(attempt) FROM releases").trim() == "1"
    });
    frozen.signal(Signal::STOP);
    stall.restore();

    let other = frozen.replica().start();
    other.await_status(delivery.id(), "released");
    assert_eq!(container_in(&inbox.package(&delivery)), export.tar());
    fs::remove_dir_all(inbox.package(&delivery)).unwrap();
    drop(other);
    frozen.signal(Signal::CONT);
    let _open = stall.let_through();

    // It works in order, so this one comes after what it was at.
    let next = accepted(&frozen, &Export::sample("next"));
    release(&frozen, &next).expect(200);
    assert_eq!(inbox.packages(), [next.id()]);
    let after = frozen.delivery(delivery.id());
    assert_eq!([&after["failure"], &after["fixity"]["damage"]], [&Value::Null; 2]);
    assert_eq!(events(&frozen, &delivery, "released").len(), 1);
    assert!(frozen.terminate().success());
}

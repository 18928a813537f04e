//! `kill -9`. `QZ_TEST_KILLS` sets the number of random kills and `QZ_TEST_SEED` their seed.

use std::{thread, time::Duration};

use super::{
    bulky,
    gate::Gate,
    traffic::{Traffic, audit},
};
use crate::support::*;

on_both_databases!(
    random_kills_under_load_lose_nothing,
    a_kill_during_an_upload_leaves_nothing,
    a_kill_during_a_check_only_delays_the_verdict,
    later_deliveries_do_not_block_the_check_that_a_kill_cut_short,
);

fn random_kills_under_load_lose_nothing(db: Db) {
    let (kills, seed) = (env_number("QZ_TEST_KILLS", 5), env_number("QZ_TEST_SEED", 1));
    // Every kill counts as an attempt for the checks that it hits.
    let mut service = Service::on(db).set("replica.lease", "3s").set("checking.attempts", kills + 1).start();
    let mut random = fastrand::Rng::with_seed(seed);

    let sent = Traffic::during(&service.sender(SENDER), seed, |traffic| {
        for _ in 0..kills {
            // With none, the kill comes during recovery.
            traffic.await_acknowledgements(random.usize(0..4));
            thread::sleep(Duration::from_micros(random.u64(..100_000)));
            service.restart();
        }
        traffic.await_acknowledgements(1);
    });
    audit(&service, &sent);
}

fn a_kill_during_an_upload_leaves_nothing(db: Db) {
    let mut service = Service::on(db).set("replica.lease", "3s").start();
    let export = bulky("2.16.1");
    let half = service.upload_half(&export);
    service.restart();

    service.await_interruption(&half.id);
    let again = service.deliver(&export).assert_accepted(&[]);
    assert_eq!(again["kind"], "initial");
    service.await_quarantine([again.id()]);
}

fn a_kill_during_a_check_only_delays_the_verdict(db: Db) {
    let gate = Gate::closed();
    let mut service = Service::on(db).set("replica.lease", "3s").behind(&gate).start();
    let export = Export::sample("2.16.1");
    let id = service.submit(&export);
    gate.await_checks(1);
    assert_eq!(service.delivered_in("2.16.1", "D1").len(), 0);
    service.restart();

    let retry = service.upload(&export).reply().expect(200).json();
    assert_eq!([&retry["id"], &retry["status"]], [&id, "checking"]);
    gate.open();
    service.verdict(&id).assert_accepted(&[]);
    assert_eq!(service.delivered_in("2.16.1", "D1"), [id.as_str()]);
    assert_eq!(service.actions(&id), ["received", "resent", "accepted"]);
}

/// The later ones take every place for a check, and wait there for the one before them.
fn later_deliveries_do_not_block_the_check_that_a_kill_cut_short(db: Db) {
    let gate = Gate::closed();
    let mut service = Service::on(db).set("replica.lease", "6s").behind(&gate).start();
    let mut ids = vec![service.submit(&Export::topx("2.16.1").case("D0"))];
    gate.await_checks(1);
    service.restart();
    ids.extend((1..=5).map(|number| service.submit(&Export::topx("2.16.1").case(&format!("D{number}")))));
    gate.open();

    let kinds: Vec<_> = ids.iter().map(|id| service.verdict(id).assert_accepted(&[])["kind"].clone()).collect();
    assert_eq!(kinds[0], "initial");
}

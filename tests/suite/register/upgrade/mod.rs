//! An installation in format 1 opens and goes on, with its work under way and with what later rules
//! refuse. `service/format-1-in-use/README.md` lists what it holds.

mod first_start;
mod intake;
mod register;
mod releases;

use std::fs;

use crate::service::stored::Frozen;
use crate::support::*;

on_both_databases!(every_answer_still_holds);

fn frozen(db: Db) -> Frozen {
    Frozen::of("format-1-in-use", db)
}

/// The lease is short, because the replica that was killed still holds its work.
fn restored(db: Db, setup: Setup) -> Setup {
    frozen(db).restore(setup).set("replica.lease", "2s").set("release.retry_delay", "100ms")
}

fn upgraded(db: Db) -> Service {
    restored(db, Service::on(db)).start()
}

/// All the deliveries of an archive, oldest first and without their findings.
#[track_caller]
fn deliveries<const N: usize>(service: &Service, archive: &str) -> [Report; N] {
    let listed = service.items(&format!("/v1/deliveries?archiveId={archive}"));
    listed.into_iter().rev().map(Report).collect::<Vec<_>>().try_into().expect("another number of deliveries")
}

/// The name and the bytes of the container that was sent for an archive.
fn sent(db: Db, archive: &str) -> (String, Vec<u8>) {
    let name = format!("{SENDER}_{archive}_20240501T1000.tar");
    let bytes = fs::read(frozen(db).0.join("sent").join(&name)).unwrap();
    (name, bytes)
}

fn every_answer_still_holds(db: Db) {
    let mut service = upgraded(db);
    frozen(db).assert_answers(&service);
    service.restart();
    frozen(db).assert_answers(&service);
}

//! An installation in format 1 opens and goes on, with its work under way and with what later rules
//! refuse. `service/format-1-in-use/README.md` lists what it holds.

mod first_start;
mod intake;
mod register;
mod releases;

use crate::service::stored::{Frozen, deliveries};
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

fn every_answer_still_holds(db: Db) {
    let mut service = upgraded(db);
    frozen(db).assert_answers(&service);
    service.restart();
    frozen(db).assert_answers(&service);
}

//! The calls that correct the register, and ways to hold a delivery at a chosen step.

use std::fs;
use std::path::PathBuf;

use crate::staff::{inbox::Inbox, steps::*};
use crate::support::*;

pub const REASON: &str = "Stond ten onrechte op de lijst";

/// A part of the `failure` of a release of which the inbox shows no trace.
pub const DOUBT: &str = "only if the e-Depot does not have";

/// Tries a release again at once, and takes over from a killed process soon.
pub fn quick(db: Db) -> Setup {
    Service::on(db).set("release.retry_delay", "100ms").set("replica.lease", "2s")
}

/// A file of holdings. Each row is `identifier;level`, and may go on with `;parent;source;title`.
pub fn list(rows: &[&str]) -> String {
    format!("identificatiekenmerk;aggregatieniveau;bovenliggend;identificatieBron;naam\n{}\n", rows.join("\n"))
}

/// Imports a [`list`] that must be taken, and gives the answer.
#[track_caller]
pub fn add_holdings(client: &Client, archive: &str, rows: &[&str]) -> Value {
    import(client, &format!("/v1/archives/{archive}/holdings"), list(rows)).expect(200).json()
}

pub fn undo(client: &Client, archive: &str, import_id: &Value) -> Reply {
    client.post(&format!("/v1/archives/{archive}/imports/{import_id}/undo"), &json!({"reason": REASON}))
}

/// `which` is the request's body without the reason.
pub fn remove_holding(client: &Client, archive: &str, mut which: Value) -> Reply {
    which["reason"] = REASON.into();
    client.post(&format!("/v1/archives/{archive}/holdings/remove"), &which)
}

/// The rows that the register has for `identifier`.
#[track_caller]
pub fn look_up(client: &Client, archive: &str, identifier: &str) -> Vec<Value> {
    client.items(&format!("/v1/archives/{archive}/aggregations?identifier={identifier}"))
}

#[track_caller]
pub fn change_archive(client: &Client, archive: &str, change: &Value) {
    client.request(Method::PATCH, &format!("/v1/archives/{archive}")).json(change).reply().expect(200);
}

/// Asserts that a sender learns nothing of the archive by any route.
#[track_caller]
pub fn assert_hidden(sender: &Client, archive: &str) {
    for route in ["", "/holdings", "/aggregations?identifier=H1"] {
        sender.get(&format!("/v1/archives/{archive}{route}")).problem(404);
    }
    assert!(sender.items("/v1/archives").iter().all(|listed| listed["archiveId"] != archive));
}

/// Staff say whether the e-Depot has a package that is in doubt.
pub fn settle(client: &Client, delivery: &Report, in_e_depot: bool) -> Reply {
    client.post(&format!("{}/handover", delivery.path()), &json!({"inEDepot": in_e_depot, "reason": REASON}))
}

/// Has the stored container verified, and gives the delivery afterwards.
#[track_caller]
pub fn verify(client: &Client, delivery: &Report) -> Value {
    client.request(Method::POST, &format!("{}/fixity", delivery.path())).waiting().reply().expect(200).json()
}

/// Waits until the delivery has a `failure` that holds `part`, and returns it.
#[track_caller]
pub fn await_failure(client: &Client, id: &str, part: &str) -> Value {
    eventually(&format!("a failure of {id} with {part:?}"), || {
        Some(client.delivery(id)).filter(|delivery| delivery["failure"].as_str().is_some_and(|it| it.contains(part)))
    })
}

/// An accepted delivery whose package is sealed, and cannot be published because a file has its name.
pub struct Sealed {
    pub delivery: Report,
    /// Where the package is to appear.
    pub package: PathBuf,
    /// The hidden folder in which it waits.
    pub staging: PathBuf,
}

impl Sealed {
    #[track_caller]
    pub fn new(service: &Service, delivery: Report) -> Self {
        let inbox = Inbox::of(service);
        let package = inbox.package(&delivery);
        fs::write(&package, "").unwrap();
        release(service, &delivery).expect(202);
        let hidden = inbox.names().into_iter().find(|name| name.starts_with(&format!(".{}", delivery.id())));
        Self { delivery, package, staging: inbox.0.join(hidden.expect("a staged package")) }
    }

    /// A path in the package that waits.
    pub fn staged(&self, path: &str) -> PathBuf {
        self.staging.join("package").join(path)
    }

    pub fn unblock(&self) {
        fs::remove_file(&self.package).unwrap();
    }
}

//! What staff call, and ways to stop the service at a chosen step.

use std::fs;
use std::path::PathBuf;

use crate::support::*;

pub const ARCHIVE: &str = "2.16.1";
pub const HOLDINGS: &str = "/v1/archives/2.16.1/holdings";

/// Delivers an export that must be accepted.
#[track_caller]
pub fn accepted(service: &Service, export: &Export) -> Report {
    let delivery = service.sender(SENDER).deliver(export);
    assert_eq!(delivery.status(), "accepted", "{:#}", delivery["findings"]);
    delivery
}

/// Asks for the release, and does not wait.
pub fn request_release(client: &Client, delivery: &Report) -> Reply {
    client.request(Method::POST, &format!("{}/release", delivery.path())).reply()
}

pub fn release(client: &Client, delivery: &Report) -> Reply {
    client.request(Method::POST, &format!("{}/release", delivery.path())).waiting().reply()
}

pub fn withdraw(client: &Client, delivery: &Report) -> Reply {
    client.post(&format!("{}/withdraw", delivery.path()), &json!({"reason": "Verkeerde selectie"}))
}

pub fn enter_totals(client: &Client, delivery: &Report, files: u64, bytes: u64) -> Reply {
    client.put(&format!("{}/totals", delivery.path()), &json!({"expectedFiles": files, "expectedBytes": bytes}))
}

pub fn purge(client: &Client, delivery: &Report) -> Reply {
    client.delete(&format!("{}/container", delivery.path()))
}

pub fn import(client: &Client, path: &str, csv: impl Into<Vec<u8>>) -> Reply {
    client.request(Method::POST, path).header("Content-Type", "text/csv").body(csv.into()).reply()
}

pub fn events(client: &Client, delivery: &Report, action: &str) -> Vec<Value> {
    let all = client.items(&format!("{}/events", delivery.path()));
    all.into_iter().filter(|event| event["action"] == action).collect()
}

#[track_caller]
pub fn assert_refused(reply: Reply, status: u16, cause: &str) {
    let problem = reply.problem(status);
    assert!(text(&problem["detail"]).contains(cause), "{cause:?} is not in {problem}");
}

/// Makes the database refuse, or take again, the transaction that records `action`.
pub fn refuse_event(service: &Service, action: &str, is_refused: bool) {
    match &service.setup.database_url {
        Some(url) if is_refused => {
            _ = psql(url, &format!("ALTER TABLE events ADD CONSTRAINT refused CHECK (action <> '{action}') NOT VALID"));
        }
        Some(url) => _ = psql(url, "ALTER TABLE events DROP CONSTRAINT refused"),
        None => {
            let refuse = format!(
                "CREATE TRIGGER refused BEFORE INSERT ON events WHEN NEW.action = '{action}'
                 BEGIN SELECT RAISE(ABORT, 'refused'); END"
            );
            let mut sqlite = isolated(tool("sqlite3", "sqlite3"));
            sqlite.args(["-cmd", ".timeout 60000"]).arg(service.setup.data_dir.join("qz.sqlite"));
            sqlite.arg(if is_refused { &refuse } else { "DROP TRIGGER refused" }).run().expect(0);
        }
    }
}

/// A stored container that is swapped for a named pipe, so that whoever opens it waits.
pub struct Stall {
    container: PathBuf,
    pipe: PathBuf,
    aside: PathBuf,
}

impl Stall {
    pub fn of(service: &Service, export: &Export) -> Self {
        let directory = service.setup.dir();
        let stall = Self {
            container: service.stored(&export.tar()),
            pipe: directory.join("pipe"),
            aside: directory.join("aside"),
        };
        isolated("mkfifo").arg(&stall.pipe).run().expect(0);
        fs::rename(&stall.container, &stall.aside).unwrap();
        fs::hard_link(&stall.pipe, &stall.container).unwrap();
        stall
    }

    /// Puts the container back. Whoever waits goes on waiting.
    pub fn restore(&self) {
        fs::rename(&self.aside, &self.container).unwrap();
    }

    /// Whoever waits gets an empty container, for as long as the result is kept.
    pub fn let_through(&self) -> fs::File {
        fs::File::options().read(true).write(true).open(&self.pipe).unwrap()
    }
}

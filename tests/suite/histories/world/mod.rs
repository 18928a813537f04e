//! The real service and what surrounds it, shared by a batch of histories.

mod archive;
mod container;
mod e_depot;
mod scanner;
mod steps;

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

pub use archive::{Archive, Listed};
pub use e_depot::{Package, summary};
use scanner::Scanner;

use super::step::{Outage, SENDERS, Sender};
use crate::support::*;

pub struct World {
    service: Service,
    scanner: Scanner,
    staff: Client,
    senders: HashMap<Sender, Client>,
}

impl World {
    pub fn start(db: Db) -> Self {
        let scanner = Scanner::start();
        let service = Service::on(db)
            .set("scanner.clamd", &scanner.address)
            .set("checking.retry_delay", "400ms")
            .set("release.retry_delay", "400ms")
            .set("replica.lease", "1s")
            .set("fixity.scheduled", false)
            .start();
        let (staff, senders) = (service.staff(), SENDERS.map(|sender| (sender, service.sender(sender))).into());
        let mut world = Self { service, scanner, staff, senders };
        world.connect();
        world
    }

    /// Keeps connections open, which saves much of the time of a request.
    fn connect(&mut self) {
        let http = http_builder().pool_max_idle_per_host(64).pool_idle_timeout(Duration::from_secs(2)).build().unwrap();
        for client in self.senders.values_mut().chain([&mut self.staff]) {
            client.http = http.clone();
        }
    }

    pub fn kill_and_restart(&mut self) {
        self.service.restart();
        self.connect();
    }

    /// Ends the outage that there is, and begins this one.
    pub fn set_outage(&self, outage: Option<Outage>) {
        self.scanner.set_away(outage == Some(Outage::Scanner));
        let away = self.aside("inbox");
        if outage == Some(Outage::Inbox) {
            fs::rename(self.inbox(), away).unwrap();
        } else if away.exists() {
            assert!(!self.inbox().exists(), "the service made an inbox in place of the one that was away");
            fs::rename(away, self.inbox()).unwrap();
        }
    }

    fn inbox(&self) -> PathBuf {
        self.service.setup.data_dir.join("inbox")
    }

    fn container(&self, id: &str) -> PathBuf {
        self.service.setup.data_dir.join(format!("quarantine/containers/{id}.tar"))
    }

    /// A place that the service does not know, on the same file system.
    fn aside(&self, name: &str) -> PathBuf {
        self.service.setup.dir().join(name)
    }
}

//! An inbox, as the e-Depot sees it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::*;

pub struct Inbox(pub PathBuf);

impl Inbox {
    /// The default one.
    pub fn of(service: &Service) -> Self {
        Self(service.setup.data_dir.join("inbox"))
    }

    /// Hidden names too.
    pub fn names(&self) -> Vec<String> {
        let names = fs::read_dir(&self.0).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<_> = names.collect();
        names.sort();
        names
    }

    pub fn packages(&self) -> Vec<String> {
        self.names().into_iter().filter(|name| !name.starts_with('.')).collect()
    }

    pub fn package(&self, delivery: &Report) -> PathBuf {
        self.0.join(delivery.id())
    }

    pub fn manifest(&self, delivery: &Report) -> Value {
        manifest_in(&self.package(delivery))
    }

    /// Waits until nothing is staged any more.
    pub fn await_tidy(&self) {
        wait_until("the inbox to hold only packages", || self.names().iter().all(|name| !name.starts_with('.')));
    }

    /// What the manifest says of the archive and each series: its identifier, and whether the e-Depot has it.
    pub fn marks(&self, delivery: &Report) -> Value {
        let manifest = self.manifest(delivery);
        let groupings = manifest["groupings"].as_array().unwrap().iter();
        groupings
            .map(|one| (text(&one["identifiers"][0]["value"]).to_owned(), one["alreadyInEDepot"].clone()))
            .collect()
    }
}

pub fn manifest_in(package: &Path) -> Value {
    serde_json::from_slice(&fs::read(package.join("manifest.json")).unwrap()).unwrap()
}

/// The container in a package that is not unpacked.
pub fn container_in(package: &Path) -> Vec<u8> {
    let manifest = manifest_in(package);
    assert_eq!(manifest["payload"]["type"], "container");
    fs::read(package.join(text(&manifest["payload"]["path"]))).unwrap()
}

#[track_caller]
pub fn assert_valid_bag(package: &Path) {
    let mut python = isolated(python_tool("python"));
    python.args(["-X", "utf8", "-m", "bagit", "--validate", "--quiet"]).arg(package).run().expect(0);
}

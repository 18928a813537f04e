//! Takes packages out of the inbox, as the e-Depot does.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Archive, World};
use crate::histories::model::Manifest;
use crate::support::*;

pub struct Package {
    pub delivery: usize,
    /// Null if it has none.
    pub manifest: Value,
    /// Whether it has a manifest with its delivery's id, and the container as it was sent.
    pub is_whole: bool,
}

/// What the model has an opinion on.
pub fn summary(manifest: &Value) -> Manifest {
    let groupings = manifest["groupings"].as_array().into_iter().flatten();
    let marks = groupings.map(|it| (text(&it["path"]).to_owned(), it["alreadyInEDepot"] == true));
    Manifest { is_initial: manifest["kind"] == "initial", already_in_e_depot: marks.collect() }
}

fn manifest_in(package: &Path) -> Option<Value> {
    serde_json::from_slice(&fs::read(package.join("manifest.json")).ok()?).ok()
}

impl Archive {
    /// Takes out what has been published of this archive.
    pub fn collect_packages(&mut self, world: &World) {
        for number in 0..self.sent.len() {
            let published = world.inbox().join(&self.sent[number].id);
            if published.is_dir() {
                self.take_package(world, number, &published);
            }
        }
    }

    pub(super) fn take_package(&mut self, world: &World, number: usize, folder: &Path) {
        let sent = &self.sent[number];
        let taken = world.aside(&format!("package-{}", sent.id));
        fs::rename(folder, &taken).unwrap();
        let manifest = manifest_in(&taken).unwrap_or_default();
        let payload = fs::read(taken.join(manifest["payload"]["path"].as_str().unwrap_or_default()));
        let is_whole = manifest["deliveryId"] == sent.id && payload.is_ok_and(|payload| payload == sent.tar);
        fs::remove_dir_all(taken).unwrap();
        self.packages.push(Package { delivery: number, manifest, is_whole });
    }

    pub fn staged_manifest(&self, world: &World, number: usize) -> Option<Manifest> {
        Some(summary(&manifest_in(&staged_package(&self.staging(world, number)?)?)?))
    }

    /// The hidden folder in the inbox in which a delivery's package is staged in full.
    pub(super) fn staging(&self, world: &World, number: usize) -> Option<PathBuf> {
        let prefix = format!(".{}", self.sent[number].id);
        let entries = fs::read_dir(world.inbox()).into_iter().flatten().flatten();
        let named = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(&prefix));
        named.map(|entry| entry.path()).find(|folder| staged_package(folder).is_some())
    }
}

/// The folder with the manifest, at or below `staging`.
pub(super) fn staged_package(staging: &Path) -> Option<PathBuf> {
    let manifest = files_in(staging).into_iter().find(|file| file.ends_with("manifest.json"))?;
    manifest.parent().map(Path::to_owned)
}

//! Decides when a sidecar is read: as soon as the file that it seems to describe is there too, so
//! that one task does both. A file is identified as soon as it is there.
//!
//! This is a guess that saves time. The real pairing is made once the tree is whole, and where the
//! guess was wrong the sidecar is read again.

use std::{hash::BuildHasher, mem};

use foldhash::HashMap;

use super::{
    pool::{Pool, Work},
    reading::Task,
    suffix::{Family, SidecarName, stem},
    tree::{Builder, Id, Kind, ROOT},
};

/// A batch is sent when it is this much work, so that threads share large files.
const BATCH_TASKS: usize = 128;
const BATCH_BYTES: u64 = 1 << 20;

pub struct Schedule {
    pool: Pool,
    batch: Vec<Work>,
    batch_bytes: u64,
    /// Sidecars whose file is yet to come, by a hash of the path that they expect it under.
    waiting: HashMap<u64, Id>,
    last_file: Option<Id>,
    /// The files that no sidecar has claimed, with their SHA-256 if that is known.
    unclaimed: HashMap<Id, Option<[u8; 32]>>,
}

impl Schedule {
    pub fn new(pool: Pool) -> Self {
        let (waiting, unclaimed) = Default::default();
        Self { pool, batch: Vec::new(), batch_bytes: 0, waiting, last_file: None, unclaimed }
    }

    /// Takes a plain file, sidecar or not, whose bytes are all there.
    pub fn arrived(&mut self, id: Id, sha256: Option<[u8; 32]>, tree: &Builder) {
        let node = tree.node(id);
        let path = node.path.as_bytes();
        let Some(name) = SidecarName::parse(node.name()) else {
            self.push(Work::Identify(id, node.clone()));
            self.last_file = Some(id);
            self.unclaimed.insert(id, sha256);
            let waiting = [Some(path), stem(path)].into_iter().flatten().find_map(|path| self.stop_waiting(path));
            return waiting.into_iter().for_each(|sidecar| self.add(sidecar, Some(id), tree));
        };
        let describes_folder = node.parent != ROOT && name.folder == tree.node(node.parent).name();
        if describes_folder || !name.suits_file {
            return self.add(id, None, tree);
        }
        let expected = &path[..path.len() - node.name().len() + name.file.len()];
        let last = self.last_file.filter(|&last| {
            let last = tree.node(last).path.as_bytes();
            last == expected || name.family == Family::Mdto && stem(last) == Some(expected)
        });
        match last.or_else(|| tree.find(expected)) {
            Some(file) => self.add(id, Some(file), tree),
            None => {
                if let Some(displaced) = self.waiting.insert(self.waiting.hasher().hash_one(expected), id) {
                    self.add(displaced, None, tree);
                }
            }
        }
    }

    fn stop_waiting(&mut self, path: &[u8]) -> Option<Id> {
        if self.waiting.is_empty() { None } else { self.waiting.remove(&self.waiting.hasher().hash_one(path)) }
    }

    fn add(&mut self, sidecar: Id, file: Option<Id>, tree: &Builder) {
        // However many sidecars claim a file, guessing hashes it once.
        let file = file.filter(|&file| tree.node(file).kind == Kind::File);
        let (file, sha256) = file.and_then(|file| self.unclaimed.remove_entry(&file)).unzip();
        if tree.node(sidecar).kind != Kind::File {
            return;
        }
        let task =
            Task::first((sidecar, tree.node(sidecar)), file.map(|file| (file, tree.node(file))), sha256.flatten());
        self.push(Work::Read(task));
    }

    fn push(&mut self, work: Work) {
        self.batch_bytes = self.batch_bytes.saturating_add(work.bytes());
        self.batch.push(work);
        if self.batch.len() >= BATCH_TASKS || self.batch_bytes >= BATCH_BYTES {
            self.flush();
        }
    }

    pub fn flush(&mut self) {
        if !self.batch.is_empty() {
            self.pool.send(mem::take(&mut self.batch));
            self.batch_bytes = 0;
        }
    }

    /// Sends the sidecars whose file never came.
    pub fn finish(mut self, tree: &Builder) -> Pool {
        let mut waiting: Vec<_> = mem::take(&mut self.waiting).into_values().collect();
        waiting.sort_unstable();
        waiting.into_iter().for_each(|sidecar| self.add(sidecar, None, tree));
        self.flush();
        self.pool
    }
}

//! Takes in the entries of an export one by one, from a container or a folder.

use std::{io, sync::Arc};

use super::{
    Options, Span,
    findings::weight,
    pool::{Pool, Shared},
    reading::Readings,
    schedule::Schedule,
    source::Source,
    suffix::SidecarName,
    tree::{Builder, Kind, Tree},
};
use crate::export::{
    container::{self, Member},
    model::EntryPath,
    rules::{Finding, container::*},
};

pub struct Index {
    shared: Arc<Shared>,
    tree: Builder,
    schedule: Schedule,
    counts: EntryCounts,
    bad_paths: Vec<Finding>,
    /// Scratch space.
    path: Vec<u8>,
}

/// What can be counted without keeping anything, and so also past a limit.
#[derive(Clone, Copy, Debug, Default)]
pub struct EntryCounts {
    pub entries: u64,
    /// Files that are not named as a sidecar.
    pub files: u64,
    pub bytes: u64,
    pub sidecars: u64,
    pub sidecar_bytes: u64,
}

/// An export that has been read, and to which the rules have yet to be applied.
pub struct Indexed {
    pub shared: Arc<Shared>,
    pub counts: EntryCounts,
    /// An error if it passed a limit on the export as a whole.
    pub contents: Result<Contents, Box<Finding>>,
}

pub struct Contents {
    pub tree: Tree,
    pub readings: Readings,
    /// About entries that have no place in the tree. Sorted.
    pub bad_paths: Vec<Finding>,
}

impl Index {
    pub fn start(source: Source, options: Options) -> io::Result<Self> {
        let shared = Arc::new(Shared::new(source, options));
        let schedule = Schedule::new(Pool::start(&shared)?);
        let (tree, counts) = (Builder::new(), EntryCounts::default());
        Ok(Self { shared, tree, schedule, counts, bad_paths: Vec::new(), path: Vec::new() })
    }

    /// Whether it pays to hash this entry before its sidecar names the algorithm.
    pub fn wants_sha256(&self, member: &Member) -> bool {
        self.shared.hashes_ahead() && member.kind == container::Kind::File && SidecarName::parse(member.path).is_none()
    }

    /// `sha256` is that of the entry's content, if it is known already.
    pub fn add(&mut self, member: &Member, sha256: Option<[u8; 32]>) {
        self.counts.count(member);
        let Shared { memory, options: Options { limits, .. }, .. } = &*self.shared;
        if self.counts.entries > limits.entries() || memory.is_exceeded() {
            return;
        }
        if let Err(case) = normalise(member, &mut self.path) {
            let path = member.path.strip_prefix(b"./").unwrap_or(member.path);
            let finding = ENTRY_PATH.finding(case).at(&EntryPath::new(path));
            if memory.spend(2 * weight(&finding) + path.len()) {
                self.bad_paths.push(finding);
            }
            return;
        }
        let mut kind = Kind::from(member.kind);
        if self.path.len() > limits.path_length {
            // Only the first name that passes the limit is kept.
            if let Some(slash) = memchr::memchr(b'/', &self.path[limits.path_length + 1..]) {
                self.path.truncate(limits.path_length + 1 + slash);
            }
            kind = Kind::TooLong;
        }
        let span = Span { offset: member.offset, size: member.size };
        if !self.path.is_empty()
            && let Some(id) = self.tree.add(&self.path, kind, span, memory)
            && kind == Kind::File
        {
            self.schedule.arrived(id, sha256, &self.tree);
        }
    }

    /// Starts on the work that the entries so far allow.
    pub fn flush(&mut self) {
        self.schedule.flush();
    }

    pub fn finish(self) -> io::Result<Indexed> {
        self.finish_with_progress(&|_| {})
    }

    pub fn finish_with_progress(self, progress: &dyn Fn(u64)) -> io::Result<Indexed> {
        let Self { shared, tree, schedule, counts, mut bad_paths, .. } = self;
        let pool = schedule.finish(&tree);
        let tree = tree.finish();
        let mut readings = Readings::new(tree.node_count());
        pool.finish(&mut readings, progress)?;
        readings.keep_plain_files(|id| tree.node(id).kind);
        bad_paths.sort_unstable();
        let limits = &shared.options.limits;
        let contents = if counts.entries > limits.entries() {
            Err(LIMIT_EXCEEDED.finding("entries").with("count", counts.entries).with("limit", limits.entries()).into())
        } else if shared.memory.is_exceeded() {
            Err(LIMIT_EXCEEDED.finding("memory").with("limit", limits.memory().div_ceil(1 << 20)).into())
        } else {
            Ok(Contents { tree, readings, bad_paths })
        };
        Ok(Indexed { shared, counts, contents })
    }
}

impl EntryCounts {
    fn count(&mut self, member: &Member) {
        self.entries += 1;
        if member.kind == container::Kind::File {
            let (count, bytes) = match SidecarName::parse(member.path) {
                Some(_) => (&mut self.sidecars, &mut self.sidecar_bytes),
                None => (&mut self.files, &mut self.bytes),
            };
            *count += 1;
            *bytes = bytes.saturating_add(member.size);
        }
    }
}

/// Writes the path as every reader takes it, without `.` and empty components. An error is a case
/// of `entry-path`.
fn normalise(member: &Member, path: &mut Vec<u8>) -> Result<(), &'static str> {
    if matches!(member.path, [b'/', ..] | [b'A'..=b'Z' | b'a'..=b'z', b':', b'/' | b'\\', ..]) {
        return Err("absolute");
    }
    path.clear();
    let mut start = 0;
    for end in memchr::memchr_iter(b'/', member.path).chain([member.path.len()]) {
        let name = &member.path[start..end];
        start = end + 1;
        match name {
            b".." => return Err("parent"),
            b"" | b"." => {}
            _ => {
                path.extend_from_slice(name);
                path.push(b'/');
            }
        }
    }
    if path.pop().is_none() && member.kind != container::Kind::Folder { Err("empty") } else { Ok(()) }
}

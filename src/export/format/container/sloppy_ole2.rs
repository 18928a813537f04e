//! The streams of a compound file that the `cfb` crate refuses.
//!
//! Office opens files whose directory is not sorted or whose last sector is incomplete, and other
//! programs write many of those. The reader that judges a file's health takes them too.

use std::io::{self, Cursor, Read};

use super::Members;
use crate::export::format::{
    Content,
    health::{
        ole2::{Entry, Storage},
        source::Source,
    },
};

/// `None` if it does not open this way either.
pub fn with_members<T>(content: &dyn Content, work: impl FnOnce(&mut dyn Members) -> T) -> io::Result<Option<T>> {
    let mut source = Source::new(content);
    let outcome = Storage::open(&mut source).map(|storage| {
        let entries = storage.top_level(&mut source);
        work(&mut Streams { source: &mut source, storage, entries })
    });
    source.conclude(outcome)
}

struct Streams<'a, 'file> {
    source: &'a mut Source<'file>,
    storage: Storage,
    entries: Vec<Entry>,
}

/// Signatures leave out the control character that some names start with.
fn find<'a>(entries: &'a [Entry], path: &str) -> Option<&'a Entry> {
    let names = ["", "\x01", "\x05"].map(|mark| format!("{mark}{path}"));
    entries.iter().find(|entry| names.iter().any(|name| entry.is_stream_called(name)))
}

impl Members for Streams<'_, '_> {
    fn has(&mut self, path: &str) -> bool {
        find(&self.entries, path).is_some()
    }

    fn open(&mut self, path: &str, wanted: u64) -> Option<Box<dyn Read + '_>> {
        Some(Box::new(Cursor::new(self.storage.read(self.source, find(&self.entries, path)?, 0, wanted)?)))
    }
}

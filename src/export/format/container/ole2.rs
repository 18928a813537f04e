//! The streams and storages of an OLE2 compound file.

use std::{
    io::{Read, Seek},
    path::{Path, PathBuf},
};

use cfb::CompoundFile;
use foldhash::HashMap;

use super::Members;
use crate::export::format::Content;

pub const MAGIC: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

/// The `cfb` crate keeps a table of all sectors. 2 GiB is also the limit of the format's usual version.
pub fn is_manageable(content: &dyn Content) -> bool {
    content.size() <= 2 << 30
}

pub fn open(reader: impl Read + Seek) -> Option<impl Members> {
    let file = cfb::OpenOptions::new().max_buffer_size(16 << 10).open_with(reader).ok()?;
    let top = children(&file, Path::new("/"));
    Some(Compound { file, top })
}

struct Compound<R> {
    file: CompoundFile<R>,
    top: HashMap<String, PathBuf>,
}

/// The path of each member of a storage, by the name that signatures use: `CompObj` for `\x01CompObj`.
fn children<R>(file: &CompoundFile<R>, storage: &Path) -> HashMap<String, PathBuf> {
    let entries = file.read_storage(storage).into_iter().flatten();
    entries.map(|entry| (entry.name().trim_start_matches(char::is_control).into(), entry.path().into())).collect()
}

impl<R> Compound<R> {
    fn find(&self, path: &str) -> Option<PathBuf> {
        let mut names = path.split_terminator('/');
        let first = self.top.get(names.next()?)?.clone();
        names.try_fold(first, |storage, name| children(&self.file, &storage).remove(name))
    }
}

impl<R: Read + Seek> Members for Compound<R> {
    fn has(&mut self, path: &str) -> bool {
        self.find(path).is_some()
    }

    fn open(&mut self, path: &str, _: u64) -> Option<Box<dyn Read + '_>> {
        Some(Box::new(self.file.open_stream(self.find(path)?).ok()?))
    }
}

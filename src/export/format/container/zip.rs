//! The members of a zip file.

use std::io::{self, Read, Seek};

use memchr::memmem;
use zip::{
    ZipArchive,
    read::{ArchiveOffset, Config},
};

use super::Members;
use crate::export::format::Content;

pub const MAGIC: &[u8] = b"PK\x03\x04";

const MOST_MEMBERS: u64 = 100_000;

/// The records that close a zip lie within this many bytes of its end, a comment included.
const CLOSING_RECORDS: u64 = 65 << 10;

/// The `zip` crate sets memory aside for as many members as a Zip64 record claims, before it reads them.
pub fn is_manageable(content: &dyn Content) -> io::Result<bool> {
    // It believes no more members than fit in the file, at 46 bytes each.
    if content.size() / 46 <= MOST_MEMBERS {
        return Ok(true);
    }
    let mut tail = vec![0; CLOSING_RECORDS as usize];
    content.read_exact_at(&mut tail, content.size() - CLOSING_RECORDS)?;
    for locator in memmem::find_iter(&tail, b"PK\x06\x07") {
        let mut record = [0; 40];
        let offset = number_at(&tail, locator + 8).filter(|&offset| offset <= content.size() - record.len() as u64);
        let Some(offset) = offset else { continue };
        content.read_exact_at(&mut record, offset)?;
        if record.starts_with(b"PK\x06\x06") && number_at(&record, 24).max(number_at(&record, 32)) > Some(MOST_MEMBERS)
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn number_at(bytes: &[u8], offset: usize) -> Option<u64> {
    bytes.get(offset..)?.first_chunk().copied().map(u64::from_le_bytes)
}

pub fn open(reader: impl Read + Seek) -> Option<impl Members> {
    ZipArchive::with_config(Config { archive_offset: ArchiveOffset::Known(0) }, reader).ok()
}

impl<R: Read + Seek> Members for ZipArchive<R> {
    fn has(&mut self, path: &str) -> bool {
        // A folder need not have an entry of its own.
        if path.ends_with('/') {
            return self.file_names_raw().any(|name| name.starts_with(path.as_bytes()));
        }
        self.index_for_name_raw(path.as_bytes()).is_some()
    }

    fn open(&mut self, path: &str, _: u64) -> Option<Box<dyn Read + '_>> {
        let index = self.index_for_name_raw(path.as_bytes())?;
        Some(Box::new(self.by_index(index).ok()?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_zip_that_claims_too_many_members_is_not_opened() {
        let claiming = |members: u64| {
            let (mut bytes, record) = (vec![0; 5 << 20], 1_000);
            bytes[record..][..4].copy_from_slice(b"PK\x06\x06");
            bytes[record + 32..][..8].copy_from_slice(&members.to_le_bytes());
            bytes.extend([b"PK\x06\x07\0\0\0\0", &(record as u64).to_le_bytes()[..], &[0; 26]].concat());
            is_manageable(&bytes.as_slice()).unwrap()
        };
        assert!(claiming(MOST_MEMBERS) && !claiming(MOST_MEMBERS + 1));
    }
}

//! Zip, and the formats that are a zip: new Office, ODF, EPUB. Layouts are from PKWARE's APPNOTE.
//!
//! The `zip` crate keeps the whole directory in memory, and does not say whether a file that it
//! refuses is cut short or only odd. So the directory is walked here.

mod end;
mod odf;

use super::{Encryption, Health, number::little_endian, source::Source};

const ENTRY: &[u8] = b"PK\x01\x02";
/// Set for every kind of encryption: traditional, WinZip's AES and PKWARE's own.
const ENCRYPTED: u8 = 1;

pub fn examine(source: &mut Source) -> Health {
    // The first entry's own header is there even if the directory is lost or itself encrypted.
    let first = if source.has_at(2, &[3, 4]) { 0 } else { 4 };
    let starts_encrypted = source.byte(first + 6).is_some_and(|flags| flags & ENCRYPTED != 0);
    let directory = end::find_directory(source);
    let is_encrypted = directory.and_then(|start| has_encrypted_entry(source, start)).unwrap_or(starts_encrypted);
    Health { encryption: is_encrypted.then_some(Encryption::Password), is_cut_short: directory.is_none() }
}

/// `None` if there is no entry at `start`.
fn has_encrypted_entry(source: &mut Source, start: u64) -> Option<bool> {
    let (mut offset, mut manifest) = (start, None);
    while let Some(entry) = source.array::<46>(offset).filter(|entry| entry.starts_with(ENTRY)) {
        if entry[8] & ENCRYPTED != 0 {
            return Some(true);
        }
        let [name, extra, comment] = [28, 30, 32].map(|at| little_endian(&entry[at..at + 2]));
        if name == odf::MANIFEST.len() as u64 && source.has_at(offset + 46, odf::MANIFEST) {
            manifest = Some(offset);
        }
        offset += 46 + name + extra + comment;
    }
    (offset > start).then(|| manifest.and_then(|entry| odf::lists_encryption(source, entry)) == Some(true))
}

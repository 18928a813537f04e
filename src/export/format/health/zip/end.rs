//! Finds the record that ends a zip, and through it the directory.

use super::{
    super::{number::little_endian, source::Source},
    ENTRY,
};

const END: &[u8] = b"PK\x05\x06";
const ZIP64_END: &[u8] = b"PK\x06\x06";
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
/// What a writer may leave between the directory and the end record, or miscount of the directory.
const GAP: u64 = 128;

/// Where the directory starts. `None` if the zip has no end.
pub fn find_directory(source: &mut Source) -> Option<u64> {
    let mut range = source.tail();
    loop {
        range.end = source.find_last(END, range.clone())?;
        if let Some(start) = directory_of(source, range.end) {
            return Some(start);
        }
    }
}

/// `None` if the end record at `offset` is not this zip's own. It may be that of a zip which is
/// stored in this one, or bytes that only look like it.
fn directory_of(source: &mut Source, offset: u64) -> Option<u64> {
    let record: [u8; 22] = source.array(offset)?;
    let ends_the_file = offset + 22 + little_endian(&record[20..]) == source.size();
    let (end, length, stated) = match zip64_record(source, offset) {
        Some((end, record)) => (end, little_endian(&record[40..48]), little_endian(&record[48..])),
        None => (offset, little_endian(&record[12..16]), little_endian(&record[16..20])),
    };
    let measured = end.saturating_sub(length);
    if stated <= measured && source.has_at(stated, ENTRY) && (ends_the_file || measured - stated <= GAP) {
        return Some(stated);
    }
    // Wrong offsets are forgiven at the very end, where readers correct them too.
    (ends_the_file || stated == measured).then_some(measured)
}

/// The larger end record that a zip64 has before the ordinary one at `end`, and where it is.
fn zip64_record(source: &mut Source, end: u64) -> Option<(u64, [u8; 56])> {
    let locator = source.array::<20>(end.checked_sub(20)?).filter(|locator| locator.starts_with(ZIP64_LOCATOR))?;
    let offset = little_endian(&locator[8..16]);
    source.array(offset).filter(|record| record.starts_with(ZIP64_END)).map(|record| (offset, record))
}

//! ODF encrypts its parts before it zips them, and says so only in its manifest (ODF 1.3 part 2, 3.4).
//! The newer form has one part, `encrypted-package`, which the manifest describes in the same way.

use quick_xml::{Reader, events::Event};

use super::super::{
    inflate::{self, inflate},
    number::{field, little_endian},
    source::Source,
};

pub const MANIFEST: &[u8] = b"META-INF/manifest.xml";
const ELEMENT: &str = "encryption-data";
const STORED: u64 = 0;
const DEFLATED: u64 = 8;
/// In place of a number that is in the zip64 extra field.
const IN_ZIP64: u64 = 0xFFFF_FFFF;

/// `entry` is where the zip's directory describes the manifest.
pub fn lists_encryption(source: &mut Source, entry: u64) -> Option<bool> {
    let manifest = read(source, entry)?;
    memchr::memmem::find(&manifest, ELEMENT.as_bytes())?;
    let mut reader = Reader::from_reader(manifest.as_slice());
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == ELEMENT => return Some(true),
            Event::Eof => return Some(false),
            _ => {}
        }
    }
}

fn read(source: &mut Source, offset: u64) -> Option<Vec<u8>> {
    let entry: [u8; 46] = source.array(offset)?;
    let extra = source.bytes(offset + 46 + MANIFEST.len() as u64, little_endian(&entry[30..32]))?;
    let mut wide = zip64_field(extra).unwrap_or_default().chunks_exact(8).map(little_endian);
    // The full length, the compressed length and the place of the entry's header, in zip64's order.
    let [_, length, header] = [24, 20, 42].map(|at| match little_endian(&entry[at..at + 4]) {
        IN_ZIP64 => wide.next(),
        number => Some(number),
    });
    let local: [u8; 30] = source.array(header?)?;
    let start = header? + 30 + little_endian(&local[26..28]) + little_endian(&local[28..]);
    match little_endian(&entry[10..12]) {
        STORED => source.up_to(start, length?.min(inflate::LIMIT as u64)).map(<[u8]>::to_vec),
        DEFLATED => inflate(source, start..start.saturating_add(length?), inflate::LIMIT),
        _ => None,
    }
}

fn zip64_field(mut extra: &[u8]) -> Option<&[u8]> {
    loop {
        let (data, rest) = extra.get(4..)?.split_at_checked(field(extra, 2, 2)? as usize)?;
        if field(extra, 0, 2)? == 1 {
            return Some(data);
        }
        extra = rest;
    }
}

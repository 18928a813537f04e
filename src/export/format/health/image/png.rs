//! A PNG is a row of chunks, of which `IEND` is the last.

use super::super::{number::big_endian, source::Source};

const END: &[u8] = b"\0\0\0\0IEND\xAE\x42\x60\x82";

pub fn is_cut_short(source: &mut Source) -> bool {
    !source.ends_with(END) && reach_end(source).is_none()
}

/// `None` if the file ends first.
fn reach_end(source: &mut Source) -> Option<()> {
    let mut offset = 8;
    loop {
        // A chunk has a length, a type, its data and a checksum. The least that it takes is 12 bytes.
        let chunk: [u8; 12] = source.array(offset)?;
        match &chunk[4..8] {
            b"IEND" => return Some(()),
            kind if kind.iter().all(u8::is_ascii_alphabetic) => offset += 12 + big_endian(&chunk[..4]),
            // A wrong length led here, or zeros fill up a download that broke off.
            _ => return source.find_last(b"IEND", source.tail()).map(drop),
        }
    }
}

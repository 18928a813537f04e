//! A GIF is a row of images and extensions, each with its data in blocks of at most 255 bytes.

use super::super::source::Source;

const EXTENSION: u8 = 0x21;
const IMAGE: u8 = 0x2C;
const TRAILER: u8 = 0x3B;

/// Only a walk through the whole file proves where it ends, so one that ends as it should is believed.
pub fn is_cut_short(source: &mut Source) -> bool {
    !source.ends_with(&[0, TRAILER]) && reach_end(source).is_none()
}

/// `None` if the file ends first.
fn reach_end(source: &mut Source) -> Option<()> {
    let mut offset = 13 + colour_table_length(source.byte(10)?);
    loop {
        match source.byte(offset)? {
            EXTENSION => offset = skip_blocks(source, offset + 2)?,
            IMAGE => {
                let blocks = offset + 11 + colour_table_length(source.byte(offset + 9)?);
                offset = skip_blocks(source, blocks)?;
                // Some writers leave the trailer out, and no viewer minds.
                if offset == source.size() {
                    return Some(());
                }
            }
            // The trailer, or something at which a viewer stops too.
            _ => return Some(()),
        }
    }
}

fn colour_table_length(flags: u8) -> u64 {
    if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) }
}

fn skip_blocks(source: &mut Source, mut offset: u64) -> Option<u64> {
    loop {
        let length = source.byte(offset)?;
        offset += 1 + u64::from(length);
        if length == 0 {
            return Some(offset);
        }
    }
}

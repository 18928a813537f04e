//! A JPEG is a row of segments, then compressed data, then an end marker.
//!
//! The segments are skipped by their lengths, because a thumbnail in one has an end marker of its
//! own. Compressed data never holds that marker. What follows it, such as a video, is ignored,
//! except for the further pictures that a multi-picture index (CIPA DC-007) lists.

use super::{
    super::{number::big_endian, source::Source},
    directory::Layout,
};

const START: &[u8] = b"\xFF\xD8";
const END: &[u8] = b"\xFF\xD9";
const START_OF_SCAN: u8 = 0xDA;
const APP2: u8 = 0xE2;
/// The tag of the list of pictures in a multi-picture index.
const PICTURES: u64 = 0xB002;

struct Segments {
    end: u64,
    picture_index: Option<u64>,
}

pub fn is_cut_short(source: &mut Source) -> bool {
    let Some(segments) = skip_segments(source, 0) else { return true };
    let tail = source.tail();
    let Some(last_end) = source.find_last(END, segments.end.max(tail.start)..tail.end) else { return true };
    segments.picture_index.is_some_and(|index| ends_within_a_picture(source, index, last_end) == Some(true))
}

/// Stops at the first scan, or at anything that is no segment. `None` if the file ends first.
fn skip_segments(source: &mut Source, start: u64) -> Option<Segments> {
    let (mut offset, mut picture_index) = (start + 2, None);
    loop {
        match source.array(offset)? {
            [0xFF, 0xFF] => offset += 1,
            [0xFF, marker @ (0xC0..=0xCF | 0xDA..)] => {
                if marker == APP2 && source.has_at(offset + 4, b"MPF\0") {
                    picture_index = Some(offset + 8);
                }
                offset += 2 + big_endian(source.bytes(offset + 2, 2)?);
                if marker == START_OF_SCAN {
                    return Some(Segments { end: offset, picture_index });
                }
            }
            _ => return Some(Segments { end: offset, picture_index }),
        }
    }
}

/// Editors drop the further pictures and keep the index. So a picture counts only if it does start
/// where the index says.
fn ends_within_a_picture(source: &mut Source, index: u64, last_end: u64) -> Option<bool> {
    let (layout, first) = Layout::read(source, index)?;
    let directory = layout.directory(source, index.checked_add(first)?)?;
    let list = directory.fields.iter().find(|field| field.tag == PICTURES)?;
    for n in 1..list.count / 16 {
        let entry: [u8; 16] = source.array(list.offset.checked_add(16 * n)?)?;
        let (length, start) = (layout.number(&entry[4..8]), index + layout.number(&entry[8..12]));
        if !source.holds(start, length) && source.has_at(start, START) {
            // The stated length may be too large, so the picture's own structure has the last word.
            return Some(skip_segments(source, start).is_none_or(|segments| last_end < segments.end));
        }
    }
    Some(false)
}

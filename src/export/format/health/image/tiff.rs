//! A TIFF has no end marker. It is cut short if a page's directory, values or pixels lie beyond its end.

use std::collections::BTreeSet;

use super::{
    super::source::Source,
    directory::{Directory, Field, Layout},
};

const WIDTH: u64 = 256;
const HEIGHT: u64 = 257;
const BITS_PER_SAMPLE: u64 = 258;
const COMPRESSION: u64 = 259;
const STRIP_OFFSETS: u64 = 273;
const SAMPLES_PER_PIXEL: u64 = 277;
const STRIP_LENGTHS: u64 = 279;
const TILE_OFFSETS: u64 = 324;
const TILE_LENGTHS: u64 = 325;
const SUB_DIRECTORIES: u64 = 330;
/// From here on tags are private, and what they hold is often wrong.
const FIRST_PRIVATE_TAG: u64 = 32768;
/// Private, but large and written with care: IPTC, Photoshop's resources, the ICC profile and Photoshop's layers.
const TRUSTED_PRIVATE_TAGS: [u64; 4] = [33723, 34377, 34675, 37724];

const UNCOMPRESSED: u64 = 1;
const MAX_DIRECTORIES: usize = 1 << 16;
/// What may follow a file's last value or pixel without belonging to a further page.
const PADDING: u64 = 16;

pub fn is_cut_short(source: &mut Source) -> bool {
    let Some((layout, first)) = Layout::read(source, 0) else { return true };
    if first >= source.size() {
        return true;
    }
    let (mut waiting, mut seen) = (vec![first], BTreeSet::new());
    let (mut used, mut lacks_a_directory) = (0, false);
    while let Some(offset) = waiting.pop() {
        if offset >= source.size() {
            lacks_a_directory = true;
        } else if offset >= 8
            && seen.len() < MAX_DIRECTORIES
            && seen.insert(offset)
            && let Some(directory) = layout.directory(source, offset)
        {
            let page = Page { layout, directory };
            let Some(end) = page.end(source) else { return true };
            used = used.max(end);
            waiting.extend(page.directory.next);
            let room = MAX_DIRECTORIES.saturating_sub(waiting.len());
            waiting.extend(page.values(source, SUB_DIRECTORIES).into_iter().flatten().take(room));
        }
    }
    // Some writers leave rubbish in the last page's link. A page that was really cut has left its first bytes.
    lacks_a_directory && source.size() - used > PADDING
}

struct Page {
    layout: Layout,
    directory: Directory,
}

impl Page {
    /// Where the last of its bytes end. `None` if the file ends first.
    fn end(&self, source: &mut Source) -> Option<u64> {
        let size = source.size();
        let mut end = self.directory.end;
        for field in &self.directory.fields {
            if field.end() <= size || is_cut(field, size) {
                end = end.max(field.end());
            }
        }
        (end <= size).then_some(end.max(self.end_of_pixels(source)?))
    }

    fn end_of_pixels(&self, source: &mut Source) -> Option<u64> {
        let size = source.size();
        let offsets = self.values(source, STRIP_OFFSETS).or_else(|| self.values(source, TILE_OFFSETS));
        let lengths = self.values(source, STRIP_LENGTHS).or_else(|| self.values(source, TILE_LENGTHS));
        let lengths = lengths.into_iter().flatten().chain(std::iter::repeat(1));
        let (mut end, mut present) = (0, 0_u64);
        for (offset, length) in offsets.into_iter().flatten().zip(lengths).filter(|&(_, length)| length > 0) {
            end = end.max(offset.saturating_add(length));
            present = present.saturating_add(length.min(size.saturating_sub(offset)));
        }
        // Writers overstate the last strip. Without compression, the image's size tells what is needed.
        (end <= size || self.uncompressed_length(source).is_some_and(|needed| present >= needed))
            .then_some(end.min(size))
    }

    fn uncompressed_length(&self, source: &mut Source) -> Option<u64> {
        let mut value = |tag| self.values(source, tag)?.first().copied();
        if value(COMPRESSION).unwrap_or(UNCOMPRESSED) != UNCOMPRESSED || value(TILE_OFFSETS).is_some() {
            return None;
        }
        let bits = value(BITS_PER_SAMPLE).unwrap_or(1).checked_mul(value(SAMPLES_PER_PIXEL).unwrap_or(1))?;
        value(WIDTH)?.checked_mul(bits)?.div_ceil(8).checked_mul(value(HEIGHT)?)
    }

    fn values(&self, source: &mut Source, tag: u64) -> Option<Vec<u64>> {
        self.layout.values(source, self.directory.fields.iter().find(|field| field.tag == tag)?)
    }
}

/// Of a field that reaches beyond the file. Values that also start far beyond it are more often a
/// writer's slip than lost, and matter only if they say where the pixels are.
fn is_cut(field: &Field, size: u64) -> bool {
    let is_trusted = field.tag < FIRST_PRIVATE_TAG || TRUSTED_PRIVATE_TAGS.contains(&field.tag);
    matches!(field.tag, STRIP_OFFSETS | TILE_OFFSETS) || (is_trusted && field.offset <= size + PADDING)
}

//! Finds the newest trailer, which alone says whether a PDF is encrypted.

use super::{
    super::source::Source,
    Head,
    ending::Ending,
    parser::Parser,
    section::{Section, TRAILER},
};

/// How far before `/XRef` its object may start.
const MAX_DICTIONARY: u64 = 64 << 10;

/// A trailer that does not name the document's root is an addition to one that does.
pub fn find(source: &mut Source, head: &Head, ending: &Ending) -> Option<Section> {
    let stated = ending.newest_section.and_then(|offset| Section::stated_at(source, head, offset));
    stated
        .filter(has_root)
        .or_else(|| Section::at(source, head.linearised.as_ref()?.first_section).filter(has_root))
        // In what is left of a cut file, a search could find the trailer of an attachment.
        .or_else(|| if ending.is_cut_short { None } else { search(source) })
}

fn has_root(section: &Section) -> bool {
    section.dictionary.get("Root").is_some()
}

/// For a file whose `startxref` is wrong: the last trailer of either kind.
fn search(source: &mut Source) -> Option<Section> {
    let tail = source.tail();
    let table = last(source, TRAILER, tail.start, Section::of_trailer);
    let after_table = table.as_ref().map_or(tail.start, |&(place, _)| place);
    let stream = last(source, b"/XRef", after_table, |source, name| {
        let keyword = source.find_last(b"obj", name.saturating_sub(MAX_DICTIONARY)..name)?;
        Section::of_stream(&mut Parser::new(source, keyword + 3))
    });
    stream.or(table).map(|(_, section)| section)
}

/// The last place from `start` on that has `word`, and where `read` finds a section with a root.
fn last(
    source: &mut Source,
    word: &[u8],
    start: u64,
    read: impl Fn(&mut Source, u64) -> Option<Section>,
) -> Option<(u64, Section)> {
    let mut place = source.size();
    loop {
        place = source.find_last(word, start..place)?;
        if let Some(section) = read(source, place).filter(has_root) {
            return Some((place, section));
        }
    }
}

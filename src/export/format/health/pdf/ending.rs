//! A PDF ends with `startxref`, an offset and `%%EOF` (7.5.5).
//!
//! So does each earlier version in an updated file, the first page of a linearised file, and a PDF
//! that is attached. What follows the last such ending tells whether it is the real one.

use super::{
    super::source::Source,
    Head,
    parser::{Parser, is_space},
    section::Section,
};

const KEYWORD: &[u8] = b"startxref";
const MARKER: &[u8] = b"%%EOF";

pub struct Ending {
    /// The offset after the last `startxref`.
    pub newest_section: Option<u64>,
    pub is_cut_short: bool,
}

pub fn read(source: &mut Source, head: &Head) -> Ending {
    let Some(keyword) = source.find_last(KEYWORD, source.tail()) else {
        return Ending { newest_section: None, is_cut_short: !ends_with_marker(source) };
    };
    let after_keyword = keyword + KEYWORD.len() as u64;
    let mut parser = Parser::new(source, after_keyword);
    let newest_section = parser.number();
    let after_offset = parser.position();
    let is_cut_short = match newest_section {
        None => source.find(MARKER, after_keyword..source.size()).is_none(),
        // The file may end halfway through the number.
        Some(offset) if after_offset == source.size() => Section::stated_at(source, head, offset).is_none(),
        Some(offset) => {
            (goes_on(source, after_offset) && !ends_with_marker(source))
                || is_first_page_only(source, head, offset, keyword)
        }
    };
    Ending { newest_section, is_cut_short }
}

/// Viewers rebuild the tables of a file that has only this.
fn ends_with_marker(source: &mut Source) -> bool {
    let last = source.up_to(source.size().saturating_sub(1024), 1024).unwrap_or_default();
    last.iter().rposition(|&byte| !is_space(byte)).is_some_and(|end| last[..=end].ends_with(MARKER))
}

/// Whether more of a PDF follows, rather than padding or junk. To the parser `%%EOF` is a comment.
fn goes_on(source: &mut Source, offset: u64) -> bool {
    // Some writers start an update on the marker's own line.
    let marker = source.find(MARKER, offset..offset + 16);
    let mut parser = Parser::new(source, marker.map_or(offset, |marker| marker + MARKER.len() as u64));
    parser.keyword("endstream") || parser.keyword("xref") || parser.object_header().is_some()
}

/// The stated length alone proves nothing, since editors rewrite a file and leave it as it was. But
/// the first page's ending has a dummy offset, or leads to a section that refers beyond that ending.
fn is_first_page_only(source: &mut Source, head: &Head, offset: u64, keyword: u64) -> bool {
    head.linearised.as_ref().is_some_and(|linearised| linearised.stated_length > source.size())
        && (offset == 0
            || Section::stated_at(source, head, offset)
                .is_some_and(|section| section.dictionary.number("Prev").is_some_and(|main| main > keyword)))
}

//! PDF. Section numbers in this folder refer to ISO 32000-2.

mod ending;
mod object;
mod parser;
mod password;
mod references;
mod section;
mod security;
mod trailer;
mod xref_stream;

use super::{Health, source::Source};
use parser::Parser;

/// Viewers accept this much junk before the header.
const MAX_JUNK: u64 = 1024;

/// `None` if it is no PDF.
pub fn examine(source: &mut Source) -> Option<Health> {
    let head = Head::read(source)?;
    let ending = ending::read(source, &head);
    let encryption =
        trailer::find(source, &head, &ending).and_then(|newest| security::encryption(source, &head, &newest));
    Some(Health { encryption, is_cut_short: ending.is_cut_short })
}

/// What the start of a PDF tells.
struct Head {
    /// Where `%PDF-` is.
    start: u64,
    linearised: Option<Linearised>,
}

/// A linearised file starts with its first page, and with a section of its own for that (annex F).
struct Linearised {
    stated_length: u64,
    first_section: u64,
}

impl Head {
    fn read(source: &mut Source) -> Option<Self> {
        let start = source.find(b"%PDF-", 0..MAX_JUNK + 5)?;
        let mut parser = Parser::new(source, start);
        let has_object = parser.object_header().is_some();
        let linearised = has_object.then(|| Linearised::read(&mut parser)).flatten();
        // A text may mention the header, but does not go on with an object.
        (start == 0 || has_object).then_some(Self { start, linearised })
    }

    /// Where an offset that the file states may lead. After junk, some writers count from the header
    /// and others from the first byte.
    fn places(&self, offset: u64) -> impl Iterator<Item = u64> + use<> {
        offset.checked_add(self.start).into_iter().chain((self.start > 0).then_some(offset))
    }
}

impl Linearised {
    fn read(parser: &mut Parser) -> Option<Self> {
        let dictionary = parser.dictionary()?;
        dictionary.get("Linearized")?;
        parser.keyword("endobj");
        Some(Self { stated_length: dictionary.number("L")?, first_section: parser.position() })
    }
}

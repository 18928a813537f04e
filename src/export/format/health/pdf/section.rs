//! A cross-reference section says where objects are. It is a table with a trailer (7.5.4), or a
//! stream whose dictionary serves as the trailer (7.5.8).

use super::{super::source::Source, Head, object::Dictionary, parser::Parser, xref_stream};

const ROW: u64 = 20;
pub const TRAILER: &[u8] = b"trailer";

pub struct Section {
    pub dictionary: Dictionary,
    rows: Rows,
}

enum Rows {
    /// Where the first subsection is.
    Table(u64),
    /// Where the keyword `stream` is.
    Stream(u64),
    Unknown,
}

impl Section {
    /// The section at an offset that the file states.
    pub fn stated_at(source: &mut Source, head: &Head, offset: u64) -> Option<Self> {
        head.places(offset).find_map(|place| Self::at(source, place))
    }

    pub fn at(source: &mut Source, place: u64) -> Option<Self> {
        let mut parser = Parser::new(source, place);
        if !parser.keyword("xref") {
            parser.object_header()?;
            return Self::of_stream(&mut parser);
        }
        let start = parser.position();
        let mut end = start;
        while let Some(subsection) = Subsection::at(source, end) {
            end = subsection.end;
        }
        // Rows of 19 or 21 bytes make the jumps go wrong.
        let section = Self::of_trailer(source, end).or_else(|| {
            let trailer = source.find(TRAILER, start..start + (16 << 20))?;
            Self::of_trailer(source, trailer)
        })?;
        Some(Self { rows: Rows::Table(start), ..section })
    }

    /// From the keyword `trailer`, without the table before it.
    pub fn of_trailer(source: &mut Source, place: u64) -> Option<Self> {
        let mut parser = Parser::new(source, place);
        let dictionary = parser.keyword("trailer").then(|| parser.dictionary())??;
        Some(Self { dictionary, rows: Rows::Unknown })
    }

    /// From just after the keyword `obj`.
    pub fn of_stream(parser: &mut Parser) -> Option<Self> {
        let dictionary = parser.dictionary().filter(|dictionary| dictionary.has_name("Type", "XRef"))?;
        Some(Self { dictionary, rows: Rows::Stream(parser.skip_space()) })
    }

    /// The offset that this section states for an object.
    pub fn offset_of(&self, source: &mut Source, number: u64) -> Option<u64> {
        match self.rows {
            Rows::Table(start) => offset_in_table(source, start, number),
            Rows::Stream(keyword) => xref_stream::offset_of(source, &self.dictionary, keyword, number),
            Rows::Unknown => None,
        }
    }
}

fn offset_in_table(source: &mut Source, mut place: u64, number: u64) -> Option<u64> {
    loop {
        let subsection = Subsection::at(source, place)?;
        if let Some(row) = number.checked_sub(subsection.first).filter(|&row| row < subsection.count) {
            let mut parser = Parser::new(source, subsection.start + row * ROW);
            let (offset, _generation) = (parser.number()?, parser.number()?);
            return parser.keyword("n").then_some(offset);
        }
        place = subsection.end;
    }
}

/// The rows for `count` objects, from the number `first` on.
struct Subsection {
    first: u64,
    count: u64,
    start: u64,
    end: u64,
}

impl Subsection {
    fn at(source: &mut Source, place: u64) -> Option<Self> {
        let mut parser = Parser::new(source, place);
        let (first, count, start) = (parser.number()?, parser.number()?, parser.skip_space());
        Some(Self { first, count, start, end: start.checked_add(count.checked_mul(ROW)?)? })
    }
}

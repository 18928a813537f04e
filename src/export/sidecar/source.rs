//! Lines and excerpts of a sidecar's text, by byte offset.

use std::cell::Cell;

use crate::export::rules::{Finding, printable};

/// A line longer than this, as in XML without line ends, is quoted around the fault.
const LONG_LINE: usize = 280;
const LEAD: usize = 60;

pub struct Source<'a> {
    pub text: &'a str,
    /// The last offset asked for and its line. The next one is usually just after it.
    known: Cell<(usize, usize)>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, known: Cell::new((0, 1)) }
    }

    pub fn line(&self, at: usize) -> u32 {
        let at = at.min(self.text.len());
        let (from, line) = self.known.get();
        let between = memchr::memchr_iter(b'\n', &self.text.as_bytes()[from.min(at)..from.max(at)]).count();
        let line = if at >= from { line + between } else { line - between };
        self.known.set((at, line));
        line.try_into().unwrap_or(u32::MAX)
    }

    /// Gives a finding the line and the excerpt at this offset.
    pub fn locate(&self, finding: Finding, at: usize) -> Finding {
        let finding = finding.line(self.line(at));
        match self.excerpt(at) {
            excerpt if excerpt.is_empty() => finding,
            excerpt => finding.excerpt(&printable(&excerpt.replace('\t', " "))),
        }
    }

    fn excerpt(&self, at: usize) -> String {
        let text = self.text;
        let (before, after) = text.split_at(text.floor_char_boundary(at));
        let before = &before[before.ceil_char_boundary(before.len().saturating_sub(LONG_LINE + 1))..];
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_ascii_start();
        let after = &after[..after.floor_char_boundary(LONG_LINE + 4)];
        let after = after.split(['\n', '\r']).next().unwrap_or_default().trim_ascii_end();
        if before.len() + after.len() <= LONG_LINE {
            return format!("{before}{after}");
        }
        let lead = &before[before.ceil_char_boundary(before.len().saturating_sub(LEAD))..];
        let rest = &after[..after.floor_char_boundary(LONG_LINE - 2 * LEAD)];
        let cut = |part: &str, whole: &str| if part.len() < whole.len() { "…" } else { "" };
        format!("{}{lead}{rest}{}", cut(lead, before), cut(rest, after))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_found_in_any_order() {
        let source = Source::new("a\nb\r\nc\n");
        assert_eq!([5, 0, 2, 99, 1].map(|at| source.line(at)), [3, 1, 2, 4, 1]);
    }

    #[test]
    fn a_long_line_is_quoted_around_the_fault() {
        assert_eq!(Source::new("<a>\r\n  <b>x</b> \r\n</a>").excerpt(7), "<b>x</b>");
        let text = format!("{}<fault/>{}", "é".repeat(500), "é".repeat(500));
        let excerpt = Source::new(&text).excerpt(1000);
        assert_eq!(excerpt, format!("…{}<fault/>{}…", "é".repeat(30), "é".repeat(76)));
    }
}

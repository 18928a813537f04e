//! Mistakes in a profile, each with its line and the likely fix.

use std::ops::Range;

use crate::export::{rules::printable, schema::closest};

/// A mistake in a profile, with its line and the likely fix.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct ProfileError {
    pub line: usize,
    pub message: String,
}

/// A mistake at a range of bytes.
pub struct Mistake {
    span: Range<usize>,
    message: String,
}

impl Mistake {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    /// `written` is not a known `what`.
    pub fn unknown<'k>(
        span: Range<usize>,
        what: &str,
        written: &str,
        known: impl IntoIterator<Item = &'k str>,
    ) -> Self {
        let known: Vec<_> = known.into_iter().collect();
        let fix = match closest(written, known.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("choose from {}", known.join(", ")),
        };
        let written = &written[..written.floor_char_boundary(100)];
        Self::new(span, format!("`{written}` is not {what}; {fix}"))
    }

    pub fn in_toml(error: &toml::de::Error, source: &str) -> Self {
        let (span, message) = (error.span().unwrap_or(0..0), error.message().trim());
        if let Some(names) = message.strip_prefix("unknown field ") {
            let mut names = names.split('`').skip(1).step_by(2);
            return Self::unknown(span, "a key here", names.next().unwrap_or_default(), names);
        }
        let start = source[..source.floor_char_boundary(span.start)].rfind('\n').map_or(0, |end| end + 1);
        let line = source[start..].lines().next().unwrap_or_default().trim_ascii();
        let fix = if let Some(key) = message.strip_prefix("missing field ") {
            format!("add the key {key}")
        } else if line.contains(['“', '”', '‘', '’']) {
            "use straight quotation marks (\"), not a word processor's curly ones".into()
        } else if line.contains(|c: char| !c.is_ascii() && (c.is_whitespace() || c == '\u{200B}')) {
            "replace the no-break or other special space on this line with an ordinary one".into()
        } else if line.starts_with("```") {
            "remove the ``` lines that came with the copied text".into()
        } else if message.contains("expected usize") {
            return Self::new(span, "this is not a length; write a whole number without quotation marks, as in 80");
        } else if message.contains("expected a boolean") {
            "write true or false, without quotation marks".into()
        } else if message.contains("escape") {
            "put a pattern between single quotation marks, as in '\\d+'".into()
        } else if ["[require]", "[value]"].contains(&line) {
            format!("write [{line}], with double brackets")
        } else if message.contains("expected a sequence") {
            "write a list between square brackets, as in [\"a\", \"b\"]".into()
        } else if message.contains("duplicate") {
            "keep one, or start a new entry with [[require]] or [[value]]".into()
        } else {
            "write key = \"text\", key = 80, key = true or key = [\"a\", \"b\"]".into()
        };
        Self::new(span, format!("{message}; {fix}"))
    }

    pub fn locate(self, source: &[u8]) -> ProfileError {
        let before = &source[..self.span.start.min(source.len())];
        ProfileError { line: memchr::memchr_iter(b'\n', before).count() + 1, message: printable(&self.message).into() }
    }
}

use std::fmt;

use serde::{Deserialize, Serialize};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// An identifier in the form in which it is compared: trimmed, in NFC, with its letter case.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "String")]
pub struct Identifier(Box<str>);

impl Identifier {
    pub fn new(text: &str) -> Self {
        let text = text.trim();
        if text.is_ascii() || is_nfc(text) { Self(text.into()) } else { Self(text.nfc().collect::<String>().into()) }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<String> for Identifier {
    fn from(text: String) -> Self {
        Self::new(&text)
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// What an object is known by. MDTO names the source that issued a value; ToPX does not.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ObjectId {
    pub value: Identifier,
    pub source: Option<Identifier>,
}

impl ObjectId {
    /// Whether both can name one object. An identifier without a source matches any source, so
    /// that a dossier delivered in ToPX cannot come again in MDTO.
    pub fn matches(&self, other: &Self) -> bool {
        self.value == other.value && (self.source.is_none() || other.source.is_none() || self.source == other.source)
    }
}

impl fmt::Display for ObjectId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.source {
            Some(source) => write!(f, "{} ({source})", self.value),
            None => self.value.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn id(value: &str, source: Option<&str>) -> ObjectId {
        ObjectId { value: Identifier::new(value), source: source.map(Identifier::new) }
    }

    #[test]
    fn spacing_and_normalisation_do_not_count_but_case_does() {
        assert_eq!(Identifier::new(" cafe\u{301}\n"), Identifier::new("caf\u{e9}"));
        assert_ne!(Identifier::new("d1"), Identifier::new("D1"));
    }

    #[test]
    fn only_two_named_sources_can_tell_equal_values_apart() {
        assert!(id("1", None).matches(&id("1", Some("DMS"))));
        assert!(id("1", Some("DMS")).matches(&id("1", Some("DMS"))));
        assert!(!id("1", Some("DMS")).matches(&id("1", Some("ZS"))));
        assert!(!id("1", None).matches(&id("2", None)));
    }
}

//! What profiles and completeness need to know of one sidecar.

use std::borrow::Cow;

use crate::export::model::{Level, Standard};

const MAX_LABEL_CHARS: usize = 100;
const SEPARATOR: &str = "; ";

/// The values that nearly every sidecar has, and that so need no memory of their own.
const USUAL: [&str; 6] =
    ["Openbaar", "openbaar", "Beperkt openbaar", "Geen beperking", "Niet vertrouwelijk", "Vertrouwelijk"];

#[derive(Debug)]
pub struct Facts {
    pub standard: Standard,
    pub is_file: bool,
    pub level: Option<Level>,
    /// Where the object starts.
    pub line: u32,
    /// A bit for each main element that has a value, by its place in the schema.
    pub elements: u32,
    /// A bit for each requirement of the profile that the sidecar meets by itself.
    pub met: u64,
    /// A bit for each requirement whose condition holds.
    pub triggered: u64,
    pub access: Label,
    pub confidentiality: Label,
}

impl Facts {
    pub fn new(standard: Standard, is_file: bool, level: Option<Level>, line: u32) -> Self {
        let (access, confidentiality) = Default::default();
        Self { standard, is_file, level, line, elements: 0, met: 0, triggered: 0, access, confidentiality }
    }
}

/// The different values of an element as one short line, to count objects by.
#[derive(Debug, Default)]
pub struct Label(Cow<'static, str>);

impl Label {
    pub fn add(&mut self, value: &str) {
        let value = value.trim();
        if let (true, Some(usual)) = (self.0.is_empty(), USUAL.iter().find(|usual| **usual == value)) {
            self.0 = Cow::Borrowed(usual);
        } else if !value.is_empty() && !self.0.ends_with('…') {
            let value: String = value
                .split_whitespace()
                .flat_map(|word| [' '].into_iter().chain(word.chars()))
                .skip(1)
                .take(MAX_LABEL_CHARS + 1)
                .collect();
            if self.0.split(SEPARATOR).all(|known| known != value) {
                self.0 = cut(if self.0.is_empty() { value } else { [&*self.0, SEPARATOR, &value].concat() }).into();
            }
        }
    }

    pub fn get(&self) -> Option<&str> {
        Some(&*self.0).filter(|label| !label.is_empty())
    }
}

pub fn cut(text: String) -> String {
    if text.chars().nth(MAX_LABEL_CHARS).is_none() {
        return text;
    }
    text.chars().take(MAX_LABEL_CHARS - 1).chain(['…']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_names_each_value_once_and_stays_short() {
        let mut label = Label::default();
        label.add(" ");
        assert_eq!(label.get(), None);
        for value in ["Openbaar", "Na\n  75 jaar", "Openbaar", "Na 75 jaar"] {
            label.add(value);
        }
        assert_eq!(label.get(), Some("Openbaar; Na 75 jaar"));
        for n in 0..1000 {
            label.add(&format!("é{n}"));
        }
        assert_eq!(label.get().map(|label| label.chars().count()), Some(MAX_LABEL_CHARS));
    }
}

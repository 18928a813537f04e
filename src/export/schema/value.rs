//! The simple types of XML Schema 1.0 that the schemas use.

use std::num::IntErrorKind;

use super::{
    languages,
    time::{Duration, Form, Moment},
    uri,
};

#[derive(Clone, Copy)]
pub enum Value {
    /// A string of `min` to `max` characters.
    Text {
        min: usize,
        max: usize,
    },
    OneOf(&'static [&'static str]),
    /// A three-letter code from ToPX's list.
    LanguageCode,
    /// `xs:language`
    LanguageTag,
    Integer {
        min: i128,
        max: i128,
    },
    /// A point in time, in any of these forms.
    Time(&'static [Form]),
    Duration,
    Uri,
}

#[derive(Debug, PartialEq)]
pub enum Invalid {
    Empty,
    TooLong { length: usize, max: usize },
    Wrong,
}

impl Value {
    pub fn check(self, text: &str) -> Result<(), Invalid> {
        // XML Schema keeps the white space around a string, and drops it around all other types.
        let trimmed = text.trim_ascii();
        let valid = match self {
            Self::Text { max, .. } if text.len() > max && text.chars().count() > max => {
                return Err(Invalid::TooLong { length: text.chars().count(), max });
            }
            Self::Text { min, .. } => text.len() >= min,
            Self::OneOf(values) => values.contains(&text),
            Self::LanguageCode => languages::CODES.binary_search(&text).is_ok(),
            Self::LanguageTag => is_language_tag(trimmed),
            Self::Integer { min, max } => integer(trimmed).is_some_and(|n| (min..=max).contains(&n)),
            Self::Time(forms) => forms.iter().any(|&form| Moment::parse_as(form, trimmed).is_some()),
            Self::Duration => Duration::parse(trimmed).is_some(),
            Self::Uri => uri::is_reference(trimmed),
        };
        match (valid, trimmed) {
            (true, _) => Ok(()),
            (false, "") => Err(Invalid::Empty),
            (false, _) => Err(Invalid::Wrong),
        }
    }
}

/// An `xs:integer`. It has no bounds, so one that does not fit becomes the nearest that does.
pub fn integer(text: &str) -> Option<i128> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    match text.parse::<i128>() {
        Ok(number) => Some(number),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Some(i128::MAX),
        Err(error) if *error.kind() == IntErrorKind::NegOverflow => Some(i128::MIN),
        Err(_) => None,
    }
}

fn is_language_tag(text: &str) -> bool {
    text.split('-').enumerate().all(|(position, part)| {
        (1..=8).contains(&part.len())
            && part.bytes().all(|byte| byte.is_ascii_alphabetic() || (position > 0 && byte.is_ascii_digit()))
    })
}

//! The values that a profile allows for an element.

use std::borrow::Cow;

use foldhash::HashSet;
use unicode_normalization::UnicodeNormalization;

use crate::export::{rules::Value, schema::closest};

/// How many values a finding names, and how many are tried for the one that was meant.
const MAX_NAMED: usize = 20;
const MAX_TRIED: usize = 200;

#[derive(Debug)]
pub struct ValueList {
    written: Vec<String>,
    keys: HashSet<String>,
    longest: usize,
    ignore_case: bool,
}

impl ValueList {
    pub fn new(written: Vec<String>, ignore_case: bool) -> Self {
        let keys: HashSet<_> = written.iter().map(|value| key(value, ignore_case).into_owned()).collect();
        Self { longest: keys.iter().map(String::len).max().unwrap_or(0), written, keys, ignore_case }
    }

    pub fn contains(&self, value: &str) -> bool {
        // No normalisation or change of case shrinks a text to under a quarter.
        value.len() <= self.longest * 4 && self.keys.contains(&*key(value, self.ignore_case))
    }

    pub fn closest(&self, value: &str) -> Option<&str> {
        closest(value, self.written.iter().take(MAX_TRIED).map(String::as_str))
    }

    pub fn named(&self) -> Value {
        let more = (self.written.len() > MAX_NAMED).then_some("…");
        Value::any_of(self.written.iter().take(MAX_NAMED).map(String::as_str).chain(more))
    }
}

fn key(value: &str, ignore_case: bool) -> Cow<'_, str> {
    let composed: Cow<str> = if value.is_ascii() { value.into() } else { value.nfc().collect() };
    if ignore_case { composed.to_lowercase().into() } else { composed }
}

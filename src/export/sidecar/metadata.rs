//! Digests of the main elements of an archive or series, by which a resent one is compared (§15).

use std::collections::BTreeMap;

use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

use super::{
    Metadata,
    draft::MAX_NORMALISED_BYTES,
    tree::MAIN,
    validator::XSI,
    xml::{Event, Fault, Reader},
};
use crate::export::schema::Element;

/// What is hashed is a stored format: a mark for each start tag, attribute, text and end tag, then
/// its words in NFC, each ended by a space. XML allows none of the marks in text.
const START: u8 = 1;
const ATTRIBUTE: u8 = 2;
const TEXT: u8 = 3;
const END: u8 = 4;

pub fn digests<'a>(text: &'a str, object: &Element, max_depth: usize) -> Result<Metadata, Fault<'a>> {
    let mut reader = Reader::new(text, max_depth);
    let mut hashers = BTreeMap::new();
    let mut depth = 0;
    loop {
        match reader.next(false)? {
            Event::Start(name)
                if depth == MAIN
                    && let Some(main) = object.child(name) =>
            {
                hash_element(&mut reader, name, hashers.entry(main.name).or_insert_with(Sha256::new))?;
            }
            Event::Start(_) => depth += 1,
            Event::End => depth -= 1,
            Event::Eof => break,
            _ => {}
        }
    }
    Ok(hashers.into_iter().map(|(name, hasher)| (name.into(), hex::encode(hasher.finalize()))).collect())
}

fn hash_element<'a>(reader: &mut Reader<'a>, name: &'a str, hasher: &mut Sha256) -> Result<(), Fault<'a>> {
    let (mut event, mut depth, mut text) = (Event::Start(name), 0, String::new());
    loop {
        if matches!(event, Event::Start(_) | Event::End) {
            if !text.trim().is_empty() {
                hash(hasher, TEXT, &text);
            }
            text.clear();
        }
        match event {
            Event::Start(name) => {
                depth += 1;
                hash(hasher, START, name);
                for (_, attribute) in reader.attributes().filter(|(namespace, _)| *namespace != XSI) {
                    hash(hasher, ATTRIBUTE, attribute.name);
                    hash(hasher, ATTRIBUTE, &attribute.value);
                }
            }
            Event::Text(part) | Event::BadReference(part) => text.push_str(part),
            Event::Char(c) => text.push(c),
            Event::End | Event::Eof => {
                hash(hasher, END, "");
                depth -= 1;
                if depth == 0 {
                    return Ok(());
                }
            }
        }
        event = reader.next(true)?;
    }
}

fn hash(hasher: &mut Sha256, mark: u8, text: &str) {
    hasher.update([mark]);
    for word in text.split_ascii_whitespace() {
        if word.is_ascii() || word.len() > MAX_NORMALISED_BYTES {
            hasher.update(word);
        } else {
            hasher.update(word.nfc().collect::<String>());
        }
        hasher.update(b" ");
    }
}

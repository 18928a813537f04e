//! A text of any length in a form that a database can index.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

/// Holds the 255 characters of ToPX in any script, and two of it fit in PostgreSQL's index row.
const KEY_LIMIT: usize = 1024;

/// A sender's text as an indexed column. MDTO sets no length, so the tail of a longer one is
/// replaced by a digest of the whole. The same goes for NUL, which PostgreSQL cannot store.
/// The result is a stored format.
pub fn key(text: &str) -> Cow<'_, str> {
    if text.len() <= KEY_LIMIT && !text.contains('\0') {
        return text.into();
    }
    let head = text[..text.floor_char_boundary(KEY_LIMIT / 2)].split('\0').next().unwrap_or_default();
    format!("{head}…{}", hex::encode(Sha256::digest(text))).into()
}

/// Format 1 shortened the identifiers of holdings in another way, and its exports of a register still show that.
pub fn key_from_format_1(text: &str) -> Option<String> {
    let (head, digest) =
        text.rsplit_once("…sha256:").filter(|(head, digest)| head.len() > 890 && digest.len() == 64)?;
    Some(format!("{}…{digest}", &head[..head.floor_char_boundary(KEY_LIMIT / 2)]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_of_format_1_becomes_the_present_one() {
        let long = format!("x{}", "é".repeat(600));
        let old = format!("{}…sha256:{}", &long[..895], hex::encode(Sha256::digest(&long)));
        assert_eq!(key_from_format_1(&old).as_deref(), Some(&*key(&long)));
        assert_eq!(key_from_format_1("D1"), None);
    }

    #[test]
    fn long_texts_keep_distinct_keys_that_are_their_own_key() {
        let long = "é".repeat(3000);
        let (one, other) = (format!("{long}1"), format!("{long}2"));
        assert_ne!(key(&one), key(&other));
        assert_eq!(key(&key(&one)), key(&one));
        assert!(!key("a\0b").contains('\0'));
        assert_eq!(key(&"𝔞".repeat(255)), "𝔞".repeat(255));
    }
}

//! Our types to and from the few column types that both databases have.

use std::{borrow::Cow, error::Error, str::FromStr};

use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};
use sqlx::{Row, any::AnyRow};

use super::Result;
use crate::export::model::Time;

/// Holds the 255 characters of ToPX in any script, and two of it fit in PostgreSQL's index row.
const KEY_LIMIT: usize = 1024;

/// A sender's text as an indexed column. MDTO sets no length, so the tail of a longer one is
/// replaced by a digest of the whole. The same goes for NUL, which PostgreSQL cannot store.
pub fn key(text: &str) -> Cow<'_, str> {
    if text.len() <= KEY_LIMIT && !text.contains('\0') {
        return text.into();
    }
    let head = text[..text.floor_char_boundary(KEY_LIMIT - 128)].split('\0').next().unwrap_or_default();
    format!("{head}…sha256:{}", hex::encode(Sha256::digest(text))).into()
}

/// A count or size as a column.
pub fn integer(number: u64) -> i64 {
    number.try_into().unwrap_or(i64::MAX)
}

/// Reads columns that may be null.
pub trait Columns {
    fn text(&self, column: &str) -> Result<Option<String>>;
    fn count(&self, column: &str) -> Result<Option<u64>>;
    fn time(&self, column: &str) -> Result<Option<Time>>;

    fn json<T: DeserializeOwned>(&self, column: &str) -> Result<Option<T>> {
        self.text(column)?
            .map(|text| serde_json::from_str(&text).map_err(|error| undecodable(column, error)))
            .transpose()
    }

    fn parsed<T: FromStr<Err: Error + Send + Sync + 'static>>(&self, column: &str) -> Result<Option<T>> {
        self.text(column)?.map(|text| text.parse().map_err(|error| undecodable(column, error))).transpose()
    }

    /// A column that is never null, and holds one of the words that `parse` knows.
    fn word<T>(&self, column: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
        let text = self.text(column)?.unwrap_or_default();
        parse(&text).ok_or_else(|| undecodable(column, format!("unknown value {text:?}")))
    }
}

impl Columns for AnyRow {
    fn text(&self, column: &str) -> Result<Option<String>> {
        self.try_get(column)
    }

    fn count(&self, column: &str) -> Result<Option<u64>> {
        Ok(self.try_get::<Option<i64>, _>(column)?.map(i64::unsigned_abs))
    }

    fn time(&self, column: &str) -> Result<Option<Time>> {
        Ok(self.try_get::<Option<i64>, _>(column)?.map(Time::from_millis))
    }
}

pub fn undecodable(column: &str, error: impl Into<Box<dyn Error + Send + Sync>>) -> sqlx::Error {
    sqlx::Error::ColumnDecode { index: column.into(), source: error.into() }
}

pub fn to_json(value: &impl serde::Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| sqlx::Error::Encode(error.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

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

//! Our types to and from the few column types that both databases have.

use std::{error::Error, str::FromStr};

use serde::de::DeserializeOwned;
use sqlx::{Row, any::AnyRow};

use super::Result;
use crate::export::model::{Text, Time};

/// A count or size as a column.
pub fn integer(number: u64) -> i64 {
    number.try_into().unwrap_or(i64::MAX)
}

/// Reads columns that may be null.
pub trait Columns {
    fn text(&self, column: &str) -> Result<Option<String>>;
    fn count(&self, column: &str) -> Result<Option<u64>>;
    fn time(&self, column: &str) -> Result<Option<Time>>;

    /// A text whose Dutch wording is in the column with `_nl` after its name. Format 1 stored no Dutch.
    fn worded(&self, column: &str) -> Result<Option<Text<String>>> {
        let nl = self.text(&format!("{column}_nl"))?;
        Ok(self.text(column)?.map(|en| Text { nl: nl.unwrap_or_else(|| en.clone()), en }))
    }

    fn flag(&self, column: &str) -> Result<bool> {
        Ok(self.count(column)?.is_some_and(|number| number != 0))
    }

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

//! A delivery's findings and entries, stored 500 to a row.
//!
//! They are written once and read in order, so a row each would only cost time: 110,000 entries
//! are 220 rows. An item's number gives its row, which makes the last page as quick as the first.

use std::ops::Range;

use rayon::prelude::*;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use sqlx::AnyConnection;

use crate::{
    export::{
        checker::{Entry, Span},
        format::{FileFormat, Identification},
        model::{Algorithm, EntryPath, Level, ObjectId},
        rules::Finding,
    },
    service::database::{Result, columns::undecodable, integer},
};

/// Part of the stored format.
const PAGE: u64 = 500;

/// A folder or file as it is stored.
#[derive(Clone, Debug, Deserialize)]
pub struct StoredEntry {
    /// As text: see [`EntryPath::to_text`].
    pub path: String,
    pub parent: Option<u32>,
    pub descendants: u32,
    pub content: Option<Span>,
    pub sidecar: Option<(String, Span)>,
    pub sidecar_crc: Option<u32>,
    pub level: Option<Level>,
    pub identifiers: Vec<ObjectId>,
    pub title: Option<String>,
    /// The digest is in hex.
    pub checksum: Option<(Algorithm, String)>,
    /// Entries of format versions 1 and 2 end before it.
    #[serde(default)]
    pub format: Option<FileFormat>,
}

/// The same fields, borrowed. As a tuple it is written without their names.
type EntryFields<'a> = (
    &'a EntryPath,
    Option<u32>,
    u32,
    Option<(u64, u64)>,
    Option<(&'a EntryPath, (u64, u64))>,
    Option<u32>,
    Option<Level>,
    &'a [ObjectId],
    Option<&'a str>,
    Option<(Algorithm, String)>,
    Option<&'a Identification>,
);

fn fields(entry: &Entry) -> EntryFields<'_> {
    (
        &entry.path,
        entry.parent,
        entry.descendants,
        entry.content.map(|span| (span.offset, span.size)),
        entry.sidecar.as_ref().map(|(path, span)| (path, (span.offset, span.size))),
        entry.sidecar_crc,
        entry.level,
        &entry.identifiers,
        entry.title.as_deref(),
        entry.checksum.as_ref().map(|checksum| (checksum.algorithm, hex::encode(&checksum.digest))),
        entry.format.as_ref(),
    )
}

/// Rows that are ready to be inserted. Making them takes all cores, so do it off the runtime.
pub struct Encoded {
    list: &'static str,
    rows: Vec<Vec<u8>>,
}

pub fn encode_entries(entries: &[Entry]) -> Result<Encoded> {
    let rows = entries.par_chunks(PAGE as usize).map(|page| encode(&page.iter().map(fields).collect::<Vec<_>>()));
    Ok(Encoded { list: "entries", rows: rows.collect::<Result<_>>()? })
}

pub fn encode_findings(findings: &[Finding]) -> Result<Encoded> {
    Ok(Encoded { list: "findings", rows: findings.par_chunks(PAGE as usize).map(encode).collect::<Result<_>>()? })
}

fn encode(items: &[impl Serialize]) -> Result<Vec<u8>> {
    let json = serde_json::to_vec(items).map_err(|error| sqlx::Error::Encode(error.into()))?;
    let mut row = lz4_flex::compress_prepend_size(&json);
    row.shrink_to_fit();
    Ok(row)
}

fn decode<T: DeserializeOwned>(row: &[u8]) -> Result<Vec<T>> {
    let json = lz4_flex::decompress_size_prepended(row).map_err(|error| undecodable("items", error))?;
    serde_json::from_slice(&json).map_err(|error| undecodable("items", error))
}

pub async fn insert(connection: &mut AnyConnection, delivery: i64, encoded: Encoded) -> Result<()> {
    for (number, items) in (0_i64..).zip(encoded.rows) {
        sqlx::query("INSERT INTO pages (delivery, list, number, items) VALUES ($1, $2, $3, $4)")
            .bind(delivery)
            .bind(encoded.list)
            .bind(number)
            .bind(items)
            .execute(&mut *connection)
            .await?;
    }
    Ok(())
}

/// The findings with these numbers, all of which must exist.
pub async fn findings(connection: &mut AnyConnection, delivery: i64, numbers: Range<u64>) -> Result<Vec<Finding>> {
    read(connection, delivery, "findings", numbers).await
}

/// The entries with these numbers, all of which must exist.
pub async fn entries(connection: &mut AnyConnection, delivery: i64, numbers: Range<u64>) -> Result<Vec<StoredEntry>> {
    read(connection, delivery, "entries", numbers).await
}

/// The numbers from this one to the end of its row: what reading it gives at no further cost.
pub fn rest_of_row(number: u64) -> Range<u64> {
    number..(number / PAGE + 1) * PAGE
}

async fn read<T: DeserializeOwned>(
    connection: &mut AnyConnection,
    delivery: i64,
    list: &str,
    numbers: Range<u64>,
) -> Result<Vec<T>> {
    if numbers.is_empty() {
        return Ok(Vec::new());
    }
    let rows: Vec<Vec<u8>> = sqlx::query_scalar(
        "SELECT items FROM pages WHERE delivery = $1 AND list = $2 AND number BETWEEN $3 AND $4 ORDER BY number",
    )
    .bind(delivery)
    .bind(list)
    .bind(integer(numbers.start / PAGE))
    .bind(integer((numbers.end - 1) / PAGE))
    .fetch_all(connection)
    .await?;
    let mut items = Vec::new();
    for row in rows {
        items.extend(decode::<T>(&row)?);
    }
    let wanted = (numbers.end - numbers.start) as usize;
    let items: Vec<_> = items.into_iter().skip((numbers.start % PAGE) as usize).take(wanted).collect();
    if items.len() == wanted { Ok(items) } else { Err(undecodable("items", format!("a page of {list} is missing"))) }
}

//! Sums over the table `deliveries`.

use jiff::civil::Date;
use sqlx::{AnyConnection, Row, any::AnyRow};

use crate::{
    export::{
        model::{Identifier, Isil, Time},
        report::Status,
    },
    service::{
        database::{Columns, Result},
        delivery::Filter,
    },
};

/// The totals of the deliveries that have the same date, sender, archive and status.
pub struct Group {
    pub date: Date,
    pub sender: Option<Isil>,
    pub archive_id: Option<Identifier>,
    pub status: Status,
    pub deliveries: u64,
    pub file_count: u64,
    pub content_bytes: u64,
    pub container_bytes: u64,
}

/// One query, so that totals by day, sender and archive agree while deliveries arrive.
pub async fn groups(connection: &mut AnyConnection, filter: &Filter) -> Result<Vec<Group>> {
    let select = "SELECT MIN(received_at) AS first_at, MIN(sender) AS sender, archive_id, status,
                         COUNT(*) AS deliveries, CAST(SUM(file_count) AS BIGINT) AS file_count,
                         CAST(SUM(content_bytes) AS BIGINT) AS content_bytes,
                         CAST(SUM(container_bytes) AS BIGINT) AS container_bytes
                  FROM deliveries";
    let rows = filter
        .conditions()?
        .fetch(connection, select, "GROUP BY received_at / 86400000, sender_key, archive_id, status", i64::MAX)
        .await?;
    rows.iter().map(from_row).collect()
}

fn from_row(row: &AnyRow) -> Result<Group> {
    Ok(Group {
        date: Time::from_millis(row.try_get("first_at")?).date(),
        sender: row.parsed("sender")?,
        archive_id: row.text("archive_id")?.map(Identifier::from),
        status: row.word("status", Status::parse)?,
        deliveries: row.count("deliveries")?.unwrap_or(0),
        file_count: row.count("file_count")?.unwrap_or(0),
        content_bytes: row.count("content_bytes")?.unwrap_or(0),
        container_bytes: row.count("container_bytes")?.unwrap_or(0),
    })
}

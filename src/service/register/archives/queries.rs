//! Archives, and whose they are.

use serde::Serialize;
use sqlx::{AnyConnection, Row, any::AnyRow};
use utoipa::ToSchema;

use crate::{
    export::model::{Identifier, Isil, Time},
    service::database::{Columns, Conditions, Page, Paging, Result, Transaction, key},
};

#[derive(Clone, Debug)]
pub struct ArchiveRow {
    pub number: i64,
    pub id: Identifier,
    /// As staff registered it. A delivered title goes before it.
    pub title: Option<String>,
    pub profile: Option<String>,
    pub auto_release: bool,
    pub registered_at: Option<Time>,
    /// Raised by every transaction that takes its [`lock`].
    pub version: i64,
}

/// What the accepted and released deliveries of an archive add up to.
#[derive(Clone, Copy, Debug, Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Totals {
    pub delivery_count: u64,
    pub file_count: u64,
    pub content_bytes: u64,
}

/// Takes the lock under which an archive's register, owner and releases change. It gives the version
/// that the archive had, if there is such an archive.
pub async fn lock(transaction: &mut Transaction, id: &Identifier) -> Result<Option<i64>> {
    transaction.lock("archive", &key(id.as_str())).await?;
    let query = sqlx::query_scalar("UPDATE archives SET version = version + 1 WHERE id = $1 RETURNING version");
    let raised: Option<i64> = query.bind(key(id.as_str()).into_owned()).fetch_optional(&mut **transaction).await?;
    Ok(raised.map(|version| version - 1))
}

pub async fn get(connection: &mut AnyConnection, id: &Identifier) -> Result<Option<ArchiveRow>> {
    let query = sqlx::query("SELECT * FROM archives WHERE id = $1").bind(key(id.as_str()).into_owned());
    query.fetch_optional(connection).await?.as_ref().map(from_row).transpose()
}

/// Needs the archive's lock.
pub async fn get_or_create(transaction: &mut Transaction, id: &Identifier) -> Result<ArchiveRow> {
    if let Some(archive) = get(transaction, id).await? {
        return Ok(archive);
    }
    let insert = sqlx::query("INSERT INTO archives (id) VALUES ($1)").bind(key(id.as_str()).into_owned());
    insert.execute(&mut **transaction).await?;
    get(transaction, id).await?.ok_or(sqlx::Error::RowNotFound)
}

/// Saves what staff registered.
pub async fn update(connection: &mut AnyConnection, archive: &ArchiveRow) -> Result<()> {
    sqlx::query("UPDATE archives SET title = $2, profile = $3, auto_release = $4, registered_at = $5 WHERE number = $1")
        .bind(archive.number)
        .bind(&archive.title)
        .bind(&archive.profile)
        .bind(i64::from(archive.auto_release))
        .bind(archive.registered_at.map(Time::millis))
        .execute(connection)
        .await
        .map(drop)
}

pub async fn set_senders(connection: &mut AnyConnection, archive: i64, senders: &[Isil]) -> Result<()> {
    sqlx::query("DELETE FROM archive_senders WHERE archive = $1").bind(archive).execute(&mut *connection).await?;
    for sender in senders {
        sqlx::query(
            "INSERT INTO archive_senders (archive, sender_key, sender) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
        )
        .bind(archive)
        .bind(sender.key())
        .bind(sender.as_str())
        .execute(&mut *connection)
        .await?;
    }
    Ok(())
}

pub async fn registered_senders(connection: &mut AnyConnection, archive: i64) -> Result<Vec<Isil>> {
    let query = sqlx::query("SELECT sender FROM archive_senders WHERE archive = $1 ORDER BY sender_key");
    let rows = query.bind(archive).fetch_all(connection).await?;
    rows.iter().map(|row| row.word("sender", |text| text.parse().ok())).collect()
}

/// The senders that staff registered or, without any, the sender of the first delivery that opened
/// the archive or by whose release staff gave it. Empty if the archive is nobody's.
pub async fn owners(connection: &mut AnyConnection, archive: i64) -> Result<Vec<Isil>> {
    let registered = registered_senders(connection, archive).await?;
    if !registered.is_empty() {
        return Ok(registered);
    }
    Ok(Vec::from_iter(opener(connection, archive).await?))
}

/// Whose the archive is when staff have registered no senders.
pub async fn opener(connection: &mut AnyConnection, archive: i64) -> Result<Option<Isil>> {
    let query = sqlx::query(
        "SELECT sender FROM deliveries
         WHERE number = (SELECT delivery FROM origins WHERE archive = $1 AND makes_owner = 1 ORDER BY number LIMIT 1)",
    );
    let first = query.bind(archive).fetch_optional(connection).await?;
    Ok(first.map(|row| row.parsed("sender")).transpose()?.flatten())
}

/// In the order in which they became known. `owner` is as in [`owners`].
pub async fn list(connection: &mut AnyConnection, owner: Option<&Isil>, paging: Paging) -> Result<Page<ArchiveRow>> {
    let owned = "EXISTS (SELECT 1 FROM archive_senders WHERE archive = archives.number AND sender_key = ?)
        OR (NOT EXISTS (SELECT 1 FROM archive_senders WHERE archive = archives.number)
            AND ? = (SELECT sender_key FROM deliveries WHERE deliveries.number = (
                SELECT delivery FROM origins WHERE archive = archives.number AND makes_owner = 1
                ORDER BY origins.number LIMIT 1)))";
    let rows = Conditions::default()
        .and(owned, owner.map(Isil::key))?
        .and("number > ?", paging.cursor)?
        .fetch(connection, "SELECT * FROM archives", "ORDER BY number", paging.rows())
        .await?;
    Ok(paging.cut(rows.iter().map(from_row).collect::<Result<_>>()?, |archive| archive.number))
}

pub async fn totals(connection: &mut AnyConnection, archive: &ArchiveRow) -> Result<Totals> {
    let row = sqlx::query(
        "SELECT COUNT(*) AS deliveries, CAST(SUM(file_count) AS BIGINT) AS files,
                CAST(SUM(content_bytes) AS BIGINT) AS bytes
         FROM deliveries WHERE archive_id = $1 AND status IN ('accepted', 'released')",
    )
    .bind(archive.id.as_str())
    .fetch_one(connection)
    .await?;
    Ok(Totals {
        delivery_count: row.count("deliveries")?.unwrap_or(0),
        file_count: row.count("files")?.unwrap_or(0),
        content_bytes: row.count("bytes")?.unwrap_or(0),
    })
}

fn from_row(row: &AnyRow) -> Result<ArchiveRow> {
    Ok(ArchiveRow {
        number: row.try_get("number")?,
        id: row.try_get::<String, _>("id")?.into(),
        title: row.text("title")?,
        profile: row.text("profile")?,
        auto_release: row.try_get::<i64, _>("auto_release")? != 0,
        registered_at: row.time("registered_at")?,
        version: row.try_get("version")?,
    })
}

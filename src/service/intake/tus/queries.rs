//! The `uploads` table.

use sqlx::{AnyConnection, any::AnyRow};
use uuid::Uuid;

use crate::{
    export::model::{DeliveryId, Time},
    service::database::{Columns, Conditions, Page, Paging, Result, integer},
};

#[derive(Clone, Debug)]
pub struct Upload {
    pub id: Uuid,
    pub owner: String,
    pub volume: String,
    pub metadata: String,
    pub length: u64,
    pub received: u64,
    /// How often a request has asked for the lock on the file. When it rises, whoever has the lock lets go.
    pub lock_requests: u64,
    pub expires_at: Time,
    pub delivery: Option<DeliveryId>,
}

fn from_row(row: &AnyRow) -> Result<Upload> {
    Ok(Upload {
        id: row.word("id", |id| id.parse().ok())?,
        owner: row.text("owner")?.unwrap_or_default(),
        volume: row.text("volume")?.unwrap_or_default(),
        metadata: row.text("metadata")?.unwrap_or_default(),
        length: row.count("announced_bytes")?.unwrap_or(0),
        received: row.count("received_bytes")?.unwrap_or(0),
        lock_requests: row.count("lock_requests")?.unwrap_or(0),
        expires_at: row.time("expires_at")?.unwrap_or_else(Time::now),
        delivery: row.parsed("delivery_id")?,
    })
}

pub async fn insert(connection: &mut AnyConnection, upload: &Upload) -> Result<()> {
    sqlx::query(
        "INSERT INTO uploads (id, owner, volume, metadata, announced_bytes, expires_at) VALUES ($1, $2, $3, $4, $5, $6)",
    )
    .bind(upload.id.to_string())
    .bind(&upload.owner)
    .bind(&upload.volume)
    .bind(&upload.metadata)
    .bind(integer(upload.length))
    .bind(upload.expires_at.millis())
    .execute(connection)
    .await
    .map(drop)
}

pub async fn get(connection: &mut AnyConnection, id: Uuid) -> Result<Option<Upload>> {
    let query = sqlx::query("SELECT * FROM uploads WHERE id = $1").bind(id.to_string());
    query.fetch_optional(connection).await?.as_ref().map(from_row).transpose()
}

/// Those that can still be resumed, oldest first.
pub async fn unfinished(connection: &mut AnyConnection, owner: Option<String>, paging: Paging) -> Result<Page<Upload>> {
    let rows = Conditions::default()
        .and("delivery_id IS NULL AND expires_at > ?", Some(Time::now().millis()))?
        .and("owner = ?", owner)?
        .and("number > ?", paging.cursor)?
        .fetch(connection, "SELECT * FROM uploads", "ORDER BY number", paging.rows())
        .await?;
    let page = paging.cut(rows, |row| sqlx::Row::get(row, "number"));
    Ok(Page { items: page.items.iter().map(from_row).collect::<Result<_>>()?, next: page.next })
}

/// Records the offset, the expiry and the delivery, and says whether the upload still exists.
pub async fn update(connection: &mut AnyConnection, upload: &Upload) -> Result<bool> {
    let query = sqlx::query("UPDATE uploads SET received_bytes = $2, expires_at = $3, delivery_id = $4 WHERE id = $1")
        .bind(upload.id.to_string())
        .bind(integer(upload.received))
        .bind(upload.expires_at.millis())
        .bind(upload.delivery.map(|id| id.to_string()));
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

pub async fn request_lock(connection: &mut AnyConnection, id: Uuid) -> Result<()> {
    let query = sqlx::query("UPDATE uploads SET lock_requests = lock_requests + 1 WHERE id = $1");
    query.bind(id.to_string()).execute(connection).await.map(drop)
}

pub async fn delete(connection: &mut AnyConnection, id: Uuid) -> Result<()> {
    sqlx::query("DELETE FROM uploads WHERE id = $1").bind(id.to_string()).execute(connection).await.map(drop)
}

pub async fn delete_expired(connection: &mut AnyConnection) -> Result<()> {
    let query = sqlx::query("DELETE FROM uploads WHERE expires_at <= $1");
    query.bind(Time::now().millis()).execute(connection).await.map(drop)
}

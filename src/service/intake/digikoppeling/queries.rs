//! The transfers in the database.

use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use sqlx::{AnyConnection, Row, any::AnyRow};
use uuid::Uuid;

use super::{
    message::{Failure, FileStatus},
    transfer::{Transfer, TransferStatus},
};
use crate::{
    export::model::{Isil, Time},
    service::database::{Columns, Conditions, Dialect, Page, Paging, Result, Transaction, integer},
};

/// Transfers taken up in one round.
const BATCH: i64 = 200;

pub async fn insert(connection: &mut AnyConnection, transfer: &Transfer) -> Result<()> {
    sqlx::query(
        "INSERT INTO digikoppeling_transfers (id, direction, status, sender, sender_key, actor, file_key, name, url, created_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)",
    )
    .bind(transfer.id.to_string())
    .bind(word(transfer.direction))
    .bind(word(transfer.status))
    .bind(transfer.sender.as_str())
    .bind(transfer.sender.key())
    .bind(transfer.actor.as_str())
    .bind(transfer.file_key.as_str())
    .bind(transfer.name.as_str())
    .bind(transfer.url.as_deref())
    .bind(transfer.created_at.millis())
    .execute(&mut *connection)
    .await?;
    save(connection, transfer).await
}

/// Writes what can change. The transfer is locked, or new.
pub async fn save(connection: &mut AnyConnection, transfer: &Transfer) -> Result<()> {
    sqlx::query(
        "UPDATE digikoppeling_transfers
         SET status = $2, name = $3, context_id = $4, size = $5, checksum = $6, received_bytes = $7, validator = $8,
             due_at = $9, expires_at = $10, ended_at = $11, holder = $12, tries = $13, failure = $14,
             failure_status = $15, delivery = $16
         WHERE id = $1",
    )
    .bind(transfer.id.to_string())
    .bind(word(transfer.status))
    .bind(transfer.name.as_str())
    .bind(transfer.context_id.as_deref())
    .bind(transfer.size.map(integer))
    .bind(transfer.checksum.as_ref().map(|checksum| json!(checksum).to_string()))
    .bind(integer(transfer.received_bytes))
    .bind(transfer.validator.as_deref())
    .bind(transfer.due_at.map(Time::millis))
    .bind(transfer.expires_at.map(Time::millis))
    .bind(transfer.ended_at.map(Time::millis))
    .bind(transfer.holder.as_deref())
    .bind(json!(transfer.tries).to_string())
    .bind(transfer.failure.as_ref().map(|failure| failure.reason.as_str()))
    .bind(transfer.failure.as_ref().map(|failure| failure.status.as_str()))
    .bind(transfer.delivery_id.map(|id| id.to_string()))
    .execute(connection)
    .await
    .map(drop)
}

pub async fn get(connection: &mut AnyConnection, id: Uuid) -> Result<Option<Transfer>> {
    let query = sqlx::query("SELECT * FROM digikoppeling_transfers WHERE id = $1").bind(id.to_string());
    query.fetch_optional(connection).await?.as_ref().map(from_row).transpose()
}

/// Gets a transfer, which nobody else can then change until the transaction ends.
pub async fn lock(transaction: &mut Transaction, id: Uuid) -> Result<Option<Transfer>> {
    let sql = Dialect::of(transaction).pick(
        "SELECT * FROM digikoppeling_transfers WHERE id = $1 FOR UPDATE",
        "SELECT * FROM digikoppeling_transfers WHERE id = $1",
    );
    sqlx::query(sql).bind(id.to_string()).fetch_optional(&mut **transaction).await?.as_ref().map(from_row).transpose()
}

/// Newest first.
pub async fn list(
    connection: &mut AnyConnection,
    status: Option<TransferStatus>,
    sender: Option<&Isil>,
    paging: Paging,
) -> Result<Page<Transfer>> {
    let rows = Conditions::default()
        .and("status = ?", status.map(word))?
        .and("sender_key = ?", sender.map(Isil::key))?
        .and("number < ?", paging.cursor)?
        .fetch(connection, "SELECT * FROM digikoppeling_transfers", "ORDER BY number DESC", paging.rows())
        .await?;
    Ok(paging.cut(from_rows(&rows)?, |transfer| transfer.number))
}

/// A sender's transfers of one file that are under way or delivered, newest first.
pub async fn of_file(connection: &mut AnyConnection, sender: &Isil, file_key: &str) -> Result<Vec<Transfer>> {
    let query = sqlx::query(
        "SELECT * FROM digikoppeling_transfers
         WHERE sender_key = $1 AND file_key = $2 AND status NOT IN ('failed', 'replaced') ORDER BY number DESC",
    );
    from_rows(&query.bind(sender.key()).bind(file_key).fetch_all(connection).await?)
}

/// What is due, and what `me` holds or a replica that is gone held. A message waits for a PUSH, so
/// those come first.
pub async fn actionable(connection: &mut AnyConnection, me: &str) -> Result<Vec<Transfer>> {
    let query = sqlx::query(
        "SELECT * FROM digikoppeling_transfers
         WHERE (status = 'queued' AND (due_at <= $2 OR direction = 'push'))
            OR (status IN ('fetching', 'receiving', 'verifying')
                AND (holder = $1 OR holder NOT IN (SELECT id FROM replicas)))
         ORDER BY direction DESC, number LIMIT $3",
    );
    from_rows(&query.bind(me).bind(Time::now().millis()).bind(BATCH).fetch_all(connection).await?)
}

/// The pushed files whose time has run out while nobody is at work on them.
pub async fn overdue(connection: &mut AnyConnection) -> Result<Vec<Transfer>> {
    let query = sqlx::query(
        "SELECT * FROM digikoppeling_transfers
         WHERE status IN ('awaiting-message', 'queued', 'verifying') AND direction = 'push' AND expires_at <= $1
           AND (holder IS NULL OR holder NOT IN (SELECT id FROM replicas))
         LIMIT $2",
    );
    from_rows(&query.bind(Time::now().millis()).bind(BATCH).fetch_all(connection).await?)
}

/// Whether a running replica is at work on it.
pub async fn is_held(connection: &mut AnyConnection, transfer: &Transfer) -> Result<bool> {
    let query = sqlx::query("SELECT id FROM replicas WHERE id = $1").bind(transfer.holder.as_deref());
    Ok(query.fetch_optional(connection).await?.is_some())
}

fn word(value: impl Serialize) -> String {
    json!(value).as_str().unwrap_or_default().to_owned()
}

fn from_word<T: DeserializeOwned>(word: &str) -> Option<T> {
    serde_json::from_value(Value::from(word)).ok()
}

fn from_rows(rows: &[AnyRow]) -> Result<Vec<Transfer>> {
    rows.iter().map(from_row).collect()
}

fn from_row(row: &AnyRow) -> Result<Transfer> {
    let failure_status: Option<FileStatus> = row.text("failure_status")?.as_deref().and_then(from_word);
    Ok(Transfer {
        id: row.word("id", |id| id.parse().ok())?,
        direction: row.word("direction", from_word)?,
        status: row.word("status", from_word)?,
        sender: row.word("sender", |code| code.parse().ok())?,
        name: row.try_get("name")?,
        url: row.text("url")?,
        context_id: row.text("context_id")?,
        size: row.count("size")?,
        checksum: row.json("checksum")?,
        received_bytes: row.count("received_bytes")?.unwrap_or(0),
        failure: failure_status.zip(row.text("failure")?).map(|(status, reason)| Failure { status, reason }),
        delivery_id: row.parsed("delivery")?,
        created_at: Time::from_millis(row.try_get("created_at")?),
        due_at: row.time("due_at")?,
        expires_at: row.time("expires_at")?,
        ended_at: row.time("ended_at")?,
        number: row.try_get("number")?,
        actor: row.try_get("actor")?,
        file_key: row.try_get("file_key")?,
        validator: row.text("validator")?,
        holder: row.text("holder")?,
        tries: row.json("tries")?.unwrap_or_default(),
    })
}

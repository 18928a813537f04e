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

/// The most transfers that one sweep expires.
const BATCH: i64 = 200;

/// Adds a transfer, or writes what can change of one that is there.
pub async fn upsert(connection: &mut AnyConnection, transfer: &Transfer) -> Result<()> {
    let failure = transfer.failure.as_ref();
    sqlx::query(
        "INSERT INTO digikoppeling_transfers (id, direction, sender, sender_key, actor, file_key, url, created_at,
             status, name, context_id, size, checksum, received_bytes, validator, due_at, expires_at, ended_at, tries,
             failure, failure_nl, failure_status, delivery)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19,
             $20, $21, $22, $23)
         ON CONFLICT (id) DO UPDATE
         SET status = $9, name = $10, context_id = $11, size = $12, checksum = $13, received_bytes = $14,
             validator = $15, due_at = $16, expires_at = $17, ended_at = $18, tries = $19, failure = $20,
             failure_nl = $21, failure_status = $22, delivery = $23",
    )
    .bind(transfer.id.to_string())
    .bind(word(transfer.direction))
    .bind(transfer.sender.as_str())
    .bind(transfer.sender.key())
    .bind(transfer.actor.as_str())
    .bind(transfer.file_key.as_str())
    .bind(transfer.url.as_deref())
    .bind(transfer.created_at.millis())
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
    .bind(json!(transfer.tries).to_string())
    .bind(failure.map(|failure| failure.reason.en.as_str()))
    .bind(failure.map(|failure| failure.reason.nl.as_str()))
    .bind(failure.map(|failure| failure.status.as_str()))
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

/// The pushed files whose time has run out.
pub async fn overdue(connection: &mut AnyConnection) -> Result<Vec<Transfer>> {
    let query = sqlx::query(
        "SELECT * FROM digikoppeling_transfers
         WHERE status IN ('awaiting-message', 'queued', 'verifying') AND direction = 'push' AND expires_at <= $1
         LIMIT $2",
    );
    from_rows(&query.bind(Time::now().millis()).bind(BATCH).fetch_all(connection).await?)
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
    let reason = row.worded("failure")?;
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
        failure: failure_status.zip(reason).map(|(status, reason)| Failure { status, reason }),
        delivery_id: row.parsed("delivery")?,
        created_at: Time::from_millis(row.try_get("created_at")?),
        due_at: row.time("due_at")?,
        expires_at: row.time("expires_at")?,
        ended_at: row.time("ended_at")?,
        number: row.try_get("number")?,
        actor: row.try_get("actor")?,
        file_key: row.try_get("file_key")?,
        validator: row.text("validator")?,
        tries: row.json("tries")?.unwrap_or_default(),
    })
}

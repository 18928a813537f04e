//! Moves a delivery from its first byte to its verdict.
//!
//! Every step names the status and the holder that it expects, and says whether it took effect. So
//! a replica whose lease ran out can no longer change what another has taken over.

use sqlx::{AnyConnection, AssertSqlSafe};

use super::{Channel, Delivery, Kind};
use crate::{
    export::{
        checker::{Declared, RuleCount},
        model::{DeliveryId, Identifier, Isil, Text, Time},
        report::{Status, Summary},
    },
    service::database::{Columns, Result, columns::to_json, integer, key},
};

pub struct NewDelivery<'a> {
    pub id: DeliveryId,
    pub name: &'a str,
    pub channel: Channel,
    pub sender: Option<&'a Isil>,
    /// As the name gives it. The verdict replaces it.
    pub archive_id: Option<&'a Identifier>,
    pub declared: Declared,
    pub announced_bytes: Option<u64>,
}

pub async fn begin(connection: &mut AnyConnection, new: NewDelivery<'_>, holder: &str) -> Result<Delivery> {
    let row = sqlx::query(
        "INSERT INTO deliveries (id, name, status, channel, sender, sender_key, archive_id, expected_files,
                                 expected_bytes, announced_bytes, received_at, holder)
         VALUES ($1, $2, 'receiving', $3, $4, $5, $6, $7, $8, $9, $10, $11) RETURNING *",
    )
    .bind(new.id.to_string())
    .bind(new.name)
    .bind(new.channel.as_str())
    .bind(new.sender.map(Isil::as_str))
    .bind(new.sender.map(Isil::key))
    .bind(new.archive_id.map(|id| key(id.as_str()).into_owned()))
    .bind(new.declared.files.map(integer))
    .bind(new.declared.bytes.map(integer))
    .bind(new.announced_bytes.map(integer))
    .bind(Time::now().millis())
    .bind(holder)
    .fetch_all(connection)
    .await?;
    Delivery::from_row(row.first().ok_or(sqlx::Error::RowNotFound)?)
}

/// Records a transfer that failed before `qz` had all its bytes, as an `interrupted` delivery.
pub async fn record_broken_transfer(
    connection: &mut AnyConnection,
    new: NewDelivery<'_>,
    received: u64,
    reason: &Text<String>,
    transfer: uuid::Uuid,
) -> Result<DeliveryId> {
    let delivery = begin(connection, new, "").await?;
    interrupt(connection, delivery.number, received, &reason.en).await?;
    let_go(connection, delivery.number, "", false).await?;
    let details = serde_json::json!({"reason": reason, "receivedBytes": received, "transferId": transfer});
    super::events::append(connection, delivery.number, super::events::SERVICE, "interrupted", details).await?;
    Ok(delivery.id)
}

pub async fn note_progress(connection: &mut AnyConnection, id: DeliveryId, bytes: u64) -> Result<()> {
    sqlx::query("UPDATE deliveries SET received_bytes = $2 WHERE id = $1 AND status = 'receiving'")
        .bind(id.to_string())
        .bind(integer(bytes))
        .execute(connection)
        .await
        .map(drop)
}

/// `receiving` to `checking`. With `keep`, the holder goes on to check it; without, it is queued.
pub async fn store(
    connection: &mut AnyConnection,
    number: i64,
    holder: &str,
    (bytes, sha256): (u64, &str),
    keep: bool,
) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE deliveries SET status = 'checking', container_bytes = $3, received_bytes = $3, container_sha256 = $4,
                               stored_at = $5, holder = $6, attempts = $7
         WHERE number = $1 AND holder = $2 AND status = 'receiving'",
    )
    .bind(number)
    .bind(holder)
    .bind(integer(bytes))
    .bind(sha256)
    .bind(Time::now().millis())
    .bind(keep.then_some(holder))
    .bind(i64::from(keep));
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

/// `receiving` to `interrupted`. It stays held until its bytes are removed.
pub async fn interrupt(connection: &mut AnyConnection, number: i64, bytes: u64, reason: &str) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE deliveries SET status = 'interrupted', received_bytes = $2, failure = $3
         WHERE number = $1 AND status = 'receiving'",
    );
    Ok(query.bind(number).bind(integer(bytes)).bind(reason).execute(connection).await?.rows_affected() == 1)
}

/// Removes an arrival that turned out to repeat another delivery.
pub async fn forget(connection: &mut AnyConnection, number: i64) -> Result<()> {
    let query = sqlx::query("DELETE FROM deliveries WHERE number = $1 AND status = 'receiving'");
    query.bind(number).execute(connection).await.map(drop)
}

/// Takes a delivery from its holder. With `refund`, the attempt that it was on does not count.
pub async fn let_go(connection: &mut AnyConnection, number: i64, holder: &str, refund: bool) -> Result<()> {
    sqlx::query(
        "UPDATE deliveries SET holder = NULL, attempts = CASE WHEN attempts > 0 THEN attempts - $3 ELSE 0 END
         WHERE number = $1 AND holder = $2 AND status <> 'receiving'",
    )
    .bind(number)
    .bind(holder)
    .bind(i64::from(refund))
    .execute(connection)
    .await
    .map(drop)
}

/// The deliveries that `me` holds or whose holder is gone, each with that holder.
pub async fn held_by_me_or_nobody(connection: &mut AnyConnection, me: &str) -> Result<Vec<(Delivery, String)>> {
    let rows = sqlx::query(
        "SELECT * FROM deliveries WHERE holder IS NOT NULL AND (holder = $1 OR holder NOT IN (SELECT id FROM replicas))",
    )
    .bind(me)
    .fetch_all(connection)
    .await?;
    rows.iter().map(|row| Ok((Delivery::from_row(row)?, row.text("holder")?.unwrap_or_default()))).collect()
}

/// What the same sender stored before `this` for the same archive, and still awaits its verdict.
const PREDECESSORS: &str = "SELECT 1 FROM deliveries other
    WHERE other.archive_id = this.archive_id AND other.sender_key = this.sender_key AND other.status = 'checking'
      AND (other.stored_at, other.number) < (this.stored_at, this.number)";

/// The delivery that has waited longest for a check, of those without a predecessor.
pub async fn next(connection: &mut AnyConnection) -> Result<Option<Delivery>> {
    let sql = format!(
        "SELECT * FROM deliveries this
         WHERE status IN ('checking', 'failed') AND holder IS NULL AND (status = 'checking' OR retry_at <= $1)
           AND NOT EXISTS ({PREDECESSORS})
         ORDER BY stored_at, number LIMIT 1"
    );
    let row = sqlx::query(AssertSqlSafe(sql)).bind(Time::now().millis()).fetch_optional(connection).await?;
    row.as_ref().map(Delivery::from_row).transpose()
}

pub async fn has_predecessor(connection: &mut AnyConnection, number: i64) -> Result<bool> {
    let sql = format!("SELECT 1 FROM deliveries this WHERE number = $1 AND EXISTS ({PREDECESSORS})");
    Ok(sqlx::query(AssertSqlSafe(sql)).bind(number).fetch_optional(connection).await?.is_some())
}

/// Takes a waiting delivery for one more attempt, if it is still as `waiting` has it.
pub async fn claim(connection: &mut AnyConnection, waiting: &Delivery, holder: &str) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE deliveries SET status = 'checking', holder = $2, attempts = attempts + 1, retry_at = NULL
         WHERE number = $1 AND holder IS NULL AND status = $3 AND attempts = $4 AND failures = $5",
    )
    .bind(waiting.number)
    .bind(holder)
    .bind(waiting.status().as_str())
    .bind(integer(waiting.attempts))
    .bind(integer(waiting.failures));
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

pub struct Failure<'a> {
    pub reason: &'a str,
    pub retry_at: Option<Time>,
    /// Whether the container may be the cause, so that the attempt counts.
    pub counts: bool,
}

/// `checking` to `failed`.
pub async fn fail(connection: &mut AnyConnection, number: i64, holder: &str, failure: &Failure<'_>) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE deliveries SET status = 'failed', holder = NULL, failure = $3, retry_at = $4,
                               attempts = attempts - $5, failures = failures + 1
         WHERE number = $1 AND holder = $2 AND status = 'checking'",
    )
    .bind(number)
    .bind(holder)
    .bind(failure.reason)
    .bind(failure.retry_at.map(Time::millis))
    .bind(i64::from(!failure.counts));
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

/// `failed` to `checking`, with a clean slate.
pub async fn requeue(connection: &mut AnyConnection, number: i64) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE deliveries SET status = 'checking', attempts = 0, failures = 0, failure = NULL, retry_at = NULL
         WHERE number = $1 AND status = 'failed'",
    );
    Ok(query.bind(number).execute(connection).await?.rows_affected() == 1)
}

pub struct Verdict<'a> {
    pub summary: &'a Summary,
    pub kind: Option<Kind>,
    pub listed_findings: &'a [RuleCount],
    pub entry_count: u64,
}

/// `checking` to `accepted` or `rejected`.
pub async fn conclude(connection: &mut AnyConnection, number: i64, holder: &str, verdict: Verdict<'_>) -> Result<bool> {
    let summary = verdict.summary;
    debug_assert!(matches!(summary.status, Status::Accepted | Status::Rejected));
    let query = sqlx::query(
        "UPDATE deliveries SET status = $3, archive_id = $4, kind = $5, file_count = $6, content_bytes = $7,
                               warnings = $8, summary = $9, listed_findings = $10, entry_count = $11, checked_at = $12,
                               holder = NULL, failure = NULL, retry_at = NULL
         WHERE number = $1 AND holder = $2 AND status = 'checking'",
    )
    .bind(number)
    .bind(holder)
    .bind(summary.status.as_str())
    .bind(summary.archive_id.as_ref().map(|id| key(id.as_str()).into_owned()))
    .bind(verdict.kind.map(Kind::as_str))
    .bind(summary.file_count.map(integer))
    .bind(summary.content_bytes.map(integer))
    .bind(summary.warnings.map(integer))
    .bind(to_json(&Summary { archive_id: None, ..summary.clone() })?)
    .bind(to_json(&verdict.listed_findings)?)
    .bind(integer(verdict.entry_count))
    .bind(Time::now().millis());
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

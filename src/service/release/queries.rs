//! Where each release stands. Every change needs the delivery's lock.

use std::collections::HashSet;

use sqlx::{AnyConnection, AssertSqlSafe, Row};

use super::inbox::Attempt;
use crate::{
    export::{
        model::{DeliveryId, Time},
        report::Status,
    },
    service::{
        database::{Columns, Result},
        delivery::Delivery,
    },
};

/// An identifier without a source matches any source.
const SAME_GROUPING: &str = "other.archive = mine.archive AND other.identifier = mine.identifier
    AND (other.source = mine.source OR other.source = '' OR mine.source = '')";

/// `$1` is this replica, and `$2` the time.
const IS_DUE: &str = "d.status = 'accepted' AND (d.failure IS NULL OR d.retry_at <= $2)
    AND (r.holder IS NULL OR r.holder = $1 OR r.holder NOT IN (SELECT id FROM replicas))";

/// A release that this replica has taken.
pub struct Taken {
    pub attempt: Attempt,
    /// What the package is, if it was sealed before.
    pub sealed: Option<serde_json::Value>,
}

pub struct Failure {
    pub reason: String,
    /// Without it, staff have to ask again.
    pub retry_at: Option<Time>,
    /// Whether the inbox shows no trace of the sealed package.
    pub in_doubt: bool,
}

/// To ask for a release that is in doubt is to say that the e-Depot does not have it.
pub async fn request(connection: &mut AnyConnection, delivery: i64) -> Result<()> {
    for sql in [
        "INSERT INTO releases (delivery) VALUES ($1) ON CONFLICT DO NOTHING",
        "UPDATE releases SET attempt = NULL, sealed = NULL, in_doubt = 0 WHERE delivery = $1 AND in_doubt = 1",
    ] {
        sqlx::query(sql).bind(delivery).execute(&mut *connection).await?;
    }
    let query = sqlx::query(
        "UPDATE deliveries SET release_requested_at = $2, failure = NULL, retry_at = NULL WHERE number = $1",
    );
    query.bind(delivery).bind(Time::now().millis()).execute(connection).await.map(drop)
}

/// Whether the package is sealed, so that it may reach the e-Depot at any moment.
pub async fn is_irrevocable(connection: &mut AnyConnection, delivery: i64) -> Result<bool> {
    let query = sqlx::query("SELECT 1 FROM releases WHERE delivery = $1 AND sealed IS NOT NULL AND in_doubt = 0");
    Ok(query.bind(delivery).fetch_optional(connection).await?.is_some())
}

pub async fn automatic_candidates(connection: &mut AnyConnection) -> Result<Vec<Delivery>> {
    let query = sqlx::query(
        "SELECT d.* FROM deliveries d JOIN archives a ON a.id = d.archive_id
         WHERE d.status = 'accepted' AND d.release_requested_at IS NULL AND d.warnings = 0 AND a.auto_release = 1
         ORDER BY d.number",
    );
    query.fetch_all(connection).await?.iter().map(Delivery::from_row).collect()
}

/// The release that has waited longest, of those that no other living replica is at.
pub async fn next_due(connection: &mut AnyConnection, me: &str) -> Result<Option<DeliveryId>> {
    let sql = format!(
        "SELECT d.id FROM deliveries d JOIN releases r ON r.delivery = d.number WHERE {IS_DUE}
         ORDER BY COALESCE(d.retry_at, d.release_requested_at) LIMIT 1"
    );
    let row = sqlx::query(AssertSqlSafe(sql)).bind(me).bind(Time::now().millis()).fetch_optional(connection).await?;
    row.map(|row| row.word("id", |id| id.parse().ok())).transpose()
}

/// Takes a release if it is still due. A sealed attempt goes on; any other is given up for a new one.
pub async fn take(connection: &mut AnyConnection, delivery: &Delivery, me: &str) -> Result<Option<Taken>> {
    let sql = format!(
        "UPDATE releases SET holder = $1, in_doubt = 0, attempt = CASE WHEN sealed IS NULL THEN $4 ELSE attempt END
         WHERE delivery IN (SELECT d.number FROM deliveries d JOIN releases r ON r.delivery = d.number
                            WHERE d.number = $3 AND {IS_DUE})
         RETURNING attempt, sealed"
    );
    let query = sqlx::query(AssertSqlSafe(sql)).bind(me).bind(Time::now().millis()).bind(delivery.number);
    let rows = query.bind(Attempt::new(delivery.id).token).fetch_all(connection).await?;
    let Some(row) = rows.first() else { return Ok(None) };
    let attempt = Attempt { delivery: delivery.id, token: row.try_get("attempt")? };
    Ok(Some(Taken { attempt, sealed: row.json("sealed")? }))
}

/// Whether nobody has taken this attempt over, and its delivery is still to be released.
pub async fn is_mine(connection: &mut AnyConnection, delivery: &Delivery, attempt: &Attempt, me: &str) -> Result<bool> {
    let query = sqlx::query("SELECT 1 FROM releases WHERE delivery = $1 AND attempt = $2 AND holder = $3");
    let row = query.bind(delivery.number).bind(&attempt.token).bind(me).fetch_optional(connection).await?;
    Ok(row.is_some() && delivery.status() == Status::Accepted)
}

pub async fn seal(connection: &mut AnyConnection, delivery: i64, package: &serde_json::Value) -> Result<()> {
    let query = sqlx::query("UPDATE releases SET sealed = $2 WHERE delivery = $1");
    query.bind(delivery).bind(package.to_string()).execute(connection).await.map(drop)
}

/// `accepted` to `released`.
pub async fn conclude(connection: &mut AnyConnection, delivery: i64) -> Result<()> {
    let query = sqlx::query(
        "UPDATE deliveries SET status = 'released', released_at = $2, failure = NULL, retry_at = NULL WHERE number = $1",
    );
    query.bind(delivery).bind(Time::now().millis()).execute(connection).await.map(drop)
}

pub async fn fail(connection: &mut AnyConnection, delivery: i64, failure: &Failure) -> Result<()> {
    let query = sqlx::query(
        "UPDATE releases SET holder = NULL, in_doubt = $2, attempt = CASE WHEN sealed IS NOT NULL THEN attempt END
         WHERE delivery = $1",
    );
    query.bind(delivery).bind(i64::from(failure.in_doubt)).execute(&mut *connection).await?;
    let query = sqlx::query("UPDATE deliveries SET failure = $2, retry_at = $3 WHERE number = $1").bind(delivery);
    query.bind(&failure.reason).bind(failure.retry_at.map(Time::millis)).execute(connection).await.map(drop)
}

/// A delivery's status and the attempt that counts, if its release was asked for here.
pub async fn standing(connection: &mut AnyConnection, id: DeliveryId) -> Result<Option<(Status, Option<String>)>> {
    let query = sqlx::query(
        "SELECT d.status, r.attempt FROM deliveries d JOIN releases r ON r.delivery = d.number WHERE d.id = $1",
    );
    let row = query.bind(id.to_string()).fetch_optional(connection).await?;
    row.map(|row| Ok((row.word("status", Status::parse)?, row.text("attempt")?))).transpose()
}

/// A delivery builds on those whose description of its archive or series is in force. One that does
/// not describe the archive, as MDTO allows, builds on the archive's first delivery as well. Withdrawn
/// deliveries count for neither.
pub async fn unreleased_base(connection: &mut AnyConnection, delivery: &Delivery) -> Result<Option<Delivery>> {
    let sql = format!(
        "SELECT * FROM deliveries WHERE status = 'accepted' AND number <> $1 AND number IN (
             SELECT (SELECT other.delivery FROM groupings other WHERE {SAME_GROUPING} ORDER BY other.number LIMIT 1)
             FROM groupings mine WHERE mine.delivery = $1
             UNION
             SELECT (SELECT d.number FROM deliveries d JOIN events e ON e.delivery = d.number AND e.action = 'accepted'
                     WHERE d.archive_id = this.archive_id AND d.status IN ('accepted', 'released')
                     ORDER BY e.number LIMIT 1)
             FROM deliveries this
             WHERE this.number = $1 AND NOT EXISTS (SELECT 1 FROM groupings WHERE delivery = $1 AND level = 'archive'))
         ORDER BY number LIMIT 1"
    );
    let row = sqlx::query(AssertSqlSafe(sql)).bind(delivery.number).fetch_optional(connection).await?;
    row.as_ref().map(Delivery::from_row).transpose()
}

/// The entries of a delivery whose archive or series was released before, or is among the holdings.
pub async fn groupings_in_e_depot(connection: &mut AnyConnection, delivery: i64) -> Result<HashSet<u64>> {
    let sql = format!(
        "SELECT mine.entry FROM groupings mine WHERE mine.delivery = $1 AND EXISTS (
             SELECT 1 FROM groupings other LEFT JOIN deliveries d ON d.number = other.delivery
             WHERE {SAME_GROUPING} AND (other.delivery IS NULL OR d.status = 'released'))"
    );
    let rows = sqlx::query(AssertSqlSafe(sql)).bind(delivery).fetch_all(connection).await?;
    rows.iter().filter_map(|row| row.count("entry").transpose()).collect()
}

/// Whether the e-Depot has anything of an archive.
pub async fn archive_in_e_depot(connection: &mut AnyConnection, archive: i64) -> Result<bool> {
    let query = sqlx::query(
        "SELECT 1 FROM archives a WHERE a.number = $1
           AND (EXISTS (SELECT 1 FROM imports WHERE archive = a.number)
                OR EXISTS (SELECT 1 FROM deliveries WHERE archive_id = a.id AND status = 'released'))",
    );
    Ok(query.bind(archive).fetch_optional(connection).await?.is_some())
}

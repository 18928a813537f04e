//! The table `releases`: which attempt counts, and what was sealed. Every change needs the delivery's lock.

use serde_json::Value;
use sqlx::{AnyConnection, Row};

use super::inbox::Attempt;
use crate::{
    export::{model::DeliveryId, report::Status},
    service::{
        database::{Columns, Result},
        delivery::Delivery,
    },
};

/// The one package of a delivery that may be published.
pub struct Sealed {
    pub attempt: Attempt,
    /// What it is: the details of the `released` event.
    pub package: Value,
}

pub async fn add(connection: &mut AnyConnection, delivery: &Delivery) -> Result<()> {
    let query = sqlx::query("INSERT INTO releases (delivery) VALUES ($1) ON CONFLICT DO NOTHING");
    query.bind(delivery.number).execute(connection).await.map(drop)
}

pub async fn sealed(connection: &mut AnyConnection, delivery: &Delivery) -> Result<Option<Sealed>> {
    let query = sqlx::query("SELECT * FROM releases WHERE delivery = $1 AND sealed IS NOT NULL");
    let Some(row) = query.bind(delivery.number).fetch_optional(connection).await? else { return Ok(None) };
    let attempt =
        Attempt { delivery: delivery.id, token: row.try_get("attempt")?, is_format_1: row.flag("is_format_1")? };
    Ok(Some(Sealed { attempt, package: row.json("sealed")?.unwrap_or_default() }))
}

/// Makes `attempt` the one that counts, and seals it if there is a `package`. Any other is a leftover now.
pub async fn set_attempt(
    connection: &mut AnyConnection,
    delivery: &Delivery,
    attempt: Option<&Attempt>,
    package: Option<&Value>,
) -> Result<()> {
    let query = sqlx::query("UPDATE releases SET attempt = $2, sealed = $3, is_format_1 = 0 WHERE delivery = $1");
    let query = query.bind(delivery.number).bind(attempt.map(|attempt| attempt.token.clone()));
    query.bind(package.map(Value::to_string)).execute(connection).await.map(drop)
}

pub async fn mark_blocked(connection: &mut AnyConnection, delivery: &Delivery) -> Result<()> {
    let query = sqlx::query("UPDATE releases SET was_blocked = 1 WHERE delivery = $1");
    query.bind(delivery.number).execute(connection).await.map(drop)
}

pub async fn was_blocked(connection: &mut AnyConnection, delivery: &Delivery) -> Result<bool> {
    let query = sqlx::query("SELECT 1 FROM releases WHERE delivery = $1 AND was_blocked = 1");
    Ok(query.bind(delivery.number).fetch_optional(connection).await?.is_some())
}

/// The deliveries to release without being asked again, once nothing is in their way: those that were
/// blocked, and those without warnings in an archive with `autoRelease` whose release was never asked for.
/// They come by archive.
pub async fn unattended(connection: &mut AnyConnection, id: Option<DeliveryId>) -> Result<Vec<Delivery>> {
    let query = sqlx::query(
        "SELECT d.* FROM deliveries d JOIN archives a ON a.id = d.archive_id
         WHERE d.status = 'accepted' AND d.id = COALESCE($1, d.id) AND (
             (d.failure IS NOT NULL AND d.retry_at IS NULL)
             OR (d.warnings = 0 AND a.auto_release = 1 AND NOT EXISTS (SELECT 1 FROM releases WHERE delivery = d.number)))
         ORDER BY a.number, d.number",
    );
    query.bind(id.map(|id| id.to_string())).fetch_all(connection).await?.iter().map(Delivery::from_row).collect()
}

/// A delivery's status and the attempt that counts, if its release was asked for here.
pub async fn standing(connection: &mut AnyConnection, id: DeliveryId) -> Result<Option<(Status, Option<String>)>> {
    let query = sqlx::query(
        "SELECT d.status, r.attempt FROM deliveries d JOIN releases r ON r.delivery = d.number WHERE d.id = $1",
    );
    let row = query.bind(id.to_string()).fetch_optional(connection).await?;
    row.map(|row| Ok((row.word("status", Status::parse)?, row.text("attempt")?))).transpose()
}

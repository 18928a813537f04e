//! Finds deliveries.

use sqlx::AnyConnection;

use super::Delivery;
use crate::{
    export::{
        model::{DeliveryId, Identifier, Isil, Time},
        report::Status,
    },
    service::database::{Conditions, Page, Paging, Result, Transaction, key},
};

#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub status: Option<Status>,
    pub sender: Option<Isil>,
    pub archive_id: Option<Identifier>,
    /// Received at or after.
    pub from: Option<Time>,
    /// Received before.
    pub to: Option<Time>,
}

pub async fn get(connection: &mut AnyConnection, id: DeliveryId) -> Result<Option<Delivery>> {
    let row =
        sqlx::query("SELECT * FROM deliveries WHERE id = $1").bind(id.to_string()).fetch_optional(connection).await?;
    row.as_ref().map(Delivery::from_row).transpose()
}

/// Gets a delivery, which nobody else can then change until the transaction ends. Whoever needs
/// the archive's lock as well takes that first.
pub async fn lock(transaction: &mut Transaction, id: DeliveryId) -> Result<Option<Delivery>> {
    let sql = crate::service::database::Dialect::of(transaction)
        .pick("SELECT * FROM deliveries WHERE id = $1 FOR NO KEY UPDATE", "SELECT * FROM deliveries WHERE id = $1");
    let row = sqlx::query(sql).bind(id.to_string()).fetch_optional(&mut **transaction).await?;
    row.as_ref().map(Delivery::from_row).transpose()
}

/// Newest first.
pub async fn list(connection: &mut AnyConnection, filter: &Filter, paging: Paging) -> Result<Page<Delivery>> {
    let rows = Conditions::default()
        .and("status = ?", filter.status.map(Status::as_str))?
        .and("sender_key = ?", filter.sender.as_ref().map(Isil::key))?
        .and("archive_id = ?", filter.archive_id.as_ref().map(|id| key(id.as_str()).into_owned()))?
        .and("received_at >= ?", filter.from.map(Time::millis))?
        .and("received_at < ?", filter.to.map(Time::millis))?
        .and("number < ?", paging.cursor)?
        .fetch(connection, "SELECT * FROM deliveries", "ORDER BY number DESC", paging.rows())
        .await?;
    Ok(paging.cut(rows.iter().map(Delivery::from_row).collect::<Result<_>>()?, |delivery| delivery.number))
}

/// The delivery that an arrival with these bytes repeats: one that was accepted or released, or
/// one of the same name that still awaits its verdict.
pub async fn repeated_by(connection: &mut AnyConnection, arrival: &Delivery, sha256: &str) -> Result<Option<Delivery>> {
    let row = sqlx::query(
        "SELECT * FROM deliveries
         WHERE container_sha256 = $1 AND COALESCE(sender_key, '') = $2
           AND (status IN ('accepted', 'released') OR (status IN ('checking', 'failed') AND name = $3))
         ORDER BY CASE WHEN checked_at IS NULL THEN 1 ELSE 0 END, number LIMIT 1",
    )
    .bind(sha256)
    .bind(arrival.summary.sender.as_ref().map(Isil::key).unwrap_or_default())
    .bind(arrival.name())
    .fetch_optional(connection)
    .await?;
    row.as_ref().map(Delivery::from_row).transpose()
}

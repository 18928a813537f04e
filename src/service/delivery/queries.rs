//! Finds deliveries.

use sqlx::AnyConnection;

use super::Delivery;
use crate::{
    export::{
        model::{DeliveryId, Identifier, Isil, Time},
        report::Status,
    },
    service::database::{Conditions, Dialect, Page, Paging, Result, Transaction, key},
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

impl Filter {
    pub fn conditions(&self) -> Result<Conditions> {
        Conditions::default()
            .and("status = ?", self.status.map(Status::as_str))?
            .and("sender_key = ?", self.sender.as_ref().map(Isil::key))?
            .and("archive_id = ?", self.archive_id.as_ref().map(|id| key(id.as_str()).into_owned()))?
            .and("received_at >= ?", self.from.map(Time::millis))?
            .and("received_at < ?", self.to.map(Time::millis))
    }
}

pub async fn get(connection: &mut AnyConnection, id: DeliveryId) -> Result<Option<Delivery>> {
    let row =
        sqlx::query("SELECT * FROM deliveries WHERE id = $1").bind(id.to_string()).fetch_optional(connection).await?;
    row.as_ref().map(Delivery::from_row).transpose()
}

/// Gets a delivery, which nobody else can then change until the transaction ends. Whoever needs
/// the archive's lock as well takes that first.
pub async fn lock(transaction: &mut Transaction, id: DeliveryId) -> Result<Option<Delivery>> {
    let sql = Dialect::of(transaction)
        .pick("SELECT * FROM deliveries WHERE id = $1 FOR NO KEY UPDATE", "SELECT * FROM deliveries WHERE id = $1");
    let row = sqlx::query(sql).bind(id.to_string()).fetch_optional(&mut **transaction).await?;
    row.as_ref().map(Delivery::from_row).transpose()
}

/// Newest first.
pub async fn list(connection: &mut AnyConnection, filter: &Filter, paging: Paging) -> Result<Page<Delivery>> {
    let rows = filter
        .conditions()?
        .and("number < ?", paging.cursor)?
        .fetch(connection, "SELECT * FROM deliveries", "ORDER BY number DESC", paging.rows())
        .await?;
    Ok(paging.cut(rows.iter().map(Delivery::from_row).collect::<Result<_>>()?, |delivery| delivery.number))
}

/// The deliveries with these bytes from the sender of `arrival`, as far as they are or may become
/// accepted. Those with a verdict come first.
pub async fn with_same_bytes(
    connection: &mut AnyConnection,
    arrival: &Delivery,
    sha256: &str,
) -> Result<Vec<Delivery>> {
    let query = sqlx::query(
        "SELECT * FROM deliveries
         WHERE container_sha256 = $1 AND COALESCE(sender_key, '') = $2
           AND status IN ('accepted', 'released', 'checking', 'failed')
         ORDER BY CASE WHEN checked_at IS NULL THEN 1 ELSE 0 END, number",
    );
    let query = query.bind(sha256).bind(arrival.summary.sender.as_ref().map(Isil::key).unwrap_or_default());
    query.fetch_all(connection).await?.iter().map(Delivery::from_row).collect()
}

/// Whether a delivery that was stored earlier for the same archive has failed, and so holds this one up.
pub async fn waits_for_failed(connection: &mut AnyConnection, number: i64) -> Result<bool> {
    let query = sqlx::query(
        "SELECT 1 FROM deliveries this JOIN deliveries other ON other.archive_id = this.archive_id
         WHERE this.number = $1 AND other.status = 'failed'
           AND (other.stored_at, other.number) < (this.stored_at, this.number) LIMIT 1",
    );
    Ok(query.bind(number).fetch_optional(connection).await?.is_some())
}

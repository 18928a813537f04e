//! The tables `new_events` and `counters`.

use serde_json::Value;
use sqlx::{AnyConnection, Row, any::AnyRow};

use super::counters::Counters;
use crate::{
    export::model::Time,
    service::{
        database::{Columns, Result, integer},
        delivery::Delivery,
    },
};

/// An event that has yet to be counted and announced.
pub struct NewEvent {
    number: i64,
    pub at: Time,
    pub action: String,
    pub details: Value,
    /// As it is now, which may be later than the event.
    pub delivery: Delivery,
}

pub async fn has_new_events(connection: &mut AnyConnection) -> Result<bool> {
    Ok(sqlx::query("SELECT 1 FROM new_events LIMIT 1").fetch_optional(connection).await?.is_some())
}

pub async fn oldest_events(connection: &mut AnyConnection, limit: usize) -> Result<Vec<NewEvent>> {
    let query = sqlx::query(
        "SELECT deliveries.*, events.number AS event, happened_at, action, details
         FROM events JOIN deliveries ON deliveries.number = events.delivery
         WHERE events.number IN (SELECT event FROM new_events ORDER BY event LIMIT $1) ORDER BY events.number",
    );
    query.bind(integer(limit as u64)).fetch_all(connection).await?.iter().map(from_row).collect()
}

fn from_row(row: &AnyRow) -> Result<NewEvent> {
    Ok(NewEvent {
        number: row.try_get("event")?,
        at: Time::from_millis(row.try_get("happened_at")?),
        action: row.try_get("action")?,
        details: row.json("details")?.unwrap_or_default(),
        delivery: Delivery::from_row(row)?,
    })
}

pub async fn mark_handled(connection: &mut AnyConnection, event: &NewEvent) -> Result<()> {
    sqlx::query("DELETE FROM new_events WHERE event = $1").bind(event.number).execute(connection).await.map(drop)
}

pub async fn counters(connection: &mut AnyConnection) -> Result<Counters> {
    let rows = sqlx::query("SELECT * FROM counters").fetch_all(connection).await?;
    let read = |row: &AnyRow| Ok(((row.try_get("name")?, row.try_get("label")?), row.count("total")?.unwrap_or(0)));
    rows.iter().map(read).collect::<Result<_>>().map(Counters)
}

pub async fn add_to_counters(connection: &mut AnyConnection, amounts: &Counters) -> Result<()> {
    for ((name, label), &amount) in &amounts.0 {
        let query = sqlx::query(
            "INSERT INTO counters (name, label, total) VALUES ($1, $2, $3)
             ON CONFLICT (name, label) DO UPDATE SET total = counters.total + excluded.total",
        );
        query.bind(name).bind(label).bind(integer(amount)).execute(&mut *connection).await?;
    }
    Ok(())
}

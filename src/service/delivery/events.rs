//! Who did what to a delivery, and when. The database refuses to change or remove an event.

use serde::Serialize;
use serde_json::Value;
use sqlx::{AnyConnection, Row, any::AnyRow};
use utoipa::ToSchema;

use crate::{
    export::model::Time,
    service::database::{Columns, Page, Paging, Result},
};

/// The actor of what the service does by itself.
pub const SERVICE: &str = "qz";

#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Event {
    #[serde(skip)]
    pub number: i64,
    pub at: Time,
    /// A token's name and id, or `qz` for the service itself.
    pub actor: String,
    /// What happened. The manual lists the actions; more may be added.
    #[schema(example = "downloaded")]
    pub action: String,
    #[schema(value_type = Object)]
    pub details: Value,
}

/// Call it in the transaction that makes the change. `details` is a JSON object.
pub async fn append(
    connection: &mut AnyConnection,
    delivery: i64,
    actor: &str,
    action: &str,
    details: Value,
) -> Result<()> {
    sqlx::query("INSERT INTO events (delivery, happened_at, actor, action, details) VALUES ($1, $2, $3, $4, $5)")
        .bind(delivery)
        .bind(Time::now().millis())
        .bind(actor)
        .bind(action)
        .bind(details.to_string())
        .execute(connection)
        .await
        .map(drop)
}

/// Oldest first.
pub async fn list(connection: &mut AnyConnection, delivery: i64, paging: Paging) -> Result<Page<Event>> {
    let rows = sqlx::query("SELECT * FROM events WHERE delivery = $1 AND number > $2 ORDER BY number LIMIT $3")
        .bind(delivery)
        .bind(paging.cursor.unwrap_or(0))
        .bind(paging.rows())
        .fetch_all(connection)
        .await?;
    Ok(paging.cut(rows.iter().map(Event::from_row).collect::<Result<_>>()?, |event| event.number))
}

impl Event {
    pub fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            number: row.try_get("number")?,
            at: Time::from_millis(row.try_get("happened_at")?),
            actor: row.try_get("actor")?,
            action: row.try_get("action")?,
            details: row.json("details")?.unwrap_or_default(),
        })
    }
}

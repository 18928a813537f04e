//! The table `webhook_messages`: what endpoints have yet to take.

use sqlx::{AnyConnection, Row};

use crate::{
    export::model::Time,
    service::{
        database::{Columns, Result},
        monitoring::queries::NewEvent,
    },
};

pub struct Message {
    pub delivery_id: String,
    pub body: String,
}

/// Gives the message's id, which is the same in every attempt.
pub async fn insert(connection: &mut AnyConnection, endpoint: &str, event: &NewEvent, body: &str) -> Result<String> {
    let id = format!("msg_{}", uuid::Uuid::now_v7().simple());
    sqlx::query(
        "INSERT INTO webhook_messages (id, endpoint, delivery_id, body, happened_at) VALUES ($1, $2, $3, $4, $5)",
    )
    .bind(&id)
    .bind(endpoint)
    .bind(event.delivery.id.to_string())
    .bind(body)
    .bind(event.at.millis())
    .execute(connection)
    .await?;
    Ok(id)
}

pub async fn get(connection: &mut AnyConnection, id: &str) -> Result<Option<Message>> {
    let row = sqlx::query("SELECT * FROM webhook_messages WHERE id = $1").bind(id).fetch_optional(connection).await?;
    row.map(|row| Ok(Message { delivery_id: row.try_get("delivery_id")?, body: row.try_get("body")? })).transpose()
}

pub async fn remove(connection: &mut AnyConnection, id: &str) -> Result<()> {
    sqlx::query("DELETE FROM webhook_messages WHERE id = $1").bind(id).execute(connection).await.map(drop)
}

/// What waits for one endpoint.
#[derive(Debug)]
pub struct Queue {
    pub depth: u64,
    pub since: Option<Time>,
}

impl Queue {
    pub async fn of(connection: &mut AnyConnection, endpoint: &str) -> Result<Self> {
        let query = sqlx::query(
            "SELECT COUNT(*) AS depth, MIN(happened_at) AS since FROM webhook_messages WHERE endpoint = $1",
        );
        let row = query.bind(endpoint).fetch_one(connection).await?;
        Ok(Self { depth: row.count("depth")?.unwrap_or(0), since: row.time("since")? })
    }
}

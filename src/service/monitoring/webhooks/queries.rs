//! The messages that wait. A replica sends one at a time to an endpoint, so one that it still
//! holds when it looks for the next is free again.

use sqlx::{AnyConnection, Row};

use crate::{
    export::model::Time,
    service::{
        database::{Columns, Result, integer},
        monitoring::feed::NewEvent,
    },
};

pub struct Message {
    number: i64,
    /// The same in every attempt.
    pub id: String,
    pub delivery_id: String,
    pub body: String,
    /// Those that have failed.
    pub attempts: u64,
}

pub async fn insert(connection: &mut AnyConnection, endpoint: &str, event: &NewEvent, body: &str) -> Result<()> {
    sqlx::query(
        "INSERT INTO webhook_messages (id, endpoint, delivery_id, body, happened_at, due_at)
         VALUES ($1, $2, $3, $4, $5, $5)",
    )
    .bind(format!("msg_{}", uuid::Uuid::now_v7().simple()))
    .bind(endpoint)
    .bind(event.delivery.id.to_string())
    .bind(body)
    .bind(event.at.millis())
    .execute(connection)
    .await
    .map(drop)
}

/// The message that has been due longest, and that no other living replica is sending.
pub async fn due(connection: &mut AnyConnection, endpoint: &str, me: &str) -> Result<Option<Message>> {
    let query = sqlx::query(
        "SELECT * FROM webhook_messages
         WHERE endpoint = $1 AND due_at <= $2
           AND (holder IS NULL OR holder = $3 OR holder NOT IN (SELECT id FROM replicas))
         ORDER BY due_at, number LIMIT 1",
    );
    let row = query.bind(endpoint).bind(Time::now().millis()).bind(me).fetch_optional(connection).await?;
    let Some(row) = row else { return Ok(None) };
    Ok(Some(Message {
        number: row.try_get("number")?,
        id: row.try_get("id")?,
        delivery_id: row.try_get("delivery_id")?,
        body: row.try_get("body")?,
        attempts: row.count("attempts")?.unwrap_or(0),
    }))
}

/// Takes a message, unless another replica has taken or tried it since it was read.
pub async fn claim(connection: &mut AnyConnection, message: &Message, me: &str) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE webhook_messages SET holder = $2
         WHERE number = $1 AND attempts = $3
           AND (holder IS NULL OR holder = $2 OR holder NOT IN (SELECT id FROM replicas))",
    );
    let query = query.bind(message.number).bind(me).bind(integer(message.attempts));
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

pub async fn postpone(connection: &mut AnyConnection, message: &Message, me: &str, until: Time) -> Result<()> {
    let query = sqlx::query(
        "UPDATE webhook_messages SET holder = NULL, attempts = attempts + 1, due_at = $3
         WHERE number = $1 AND holder = $2",
    );
    query.bind(message.number).bind(me).bind(until.millis()).execute(connection).await.map(drop)
}

pub async fn remove(connection: &mut AnyConnection, message: &Message) -> Result<()> {
    let query = sqlx::query("DELETE FROM webhook_messages WHERE number = $1");
    query.bind(message.number).execute(connection).await.map(drop)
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

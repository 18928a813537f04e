//! Takes each new event exactly once, over all replicas: one transaction counts it, queues its
//! webhooks and strikes it off.

use std::time::Duration;

use serde_json::Value;
use sqlx::{AnyConnection, Row, any::AnyRow};

use super::{counters::Counters, webhooks};
use crate::{
    export::model::Time,
    service::{
        Result, Service,
        database::{self, Columns},
        delivery::Delivery,
        jobs,
    },
};

const BATCH: usize = 200;
/// Lets events gather, so that deliveries seldom wait for the embedded database's one writer.
const REST: Duration = Duration::from_millis(250);

pub struct NewEvent {
    number: i64,
    pub at: Time,
    pub action: String,
    pub details: Value,
    /// As it is now, which may be later than the event.
    pub delivery: Delivery,
}

pub fn start(service: &Service) {
    jobs::repeat(service, "events", Duration::from_secs(1), |service| async move {
        service.stopping.run_until_cancelled(tokio::time::sleep(REST)).await;
        catch_up(service).await
    });
}

pub async fn catch_up(service: Service) -> Result<()> {
    while !service.stopping.is_cancelled() && has_news(&mut *service.database.read().await?).await? {
        let mut transaction = service.database.write().await?;
        transaction.lock("feed", "").await?;
        let events = oldest(&mut transaction).await?;
        let (mut counted, mut messages) = (Counters::default(), 0);
        for event in &events {
            counted.count(event);
            messages += webhooks::queue(&mut transaction, &service.settings.webhooks, event).await?;
            strike(&mut transaction, event).await?;
        }
        counted.add_to_stored(&mut transaction).await?;
        transaction.commit().await?;
        if messages > 0 {
            service.announce_change();
        }
        if events.len() < BATCH {
            break;
        }
    }
    Ok(())
}

async fn has_news(connection: &mut AnyConnection) -> database::Result<bool> {
    Ok(sqlx::query("SELECT 1 FROM new_events LIMIT 1").fetch_optional(connection).await?.is_some())
}

async fn oldest(connection: &mut AnyConnection) -> database::Result<Vec<NewEvent>> {
    let query = sqlx::query(
        "SELECT deliveries.*, events.number AS event, happened_at, action, details
         FROM events JOIN deliveries ON deliveries.number = events.delivery
         WHERE events.number IN (SELECT event FROM new_events ORDER BY event LIMIT $1) ORDER BY events.number",
    );
    query.bind(BATCH as i64).fetch_all(connection).await?.iter().map(from_row).collect()
}

fn from_row(row: &AnyRow) -> database::Result<NewEvent> {
    Ok(NewEvent {
        number: row.try_get("event")?,
        at: Time::from_millis(row.try_get("happened_at")?),
        action: row.try_get("action")?,
        details: row.json("details")?.unwrap_or_default(),
        delivery: Delivery::from_row(row)?,
    })
}

async fn strike(connection: &mut AnyConnection, event: &NewEvent) -> database::Result<()> {
    sqlx::query("DELETE FROM new_events WHERE event = $1").bind(event.number).execute(connection).await.map(drop)
}

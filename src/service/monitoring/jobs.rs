//! Takes each new event exactly once, over all replicas: one transaction counts it, queues its
//! webhooks and marks it as handled.

use std::time::Duration;

use super::{counters::Counters, queries, webhooks};
use crate::service::{Result, Service, jobs};

const BATCH: usize = 200;
/// Lets events gather, so that deliveries seldom wait for the embedded database's one writer.
const REST: Duration = Duration::from_millis(250);

pub fn start(service: &Service) {
    jobs::repeat(service, "events", Duration::from_secs(1), |service| async move {
        service.stopping.run_until_cancelled(tokio::time::sleep(REST)).await;
        catch_up(service).await
    });
}

pub async fn catch_up(service: Service) -> Result<()> {
    while !service.stopping.is_cancelled() && queries::has_new_events(&mut *service.database.read().await?).await? {
        let mut transaction = service.database.write().await?;
        transaction.lock("feed", "").await?;
        let events = queries::oldest_events(&mut transaction, BATCH).await?;
        let (mut counted, mut messages) = (Counters::default(), 0);
        for event in &events {
            counted.count(event);
            messages += webhooks::enqueue(&mut transaction, &service.settings.webhooks, event).await?;
            queries::mark_handled(&mut transaction, event).await?;
        }
        queries::add_to_counters(&mut transaction, &counted).await?;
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

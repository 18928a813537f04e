//! Tells other systems of verdicts and releases, in the form of Standard Webhooks.
//!
//! A message is in the database from its event until the endpoint has taken it. So it is sent at
//! least once, and again only if a replica dies or loses its database between sending and recording.

mod endpoint;
mod message;
mod queries;

use std::{sync::Arc, time::Duration};

use anyhow::Context;
use endpoint::{Endpoint, Refusal};
pub use message::queue;
use queries::Message;
pub use queries::Queue;

use super::counters::{Counter, Counters};
use crate::{
    export::model::Time,
    service::{Result, Service, jobs},
};

const DELIVERED: &str = "delivered";
const FAILED: &str = "failed";
const ABANDONED: &str = "abandoned";
/// How an attempt can end.
pub const RESULTS: [&str; 3] = [DELIVERED, FAILED, ABANDONED];

const LONGEST_DELAY: Duration = Duration::from_secs(4 * 3600);

/// Every endpoint has its own job, so that one that hangs delays no other.
pub fn start(service: &Service) -> anyhow::Result<()> {
    let settings = &service.settings.webhooks;
    for (name, given) in &settings.endpoints {
        let endpoint = Endpoint::new(name, given, settings.timeout.duration());
        let endpoint = Arc::new(endpoint.with_context(|| format!("webhooks.endpoints.{name}"))?);
        let pause = settings.retry_delay.duration().min(Duration::from_secs(1));
        jobs::repeat(service, "webhooks", pause, move |service| send_due(service, endpoint.clone()));
    }
    Ok(())
}

async fn send_due(service: Service, endpoint: Arc<Endpoint>) -> Result<()> {
    while !service.stopping.is_cancelled() {
        let due = queries::due(&mut *service.database.read().await?, &endpoint.name, &service.replica).await?;
        let Some(message) = due else { break };
        let mut transaction = service.database.write().await?;
        if queries::claim(&mut transaction, &message, &service.replica).await? {
            transaction.commit().await?;
            let sent = endpoint.send(&message.id, &message.body).await;
            record(&service, &endpoint.name, &message, sent).await?;
        }
    }
    Ok(())
}

async fn record(service: &Service, endpoint: &str, message: &Message, sent: Result<(), Refusal>) -> Result<()> {
    let settings = &service.settings.webhooks;
    let (delivery, webhook, attempt) = (&message.delivery_id, &message.id, message.attempts + 1);
    let (result, retry_at) = match sent {
        Ok(()) => {
            tracing::info!(%delivery, %webhook, endpoint, attempt, "a webhook is delivered");
            (DELIVERED, None)
        }
        Err(Refusal { cause, .. }) if attempt >= settings.attempts.get().into() => {
            tracing::error!(%delivery, %webhook, endpoint, attempt, cause, "a webhook is abandoned");
            (ABANDONED, None)
        }
        Err(Refusal { cause, retry_after }) => {
            tracing::warn!(%delivery, %webhook, endpoint, attempt, cause, "a webhook failed, and will be sent again");
            let delay = delay(settings.retry_delay.duration(), message.attempts, retry_after);
            // Replicas and messages that failed together should not return together.
            (FAILED, Some(Time::now().plus(delay.mul_f64(1.0 + fastrand::f64() / 10.0))))
        }
    };
    let mut transaction = service.database.write().await?;
    match retry_at {
        Some(moment) => queries::postpone(&mut transaction, message, &service.replica, moment).await?,
        None => queries::remove(&mut transaction, message).await?,
    }
    let mut counted = Counters::default();
    counted.add(Counter::WebhookAttempts { endpoint, result }, 1);
    counted.add_to_stored(&mut transaction).await?;
    Ok(transaction.commit().await?)
}

fn delay(first: Duration, earlier_attempts: u64, asked: Option<Duration>) -> Duration {
    let doubled = first.saturating_mul(1 << earlier_attempts.min(31));
    doubled.max(asked.unwrap_or_default()).min(LONGEST_DELAY.max(first))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::service::settings::Webhooks;

    #[test]
    fn by_default_a_message_is_tried_for_three_days() {
        let Webhooks { retry_delay, attempts, .. } = Webhooks::default();
        let delays: Vec<_> = (0..attempts.get() - 1).map(|n| delay(retry_delay.duration(), n.into(), None)).collect();
        assert_eq!(delays[..3], [5, 10, 20].map(Duration::from_secs));
        assert_eq!(delays.iter().sum::<Duration>().as_secs() / 86_400, 3);
    }

    #[test]
    fn a_receiver_may_ask_for_a_longer_pause_within_reason() {
        let asked = |seconds| delay(Duration::from_secs(5), 0, Some(Duration::from_secs(seconds)));
        assert_eq!(
            [asked(0), asked(60), asked(u64::MAX)],
            [Duration::from_secs(5), Duration::from_secs(60), LONGEST_DELAY]
        );
    }
}

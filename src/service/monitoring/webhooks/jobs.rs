//! Sends each message until its endpoint takes it, or its attempts are spent.

use std::time::Duration;

use anyhow::Context;
use sqlx::AnyConnection;

use super::{
    endpoint::{Endpoint, Refusal},
    queries,
};
use crate::{
    export::model::Time,
    service::{
        Result, Service, database,
        jobs::{self, Backoff, Job, Lease, NewJob, Policy},
        monitoring::{
            counters::{Counter, Counters},
            queries::add_to_counters,
        },
    },
};

const DELIVERED: &str = "delivered";
const FAILED: &str = "failed";
const ABANDONED: &str = "abandoned";
/// How an attempt can end.
pub const RESULTS: [&str; 3] = [DELIVERED, FAILED, ABANDONED];

const LONGEST_DELAY: Duration = Duration::from_secs(4 * 3600);

/// Every endpoint is a kind of job with its own worker, so that one that hangs delays no other.
fn kind(endpoint: &str) -> String {
    format!("webhook:{endpoint}")
}

pub fn start(service: &Service) -> anyhow::Result<()> {
    let settings = &service.settings.webhooks;
    for (name, given) in &settings.endpoints {
        let endpoint = Endpoint::new(name, given, settings.timeout.duration());
        let endpoint = endpoint.with_context(|| format!("webhooks.endpoints.{name}"))?;
        jobs::work_on(service, &kind(name), Policy::new(backoff(settings.retry_delay.duration())), endpoint);
    }
    Ok(())
}

pub async fn enqueue(connection: &mut AnyConnection, endpoint: &str, id: &str, due_at: Time) -> database::Result<()> {
    jobs::enqueue(connection, NewJob { due_at, ..NewJob::new(&kind(endpoint), id) }).await
}

impl Job for Endpoint {
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        let (settings, webhook) = (&service.settings.webhooks, lease.subject::<String>()?);
        let message = queries::get(&mut *service.database.read().await?, &webhook).await?;
        // A replica that lost the lease may have delivered it after all.
        let Some(message) = message else { return Ok(()) };
        let (delivery, endpoint, attempt) = (&message.delivery_id, self.name.as_str(), lease.failures() + 1);
        let (result, retry_at) = match self.send(&webhook, &message.body).await {
            Ok(()) => {
                tracing::info!(%delivery, %webhook, endpoint, attempt, "a webhook is delivered");
                (DELIVERED, None)
            }
            Err(Refusal { cause, .. }) if attempt >= settings.attempts.get().into() => {
                tracing::error!(%delivery, %webhook, endpoint, attempt, cause, "a webhook is abandoned");
                (ABANDONED, None)
            }
            Err(Refusal { cause, retry_after }) => {
                tracing::warn!(%delivery, %webhook, endpoint, attempt, cause,
                    "a webhook failed, and will be sent again");
                let delay = delay(settings.retry_delay.duration(), lease.failures(), retry_after);
                // Replicas and messages that failed together should not return together.
                (FAILED, Some(Time::now().plus(delay.mul_f64(1.0 + fastrand::f64() / 10.0))))
            }
        };
        let mut transaction = service.database.write().await?;
        if retry_at.is_some() {
            lease.fail(&mut transaction, retry_at).await?;
        } else {
            // Also if the lease is lost, so that no other replica will send it again.
            lease.finish(&mut transaction).await?;
            queries::remove(&mut transaction, &webhook).await?;
        }
        let mut counted = Counters::default();
        counted.add(Counter::WebhookAttempts { endpoint, result }, 1);
        add_to_counters(&mut transaction, &counted).await?;
        Ok(transaction.commit().await?)
    }
}

fn backoff(first: Duration) -> Backoff {
    Backoff { first, longest: LONGEST_DELAY }
}

/// `asked` is the endpoint's `Retry-After`.
fn delay(first: Duration, earlier_attempts: u64, asked: Option<Duration>) -> Duration {
    backoff(first).delay(earlier_attempts).max(asked.unwrap_or_default().min(LONGEST_DELAY))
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

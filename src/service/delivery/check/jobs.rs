//! The queue of checks: those that did not keep up with their upload, or were cut short.

use std::time::Duration;

use crate::{
    export::{model::Identifier, report::Status},
    service::{
        Result, Service,
        delivery::{self, Delivery, queries, status},
        jobs::{self, Backoff, Job, Lease, NewJob, Order, Policy},
        settings::Settings,
    },
};

pub const CHECK: &str = "check";

/// One archive's verdicts follow the order of arrival, so that none depends on which check was quicker.
pub fn lane(archive: &Identifier) -> String {
    format!("verdicts {archive}")
}

pub fn for_delivery(delivery: &Delivery) -> NewJob<'static> {
    NewJob { lane: delivery.summary.archive_id.as_ref().map(lane), ..NewJob::new(CHECK, delivery.id) }
}

pub fn backoff(settings: &Settings) -> Backoff {
    Backoff { first: settings.checking.retry_delay.duration(), longest: Duration::from_secs(300) }
}

pub fn start(service: &Service) {
    let settings = &service.settings;
    let policy = Policy {
        at_once: settings.checking.at_once,
        backoff: backoff(settings),
        order: Order::Strict,
        isolates_crashes: true,
    };
    jobs::work_on(service, CHECK, policy, Check);
}

struct Check;

impl Job for Check {
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        let id = lease.subject()?;
        let mut delivery =
            queries::get(&mut *service.database.read().await?, id).await?.ok_or(sqlx::Error::RowNotFound)?;
        if delivery.status() != Status::Checking {
            let mut transaction;
            (transaction, delivery) = delivery::lock(&service.database, id).await?;
            if !lease.confirm(&mut transaction).await? {
                return Ok(());
            }
            status::resume_check(&mut transaction, &delivery).await?;
            transaction.commit().await?;
        }
        super::check(service, lease, &delivery, None).await
    }
}

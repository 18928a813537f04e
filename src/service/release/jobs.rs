//! The work in the background: releases that were asked for, and those that need no asking.

use std::{num::NonZeroU16, time::Duration};

use super::{Obstacle, obstacle, queries, steps, sweep};
use crate::service::{
    Result, Service,
    delivery::{self, Delivery, events},
    jobs::{self, Backoff, Job, Lease, NewJob, Policy},
    register,
};

pub const RELEASE: &str = "release";

/// On each replica. An archive has one at a time, so a large package does not keep other archives waiting.
const AT_ONCE: NonZeroU16 = NonZeroU16::new(4).unwrap();

pub fn for_delivery(delivery: &Delivery) -> NewJob<'static> {
    let lane = delivery.summary.archive_id.as_ref().map(|archive| format!("releases {archive}"));
    NewJob { lane, ..NewJob::new(RELEASE, delivery.id) }
}

pub fn backoff(service: &Service) -> Backoff {
    let delay = service.settings.release.retry_delay.duration();
    Backoff { first: delay, longest: delay }
}

pub fn start(service: &Service) {
    jobs::work_on(service, RELEASE, Policy { at_once: AT_ONCE, ..Policy::new(backoff(service)) }, Release);
    jobs::repeat_steadily(service, "automatic release", Duration::from_millis(500), request_unattended);
    sweep::start(service);
}

struct Release;

impl Job for Release {
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        if let Err(fault) = steps::release(service, lease).await {
            service.require_running()?;
            fault.record(service, lease).await?;
        }
        sweep::sweep_or_warn(service).await;
        Ok(())
    }
}

async fn request_unattended(service: Service) -> Result<()> {
    let mut candidates = queries::unattended(&mut *service.database.read().await?, None).await?;
    candidates.retain(|candidate| Obstacle::within(candidate).is_none());
    for of_archive in candidates.chunk_by(|a, b| a.summary.archive_id == b.summary.archive_id) {
        let waits = register::waits(&mut *service.database.read().await?, &of_archive[0], false).await?;
        for candidate in of_archive.iter().filter(|candidate| !waits.contains_key(&candidate.id)) {
            // Not the archive's lock, which would let one busy archive hold up all. Sealing looks again under that.
            let (mut transaction, delivery) = delivery::lock(&service.database, candidate.id).await?;
            let is_still_due = !queries::unattended(&mut transaction, Some(delivery.id)).await?.is_empty();
            if is_still_due && obstacle::find(&mut transaction, &delivery).await?.is_none() {
                super::record_request(&service, transaction, events::SERVICE, &delivery).await?;
            }
        }
    }
    Ok(())
}

//! Clears away uploads that nobody is receiving any more.

use std::time::Duration;

use super::keep;
use crate::{
    export::{model::text, report::Status},
    service::{
        Result, Service,
        database::{Dialect, integer},
        delivery::queries,
        jobs::{self, Backoff, Job, Lease, Policy},
    },
};

/// The request that receives an upload holds this job. It is only run if that request is gone.
pub const RECEIVE: &str = "receive";

const SECOND: Duration = Duration::from_secs(1);

pub fn start(service: &Service) {
    let policy = Policy {
        at_once: service.settings.receiving.at_once,
        ..Policy::new(Backoff { first: SECOND, longest: 10 * SECOND })
    };
    jobs::work_on(service, RECEIVE, policy, Abandon);
    jobs::repeat_steadily(service, "incoming", 2 * SECOND, sweep_incoming);
    if service.database.dialect() == Dialect::Postgres {
        jobs::repeat_steadily(service, "progress", SECOND, share_progress);
    }
}

struct Abandon;

impl Job for Abandon {
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        let Some(arrival) = queries::get(&mut *service.database.read().await?, lease.subject()?).await? else {
            return Ok(());
        };
        let reason = text!(
            "de dienst stopte of verloor zijn database voordat de container was opgeslagen",
            "the service stopped or lost its database before the container was stored"
        );
        keep::abandon(service, &arrival, lease, arrival.received_bytes, &reason).await
    }
}

/// Removes what is left on this replica's disk of uploads that another replica declared ended.
/// A delivery is recorded before its file is made, so a living upload is never touched.
async fn sweep_incoming(service: Service) -> Result<()> {
    for id in service.quarantine.incoming.list().await? {
        if service.uploads.received(id).is_none() {
            let delivery = queries::get(&mut *service.database.read().await?, id).await?;
            if delivery.is_none_or(|delivery| delivery.status() != Status::Receiving) {
                service.quarantine.incoming.remove(id).await?;
            }
        }
    }
    Ok(())
}

/// Lets other replicas show how far this one's uploads are.
async fn share_progress(service: Service) -> Result<()> {
    for id in service.uploads.ids() {
        let Some(bytes) = service.uploads.received(id).filter(|&bytes| bytes > 0) else { continue };
        let query = sqlx::query("UPDATE deliveries SET received_bytes = $2 WHERE id = $1 AND status = 'receiving'");
        // On a reading connection: those for writing may all be waiting for an archive's lock.
        query.bind(id.to_string()).bind(integer(bytes)).execute(&mut *service.database.read().await?).await?;
    }
    Ok(())
}

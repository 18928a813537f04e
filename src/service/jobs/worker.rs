//! Runs the jobs of one kind as they become due.

use std::{num::NonZeroU16, panic::AssertUnwindSafe, sync::Arc, time::Duration};

use futures_util::FutureExt;
use tokio::sync::Semaphore;

use super::{Backoff, Lease, queries, repeat};
use crate::{
    export::model::Time,
    service::{Result, Service},
};

/// A kind of job.
pub trait Job: Send + Sync + 'static {
    /// A job whose lease `run` has not returned is finished if it succeeds, and tried again if it fails.
    fn run(&self, service: &Service, lease: &Lease) -> impl Future<Output = Result<()>> + Send;

    /// For work that needs something that only some replicas have.
    fn can_run_here(&self, _service: &Service, _subject: &str) -> impl Future<Output = Result<bool>> + Send {
        async { Ok(true) }
    }
}

/// In which order the jobs of one lane run.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    /// A job waits while another in its lane is running.
    Any,
    /// A job waits until all that were added to its lane before it are finished, whatever their kind.
    Strict,
}

#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// On this replica.
    pub at_once: NonZeroU16,
    pub backoff: Backoff,
    pub order: Order,
    /// Whether a job that may have ended a process runs alone, so that others are not blamed with it.
    pub isolates_crashes: bool,
}

impl Policy {
    /// One job at a time, in any order.
    pub fn new(backoff: Backoff) -> Self {
        Self { at_once: NonZeroU16::MIN, backoff, order: Order::Any, isolates_crashes: false }
    }
}

/// How soon a job is seen that another replica added, or whose pause has ended.
const POLL: Duration = Duration::from_millis(500);

struct Worker<J> {
    kind: String,
    policy: Policy,
    job: J,
    slots: Arc<Semaphore>,
}

/// Runs the jobs of this kind until shutdown.
pub fn work_on(service: &Service, kind: &str, policy: Policy, job: impl Job) {
    let slots = Arc::new(Semaphore::new(policy.at_once.get().into()));
    let worker = Arc::new(Worker { kind: kind.into(), policy, job, slots });
    repeat(service, "queue", POLL.min(policy.backoff.first), move |service| {
        let worker = worker.clone();
        async move {
            while worker.start_next(&service).await? {}
            Ok(())
        }
    });
}

impl<J: Job> Worker<J> {
    /// Waits for a free slot, and says whether there was a job for it.
    async fn start_next(self: &Arc<Self>, service: &Service) -> Result<bool> {
        let slots = |count| service.stopping.run_until_cancelled(self.slots.clone().acquire_many_owned(count));
        let Some(Ok(mut slot)) = slots(1).await else { return Ok(false) };
        let due = queries::due(&mut *service.database.read().await?, &self.kind, self.policy.order).await?;
        for job in due {
            if !self.job.can_run_here(service, &job.subject).await? {
                continue;
            }
            let Some(reservation) = service.running_jobs.reserve(&self.kind, &job.subject) else { continue };
            if self.policy.isolates_crashes && job.crashes > 0 {
                let Some(Ok(others)) = slots(u32::from(self.policy.at_once.get()) - 1).await else { return Ok(false) };
                slot.merge(others);
            }
            let mut transaction = service.database.write().await?;
            if let Some(job) = queries::claim(&mut transaction, job.number, &service.replica).await? {
                transaction.commit().await?;
                let (worker, lease) = (self.clone(), Lease::new(service, job, reservation));
                service.run_to_end(|service| async move {
                    service.aborting.run_until_cancelled(worker.run(&service, lease)).await;
                    drop(slot);
                    service.announce_change();
                });
            }
            return Ok(true);
        }
        Ok(false)
    }

    async fn run(&self, service: &Service, lease: Lease) {
        // `Err` is a panic, which the log has already.
        let result = AssertUnwindSafe(self.job.run(service, &lease)).catch_unwind().await.map_err(drop);
        let retry_at = Some(Time::now().plus(self.policy.backoff.delay(lease.failures())));
        let record = async {
            let mut transaction = service.database.write().await?;
            match &result {
                Ok(Ok(())) => lease.finish(&mut transaction).await?,
                Ok(Err(_)) => lease.fail(&mut transaction, retry_at).await?,
                Err(()) => lease.crash(&mut transaction, retry_at).await?,
            };
            transaction.commit().await
        };
        match &result {
            Ok(Ok(())) if lease.is_returned() => return,
            // Shutdown cut it short, and hands it to the next process.
            Ok(Err(_)) if service.stopping.is_cancelled() => return,
            Ok(Err(error)) => {
                tracing::error!(job = self.kind, cause = error.cause(), "a background job failed, and will try again");
            }
            _ => {}
        }
        if let Err(error) = record.await {
            tracing::warn!(job = self.kind, cause = %error, "a job is run again once the database answers");
        }
    }
}

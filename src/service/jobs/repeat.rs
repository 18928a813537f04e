//! Chores that every replica does again and again, such as looking for work that is due.

use std::time::Duration;

use tokio_util::task::AbortOnDropHandle;

use crate::service::{Error, Result, Service};

/// Runs `step` now, and again after each `pause` or announced change, until shutdown. A fault is
/// logged when it differs from the one before.
pub fn repeat<F>(service: &Service, job: &'static str, pause: Duration, step: impl FnMut(Service) -> F + Send + 'static)
where
    F: Future<Output = Result<()>> + Send + 'static,
{
    run(service, job, pause, true, step);
}

/// As [`repeat`], for a chore that an announced change gives nothing to do: it always takes its pause.
pub fn repeat_steadily<F>(
    service: &Service,
    job: &'static str,
    pause: Duration,
    step: impl FnMut(Service) -> F + Send + 'static,
) where
    F: Future<Output = Result<()>> + Send + 'static,
{
    run(service, job, pause, false, step);
}

fn run<F>(
    service: &Service,
    job: &'static str,
    pause: Duration,
    wakes_on_change: bool,
    mut step: impl FnMut(Service) -> F + Send + 'static,
) where
    F: Future<Output = Result<()>> + Send + 'static,
{
    service.run_to_end(move |service| async move {
        let mut changes = service.changes();
        let mut last_fault = None;
        while !service.stopping.is_cancelled() {
            changes.mark_unchanged();
            // As a task of its own, so that a panic ends one step and not the chore.
            let mut task = AbortOnDropHandle::new(tokio::spawn(step(service.clone())));
            let Some(result) = service.aborting.run_until_cancelled(&mut task).await else { return };
            let fault = result.map_err(Error::from).flatten().err().map(|error| error.cause());
            if let Some(cause) = fault.as_ref().filter(|_| fault != last_fault) {
                tracing::error!(job, cause, "a background job failed, and will try again");
            }
            last_fault = fault;
            tokio::select! {
                _ = changes.changed(), if wakes_on_change && last_fault.is_none() => {}
                () = tokio::time::sleep(pause) => {}
                () = service.stopping.cancelled() => {}
            }
        }
    });
}

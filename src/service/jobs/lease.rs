//! The right of one task to work on a job.

use std::{
    collections::HashSet,
    str::FromStr,
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
};

use sqlx::AnyConnection;

use super::queries::{self, JobRow, NewJob};
use crate::{
    export::model::Time,
    service::{
        Service,
        database::{Result, columns::undecodable},
    },
};

/// The kind and subject of the jobs that a task of this process is at.
///
/// A job that the database lists as ours, and that is not here, has lost its task: to a panic, or
/// because the database was away when the task ended. It is then freed.
#[derive(Clone, Default)]
pub struct Running(Arc<Mutex<HashSet<(String, String)>>>);

/// Keeps the other tasks of this process off a job. It is taken before the database names us as holder.
pub(super) struct Reservation {
    running: Running,
    key: (String, String),
}

impl Running {
    fn all(&self) -> MutexGuard<'_, HashSet<(String, String)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` if another task has it.
    pub(super) fn reserve(&self, kind: &str, subject: &str) -> Option<Reservation> {
        let key = (kind.to_owned(), subject.to_owned());
        let is_free = self.all().insert(key.clone());
        is_free.then(|| Reservation { running: self.clone(), key })
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.running.all().remove(&self.key);
    }
}

/// Call its methods in the transaction that records the job's result. Each says whether the job was
/// still this replica's. If it was not, drop the transaction: another replica has taken over, or
/// the job was cancelled.
///
/// Where a transaction also locks an archive or a delivery, it does that first.
#[derive(Clone)]
pub struct Lease(Arc<Inner>);

struct Inner {
    job: JobRow,
    holder: String,
    is_returned: AtomicBool,
    _reservation: Reservation,
}

/// Takes the lease on work that begins now, whether or not it was listed. `None` if another task or
/// replica is at it. If the lease is lost or dropped, the job is left to the worker of its kind.
pub async fn hold(service: &Service, connection: &mut AnyConnection, job: NewJob<'_>) -> Result<Option<Lease>> {
    let Some(reservation) = service.running_jobs.reserve(job.kind, &job.subject) else { return Ok(None) };
    let held = queries::insert_held(connection, &job, &service.replica).await?;
    Ok(held.map(|job| Lease::new(service, job, reservation)))
}

/// Whether a task of this process is at a job, even if it has lost the lease.
pub fn is_running_here(service: &Service, kind: &str, subject: impl ToString) -> bool {
    service.running_jobs.all().contains(&(kind.to_owned(), subject.to_string()))
}

impl Lease {
    pub(super) fn new(service: &Service, job: JobRow, reservation: Reservation) -> Self {
        let holder = service.replica.clone();
        Self(Arc::new(Inner { job, holder, is_returned: AtomicBool::new(false), _reservation: reservation }))
    }

    pub fn subject<T: FromStr<Err: std::error::Error + Send + Sync + 'static>>(&self) -> Result<T> {
        self.0.job.subject.parse().map_err(|error| undecodable("subject", error))
    }

    /// The earlier runs that failed.
    pub fn failures(&self) -> u64 {
        self.0.job.failures
    }

    /// The earlier runs that ended with their process, or with [`Lease::crash`].
    pub fn crashes(&self) -> u64 {
        self.0.job.crashes
    }

    /// For a step after which the job goes on.
    pub async fn confirm(&self, connection: &mut AnyConnection) -> Result<bool> {
        queries::confirm(connection, self.0.job.number, &self.0.holder).await
    }

    pub async fn finish(&self, connection: &mut AnyConnection) -> Result<bool> {
        self.0.is_returned.store(true, Ordering::Relaxed);
        queries::finish(connection, self.0.job.number, &self.0.holder).await
    }

    /// Puts the job back until `due_at`. That counts as no failure.
    pub async fn postpone(&self, connection: &mut AnyConnection, due_at: Time) -> Result<bool> {
        self.put_back(connection, Some(due_at), self.failures(), self.crashes()).await
    }

    /// Counts a failure. Without `retry_at` the job is given up: it keeps its place in its lane, and
    /// runs again only when it is enqueued again.
    pub async fn fail(&self, connection: &mut AnyConnection, retry_at: Option<Time>) -> Result<bool> {
        self.put_back(connection, retry_at, self.failures() + 1, self.crashes()).await
    }

    /// As [`Lease::fail`], for a failure that the job itself may have caused.
    pub async fn crash(&self, connection: &mut AnyConnection, retry_at: Option<Time>) -> Result<bool> {
        self.put_back(connection, retry_at, self.failures() + 1, self.crashes() + 1).await
    }

    /// How many runs of the first job in this lane have failed. `None` if this job is the first.
    pub async fn failures_ahead(&self, connection: &mut AnyConnection) -> Result<Option<u64>> {
        Ok(queries::first_ahead(connection, self.0.job.number).await?.map(|first| first.failures))
    }

    pub(super) fn is_returned(&self) -> bool {
        self.0.is_returned.load(Ordering::Relaxed)
    }

    async fn put_back(
        &self,
        connection: &mut AnyConnection,
        due_at: Option<Time>,
        failures: u64,
        crashes: u64,
    ) -> Result<bool> {
        self.0.is_returned.store(true, Ordering::Relaxed);
        queries::put_back(connection, self.0.job.number, &self.0.holder, due_at, (failures, crashes)).await
    }
}

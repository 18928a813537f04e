//! Fetches and verifies the files of transfers that have a message, and clears up after the others.

use std::{num::NonZeroU16, time::Duration};

use sqlx::AnyConnection;
use tracing::Instrument;

use super::{
    checksum, client,
    fetch::fetch,
    message::{Failure, FileStatus},
    part::Part,
    queries,
    setback::{self, Setback},
    transfer::{Direction, Transfer, TransferStatus},
    update_if, update_leased,
};
use crate::{
    export::model::{DeliveryId, Time, text},
    service::{
        Error, Result, Service,
        access::Caller,
        database,
        delivery::receive::{self, Arrival},
        jobs::{self, Job, Lease, NewJob, Policy},
        quarantine::disk::blocking,
    },
};

/// The kind of job whose lease a PUT has while its bytes arrive.
pub const PUT: &str = "digikoppeling-put";
const SWEEP_PAUSE: Duration = Duration::from_secs(2);

/// The kind of job that makes a delivery of a transfer that has its message.
fn kind(direction: Direction) -> &'static str {
    match direction {
        Direction::Pull => "digikoppeling-pull",
        Direction::Push => "digikoppeling-push",
    }
}

pub async fn start(service: &Service) -> anyhow::Result<()> {
    client::validate(&service.settings)?;
    let settings = &service.settings.digikoppeling;
    let policy = Policy::new(setback::backoff(settings.retry_delay.duration()));
    // Pushed files are limited only by the upload slots, since a sender waits for the answer.
    for (direction, at_once) in [(Direction::Pull, settings.fetches_at_once), (Direction::Push, NonZeroU16::MAX)] {
        jobs::work_on(service, kind(direction), Policy { at_once, ..policy }, Deliver(direction));
    }
    jobs::work_on(service, PUT, policy, FailBrokenPut);
    jobs::repeat(service, "digikoppeling-sweep", SWEEP_PAUSE, sweep);
    Ok(())
}

/// Gives a queued transfer its job, and cancels the job of one that has ended or awaits a message.
pub async fn schedule(connection: &mut AnyConnection, transfer: &Transfer) -> database::Result<()> {
    let job = NewJob::new(kind(transfer.direction), transfer.id);
    match (transfer.status, transfer.direction, transfer.due_at) {
        (TransferStatus::Queued, Direction::Pull, Some(due_at)) => {
            jobs::enqueue(connection, NewJob { due_at, ..job }).await
        }
        // Due at once, also by the clock of the replica that has the file.
        (TransferStatus::Queued, ..) => jobs::enqueue(connection, NewJob { due_at: Time::from_millis(0), ..job }).await,
        (status, ..) if status.is_being_worked_on() => Ok(()),
        _ => jobs::cancel(connection, job.kind, transfer.id).await,
    }
}

/// Whether a replica is fetching or verifying the file.
pub async fn is_held(database: &database::Database, transfer: &Transfer) -> database::Result<bool> {
    jobs::is_held(&mut *database.read().await?, kind(transfer.direction), transfer.id).await
}

/// Runs only for a PUT whose request ended without recording how.
struct FailBrokenPut;

impl Job for FailBrokenPut {
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        let failure = FileStatus::UnknownError.because(text!(
            "de dienst is gestopt of verloor zijn database voordat het bestand was opgeslagen",
            "the service stopped or lost its database before the file was stored"
        ));
        update_leased(service, lease, |now| now.fail(failure)).await.map(drop)
    }
}

struct Deliver(Direction);

impl Job for Deliver {
    async fn can_run_here(&self, service: &Service, subject: &str) -> Result<bool> {
        match (self.0, subject.parse()) {
            (Direction::Push, Ok(id)) => Ok(tokio::fs::try_exists(service.quarantine.transfers.path(id)).await?),
            _ => Ok(true),
        }
    }

    /// If the outcome cannot be recorded, the job runs again. The file is still there, and bytes
    /// that are delivered twice make one delivery.
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        let span = tracing::info_span!("digikoppeling", transfer = lease.subject::<String>()?);
        match try_once(service, lease).instrument(span.clone()).await {
            Err(Error::Conflict(cause)) => {
                tracing::warn!(parent: &span, cause = ?cause.en, "the outcome of a transfer is not recorded");
                Ok(())
            }
            result => result,
        }
    }
}

async fn try_once(service: &Service, lease: &Lease) -> Result<()> {
    let most_crashes = service.settings.checking.attempts.get().into();
    let mut transfer = update_leased(service, lease, |now| begin(now, lease.crashes(), most_crashes)).await?;
    if !transfer.status.is_being_worked_on() {
        return Ok(());
    }
    let before = transfer.received_bytes;
    let outcome = fetch_and_deliver(service, lease, &mut transfer).await;
    let record = |now: &mut Transfer| {
        now.received_bytes = transfer.received_bytes;
        if now.received_bytes > before {
            now.tries.fruitless = 0;
        }
        match outcome {
            Ok(delivery) => now.deliver(delivery),
            Err(setback) => now.set_back(setback, service.settings.digikoppeling.retry_delay.duration()),
        }
    };
    let recorded = update_leased(service, lease, record).await?;
    if let Some(failure) = recorded.failure.filter(|_| !recorded.status.has_ended()) {
        tracing::warn!(cause = ?failure.reason.en, "a transfer has to wait");
    }
    Ok(())
}

/// Gives a transfer the status with which a try begins. `crashes` is the count of its job.
fn begin(transfer: &mut Transfer, crashes: u64, most_crashes: u64) {
    match (transfer.status, transfer.direction) {
        // Only reading a file can have caused a crash. A new job begins the count again.
        (TransferStatus::Queued | TransferStatus::Fetching, _) if crashes > 0 => transfer.queue(Time::now()),
        _ if crashes >= most_crashes => transfer.fail(FileStatus::UnknownError.because(text!(
            "de dienst stopte telkens bij het lezen van dit bestand",
            "the service stopped each time that it read this file"
        ))),
        (_, Direction::Pull) => (transfer.status, transfer.due_at) = (TransferStatus::Fetching, None),
        (_, Direction::Push) => (transfer.status, transfer.due_at) = (TransferStatus::Verifying, None),
    }
}

async fn fetch_and_deliver(service: &Service, lease: &Lease, transfer: &mut Transfer) -> Result<DeliveryId, Setback> {
    let _slot = receive::upload_slot(service).await?;
    if transfer.direction == Direction::Push {
        return deliver_file(service, transfer).await;
    }
    let mut part = Part::open(service, lease).await?;
    let fetched = fetch(service, lease, transfer, &mut part).await;
    transfer.received_bytes = part.length();
    fetched?;
    let verify = |now: &mut Transfer| (now.status, now.received_bytes) = (TransferStatus::Verifying, part.length());
    update_leased(service, lease, verify).await?;
    let delivered = deliver_file(service, transfer).await;
    if matches!(delivered, Err(Setback::Mismatch(_))) {
        part.cut(0).await?;
    }
    delivered
}

/// Checks the file against its message (GB014, GB015), and stores it as a delivery.
async fn deliver_file(service: &Service, transfer: &Transfer) -> Result<DeliveryId, Setback> {
    let stated = transfer.checksum.as_ref().ok_or(sqlx::Error::RowNotFound).map_err(Error::from)?;
    let path = service.quarantine.transfers.path(transfer.id);
    let (file, kind, stopping) = (path.clone(), stated.kind, service.stopping.clone());
    let measured = blocking(move || checksum::measure(&file, kind, || stopping.is_cancelled())).await;
    if service.stopping.is_cancelled() {
        return Err(Setback::Paused);
    }
    let measured = measured?;
    if let Some(size) = transfer.size.filter(|&size| size != measured.bytes) {
        return Err(Setback::Mismatch(Failure::wrong_size(size, measured.bytes)));
    }
    if measured.checksum != stated.value {
        let (kind, stated, found) = (kind.as_str(), &stated.value, measured.checksum);
        let reason = text!(
            "het bericht noemt {kind} {stated}, maar het bestand heeft {found}",
            "the message gives {kind} {stated}, and the file has {found}"
        );
        return Err(Setback::Mismatch(FileStatus::ChecksumError.because(reason)));
    }
    let caller = Caller::for_sender(transfer.sender.clone(), transfer.actor.clone());
    let arrival = Arrival { sha256: Some(measured.sha256), ..transfer.arrival() };
    Ok(receive::from_file(service, &caller, arrival, &path).await?.delivery.id)
}

/// Fails the pushed files whose message never came, and removes the files of transfers that ended.
async fn sweep(service: Service) -> Result<()> {
    let overdue = queries::overdue(&mut *service.database.read().await?).await?;
    for seen in overdue {
        if !is_held(&service.database, &seen).await? {
            let failure = FileStatus::UnknownError.because(text!(
                "het bestand is geplaatst, maar er kwam niet op tijd een bericht dat erbij past",
                "the file was put, and no message that matches it came in time"
            ));
            update_if(&service, seen.id, |now| now.status == seen.status, |now| now.expire(failure)).await?;
        }
    }
    // A transfer is recorded before its file is made, so a new one is never touched.
    for id in service.quarantine.transfers.list().await? {
        let transfer = queries::get(&mut *service.database.read().await?, id).await?;
        let is_in_use =
            |it: Transfer| !it.status.has_ended() || jobs::is_running_here(&service, kind(it.direction), id);
        if !transfer.is_some_and(is_in_use) {
            service.quarantine.transfers.remove(id).await?;
        }
    }
    Ok(())
}

//! Takes on the transfers that have a message, and makes deliveries of them.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use tracing::Instrument;
use uuid::Uuid;

use super::{
    checksum,
    fetch::fetch,
    message::FileStatus,
    part::{self, Part},
    queries,
    setback::Setback,
    transfer::{Direction, Transfer, TransferStatus},
    transfers,
};
use crate::{
    export::model::DeliveryId,
    service::{
        Error, Result, Service,
        access::Caller,
        delivery::receive::{self, Arrival},
        quarantine::disk::blocking,
    },
};

/// The transfers that a task in this process is at work on.
#[derive(Default)]
pub struct Tasks(Mutex<HashMap<Uuid, Direction>>);

impl Tasks {
    fn lock(&self) -> MutexGuard<'_, HashMap<Uuid, Direction>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Keeps other tasks in this process off a transfer, until it is dropped.
pub struct Running(Arc<Tasks>, Uuid);

impl Running {
    pub fn take(service: &Service, transfer: &Transfer) -> Option<Self> {
        let tasks = service.intake.transfer_tasks.clone();
        let is_free = tasks.lock().insert(transfer.id, transfer.direction).is_none();
        is_free.then(|| Self(tasks, transfer.id))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.lock().remove(&self.1);
    }
}

pub(super) async fn take_on_transfers(service: &Service) -> Result<()> {
    let actionable = queries::actionable(&mut *service.database.read().await?, &service.replica).await?;
    for seen in actionable {
        let Some(running) = Running::take(service, &seen) else { continue };
        let is_unchanged =
            |now: &Transfer| (now.status, &now.holder, now.due_at) == (seen.status, &seen.holder, seen.due_at);
        if seen.status == TransferStatus::Receiving {
            let reason = "the service stopped or lost its database before the file was stored";
            let fail = |now: &mut Transfer| now.fail(FileStatus::UnknownError.because(reason));
            transfers::change_transfer(service, seen.id, is_unchanged, fail).await?;
        } else if can_take_on(service, &seen).await?
            && let Some(transfer) =
                transfers::change_transfer(service, seen.id, is_unchanged, |now| claim_transfer(service, now)).await?
            && transfer.holder.is_some()
        {
            let span = tracing::info_span!("digikoppeling", transfer = %transfer.id);
            service.tasks.spawn(carry_out(service.clone(), transfer, running).instrument(span));
        }
    }
    Ok(())
}

async fn can_take_on(service: &Service, transfer: &Transfer) -> Result<bool> {
    if transfer.direction == Direction::Push {
        return Ok(tokio::fs::try_exists(part::path(&service.settings, transfer.id)).await?);
    }
    let with_this = service.intake.transfer_tasks.lock().values().filter(|&&other| other == Direction::Pull).count();
    Ok(with_this <= service.settings.digikoppeling.fetches_at_once.get().into())
}

fn claim_transfer(service: &Service, transfer: &mut Transfer) {
    transfer.tries.crashes += u32::from(transfer.status == TransferStatus::Verifying);
    if transfer.tries.crashes >= service.settings.checking.attempts.get() {
        return transfer.fail(FileStatus::UnknownError.because("the service stopped each time that it read this file"));
    }
    transfer.status = match transfer.direction {
        Direction::Pull => TransferStatus::Fetching,
        Direction::Push => TransferStatus::Verifying,
    };
    (transfer.holder, transfer.due_at) = (Some(service.replica.clone()), None);
}

/// If the outcome cannot be recorded, the transfer is taken on again. Its file is still there, and
/// bytes that are delivered twice make one delivery.
async fn carry_out(service: Service, mut transfer: Transfer, running: Running) {
    let before = transfer.received_bytes;
    let outcome = try_transfer(&service, &mut transfer).await;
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
    match transfers::change_held_transfer(&service, transfer.id, record).await {
        Ok(Transfer { status, failure: Some(failure), .. }) if !status.has_ended() => {
            tracing::warn!(cause = ?failure.reason, "a transfer has to wait");
        }
        Ok(_) => {}
        Err(error) => tracing::warn!(cause = ?error.cause(), "the outcome of a transfer is not recorded"),
    }
    drop(running);
    service.announce_change();
}

async fn try_transfer(service: &Service, transfer: &mut Transfer) -> Result<DeliveryId, Setback> {
    let _slot = receive::upload_slot(service).await?;
    if transfer.direction == Direction::Push {
        return deliver_file(service, transfer).await;
    }
    let mut part = Part::open(&service.settings, transfer.id).await?;
    let fetched = fetch(service, transfer, &mut part).await;
    transfer.received_bytes = part.length();
    fetched?;
    let verify = |now: &mut Transfer| (now.status, now.received_bytes) = (TransferStatus::Verifying, part.length());
    transfers::change_held_transfer(service, transfer.id, verify).await?;
    let delivered = deliver_file(service, transfer).await;
    if matches!(delivered, Err(Setback::Mismatch(_))) {
        part.cut(0).await?;
    }
    delivered
}

/// Holds the file against its message (GB014, GB015), and stores it as a delivery.
async fn deliver_file(service: &Service, transfer: &Transfer) -> Result<DeliveryId, Setback> {
    let stated = transfer.checksum.as_ref().ok_or(sqlx::Error::RowNotFound).map_err(Error::from)?;
    let path = part::path(&service.settings, transfer.id);
    let (file, kind, stopping) = (path.clone(), stated.kind, service.stopping.clone());
    let measured = blocking(move || checksum::measure(&file, kind, || stopping.is_cancelled())).await;
    if service.stopping.is_cancelled() {
        return Err(Setback::Paused);
    }
    let measured = measured?;
    if let Some(size) = transfer.size.filter(|&size| size != measured.bytes) {
        let reason = format!("the message gives {size} bytes, and the file has {}", measured.bytes);
        return Err(Setback::Mismatch(FileStatus::IncorrectFileSize.because(reason)));
    }
    if measured.checksum != stated.value {
        let (kind, stated, found) = (kind.as_str(), &stated.value, measured.checksum);
        let reason = format!("the message gives {kind} {stated}, and the file has {found}");
        return Err(Setback::Mismatch(FileStatus::ChecksumError.because(reason)));
    }
    let caller = Caller::for_sender(transfer.sender.clone(), transfer.actor.clone());
    let arrival = Arrival { sha256: Some(measured.sha256), ..transfer.arrival() };
    Ok(receive::from_file(service, &caller, arrival, &path).await?.delivery.id)
}

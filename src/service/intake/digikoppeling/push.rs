//! PUSH: takes a file, which then waits for its message.

use bytes::Bytes;
use futures_util::Stream;

use super::{
    jobs::PUT,
    message::FileStatus,
    part::Part,
    queries,
    transfer::{Direction, Transfer, TransferStatus},
};
use crate::{
    export::model::{Time, text},
    service::{
        Error, Result, Service,
        access::Caller,
        delivery::receive,
        jobs::{self, Lease, NewJob},
    },
};

/// A file that is stored durably.
pub struct Put {
    pub transfer: Transfer,
    /// It took the place of one that was waiting under the same name (GB016).
    pub has_replaced: bool,
}

/// Dropping the future does not break the transfer off: the work has a task of its own.
pub async fn put(
    service: &Service,
    caller: &Caller,
    sender: Option<&str>,
    (name, length): (String, Option<u64>),
    body: impl Stream<Item = Result<Bytes>> + Send + 'static,
) -> Result<Put> {
    let (caller, sender) = super::on_behalf(&service.settings.tls, caller, sender, &name)?;
    let transfer = Transfer { size: length, ..Transfer::new(Direction::Push, sender, caller.actor.clone(), name) };
    receive::admit(service, &caller, &transfer.arrival())?;
    let slot = receive::upload_slot(service).await?;
    let work = move |service: Service| async move {
        let _slot = slot;
        let mut transaction = service.database.write().await?;
        super::save(&mut transaction, &transfer).await?;
        let lease = jobs::hold(&service, &mut transaction, NewJob::new(PUT, transfer.id)).await?;
        let lease = lease.ok_or_else(|| anyhow::anyhow!("transfer id {} came twice", transfer.id))?;
        transaction.commit().await?;
        let mut received = 0;
        match write_body(&service, &lease, body, &mut received).await {
            Ok(()) => keep(&service, &lease, transfer, received).await,
            Err(error) => {
                // On a full disk the database needs the space first.
                _ = service.quarantine.transfers.remove(transfer.id).await;
                let fail = |now: &mut Transfer| {
                    now.received_bytes = received;
                    now.fail(FileStatus::UnknownError.because(error.text()));
                };
                // If this cannot be recorded, the job's worker fails the transfer later.
                _ = super::update_leased(&service, &lease, fail).await;
                Err(error)
            }
        }
    };
    service.run_to_end(work).await?
}

async fn write_body(
    service: &Service,
    lease: &Lease,
    body: impl Stream<Item = Result<Bytes>>,
    received: &mut u64,
) -> Result<()> {
    let mut part = Part::open(service, lease).await?;
    let filled = part.fill(body, service.settings.limits.container_size.as_u64(), &service.aborting).await;
    *received = part.length();
    filled?;
    Ok(part.sync().await?)
}

/// Lets a whole file await its message, in place of any that was waiting under the same name.
async fn keep(service: &Service, lease: &Lease, mut transfer: Transfer, size: u64) -> Result<Put> {
    use TransferStatus::*;
    let mut transaction = service.database.write().await?;
    transaction.lock("digikoppeling", &format!("{} {}", transfer.sender.key(), transfer.file_key)).await?;
    queries::lock(&mut transaction, transfer.id).await?;
    if !lease.finish(&mut transaction).await? {
        return Err(Error::Busy(text!(
            "deze replica raakte tijdens de overdracht haar lease kwijt; stuur het opnieuw",
            "this replica lost its lease during the transfer; send it again"
        )));
    }
    let mut has_replaced = false;
    for other in queries::of_file(&mut transaction, &transfer.sender, &transfer.file_key).await? {
        let is_waiting = |other: &Transfer| {
            other.direction == Direction::Push && matches!(other.status, AwaitingMessage | Queued | Verifying)
        };
        if is_waiting(&other)
            && let Some(mut other) = queries::lock(&mut transaction, other.id).await?.filter(is_waiting)
        {
            other.end(Replaced);
            super::save(&mut transaction, &other).await?;
            has_replaced = true;
        }
    }
    transfer.await_message(None);
    (transfer.size, transfer.received_bytes) = (Some(size), size);
    transfer.expires_at = Some(Time::now().plus(service.settings.digikoppeling.message_timeout.duration()));
    super::save(&mut transaction, &transfer).await?;
    transaction.commit().await?;
    tracing::info!(transfer = %transfer.id, name = ?transfer.name, bytes = size, "a file awaits its message");
    service.announce_change();
    Ok(Put { transfer, has_replaced })
}

//! PUSH: takes a file, which then waits for its message.

use bytes::Bytes;
use futures_util::Stream;

use super::{
    jobs::Running,
    message::FileStatus,
    part::{self, Part},
    queries,
    transfer::{Direction, Transfer, TransferStatus},
    transfers,
};
use crate::{
    export::model::{Time, untranslated},
    service::{Error, Result, Service, access::Caller, delivery::receive},
};

/// A file that is stored durably.
pub struct Put {
    pub transfer: Transfer,
    /// It took the place of one that was waiting under the same name (GB016).
    pub has_replaced: bool,
}

/// Dropping the future does not break the transfer off: the work has a task of its own.
pub(super) async fn put_file(
    service: &Service,
    caller: &Caller,
    sender: Option<&str>,
    (name, length): (String, Option<u64>),
    body: impl Stream<Item = Result<Bytes>> + Send + 'static,
) -> Result<Put> {
    let (caller, sender) = transfers::on_behalf(service, caller, sender, &name)?;
    let transfer = Transfer {
        size: length,
        holder: Some(service.replica.clone()),
        ..Transfer::new(Direction::Push, sender, caller.actor.clone(), name)
    };
    receive::admit(service, &caller, &transfer.arrival())?;
    let slot = receive::upload_slot(service).await?;
    let work = move |service: Service| async move {
        let _held = (slot, Running::take(&service, &transfer));
        let mut transaction = service.database.write().await?;
        queries::insert(&mut transaction, &transfer).await?;
        transaction.commit().await?;
        let mut received = 0;
        match spool_put(&service, &transfer, body, &mut received).await {
            Ok(()) => keep_put(&service, &transfer, received).await,
            Err(error) => Err(drop_put(&service, &transfer, received, error).await),
        }
    };
    service.run_to_end(work).await?
}

async fn spool_put(
    service: &Service,
    transfer: &Transfer,
    body: impl Stream<Item = Result<Bytes>>,
    received: &mut u64,
) -> Result<()> {
    let mut part = Part::open(&service.settings, transfer.id).await?;
    let filled = part.fill(service, body, service.settings.limits.container_size.as_u64(), &service.aborting).await;
    *received = part.length();
    filled?;
    Ok(part.sync(&service.settings).await?)
}

async fn keep_put(service: &Service, new: &Transfer, size: u64) -> Result<Put> {
    use TransferStatus::*;
    let mut transaction = service.database.write().await?;
    transaction.lock("digikoppeling", &format!("{} {}", new.sender.key(), new.file_key)).await?;
    let now = queries::lock(&mut transaction, new.id).await?.filter(|now| now.holder == new.holder);
    let mut transfer =
        now.ok_or(Error::Busy(untranslated("this replica lost its lease during the transfer; send it again")))?;
    let mut has_replaced = false;
    for other in queries::of_file(&mut transaction, &new.sender, &new.file_key).await? {
        let is_waiting = |other: &Transfer| {
            other.direction == Direction::Push && matches!(other.status, AwaitingMessage | Queued | Verifying)
        };
        if is_waiting(&other)
            && let Some(mut other) = queries::lock(&mut transaction, other.id).await?.filter(is_waiting)
        {
            other.end(Replaced);
            queries::save(&mut transaction, &other).await?;
            has_replaced = true;
        }
    }
    transfer.await_message(None);
    (transfer.size, transfer.received_bytes) = (Some(size), size);
    transfer.expires_at = Some(Time::now().plus(service.settings.digikoppeling.message_timeout.duration()));
    queries::save(&mut transaction, &transfer).await?;
    transaction.commit().await?;
    tracing::info!(transfer = %transfer.id, name = ?transfer.name, bytes = size, "a file awaits its message");
    service.announce_change();
    Ok(Put { transfer, has_replaced })
}

/// What is not recorded now, recovery records later.
async fn drop_put(service: &Service, transfer: &Transfer, received: u64, error: Error) -> Error {
    // On a full disk the database needs the space first.
    _ = part::remove(&service.settings, transfer.id).await;
    let fail = |now: &mut Transfer| {
        now.received_bytes = received;
        now.fail(FileStatus::UnknownError.because(error.to_string()));
    };
    _ = transfers::change_held_transfer(service, transfer.id, fail).await;
    error
}

//! PUSH: takes a file, which then waits for its message.

use bytes::Bytes;
use futures_util::Stream;
use tracing::Instrument;

use super::{
    jobs::Running,
    message::FileStatus,
    part::{self, Part},
    queries,
    transfer::{Direction, Transfer, TransferStatus},
};
use crate::{
    export::model::Time,
    service::{Error, Result, Service, access::Caller},
};

/// A file that is stored durably.
pub struct Put {
    pub transfer: Transfer,
    /// It took the place of one that was waiting under the same name (GB016).
    pub has_replaced: bool,
}

impl Service {
    /// Dropping the future does not break the transfer off: the work has a task of its own.
    pub(super) async fn put_file(
        &self,
        caller: &Caller,
        sender: Option<&str>,
        (name, length): (String, Option<u64>),
        body: impl Stream<Item = Result<Bytes>> + Send + 'static,
    ) -> Result<Put> {
        let (caller, sender) = self.on_behalf(caller, sender, &name)?;
        let transfer = Transfer {
            size: length,
            holder: Some(self.replica.clone()),
            ..Transfer::new(Direction::Push, sender, caller.actor.clone(), name)
        };
        self.admit(&caller, &transfer.arrival())?;
        let slot = self.upload_slot().await?;
        let service = self.clone();
        let work = async move {
            let _held = (slot, Running::take(&service, &transfer));
            let mut transaction = service.database.write().await?;
            queries::insert(&mut transaction, &transfer).await?;
            transaction.commit().await?;
            let mut received = 0;
            match service.spool_put(&transfer, body, &mut received).await {
                Ok(()) => service.keep_put(&transfer, received).await,
                Err(error) => Err(service.drop_put(&transfer, received, error).await),
            }
        };
        self.tasks.spawn(work.in_current_span()).await?
    }

    async fn spool_put(
        &self,
        transfer: &Transfer,
        body: impl Stream<Item = Result<Bytes>>,
        received: &mut u64,
    ) -> Result<()> {
        let mut part = Part::open(&self.settings, transfer.id).await?;
        let filled = part.fill(self, body, self.settings.limits.container_size.as_u64(), &self.aborting).await;
        *received = part.length();
        filled?;
        Ok(part.sync(&self.settings).await?)
    }

    async fn keep_put(&self, new: &Transfer, size: u64) -> Result<Put> {
        use TransferStatus::*;
        let mut transaction = self.database.write().await?;
        transaction.lock("digikoppeling", &format!("{} {}", new.sender.key(), new.file_key)).await?;
        let now = queries::lock(&mut transaction, new.id).await?.filter(|now| now.holder == new.holder);
        let mut transfer = now.ok_or(Error::Busy("this replica lost its lease during the transfer; send it again"))?;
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
        transfer.expires_at = Some(Time::now().plus(self.settings.digikoppeling.message_timeout.duration()));
        queries::save(&mut transaction, &transfer).await?;
        transaction.commit().await?;
        tracing::info!(transfer = %transfer.id, name = ?transfer.name, bytes = size, "a file awaits its message");
        self.announce_change();
        Ok(Put { transfer, has_replaced })
    }

    /// What is not recorded now, recovery records later.
    async fn drop_put(&self, transfer: &Transfer, received: u64, error: Error) -> Error {
        // On a full disk the database needs the space first.
        _ = part::remove(&self.settings, transfer.id).await;
        let fail = |now: &mut Transfer| {
            now.received_bytes = received;
            now.fail(FileStatus::UnknownError.because(error.to_string()));
        };
        _ = self.change_held_transfer(transfer.id, fail).await;
        error
    }
}

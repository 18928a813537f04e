//! Looks transfers up, as far as the caller may see them, and changes them.

use std::time::Duration;

use tokio::time::Instant;
use uuid::Uuid;

use super::{
    queries,
    transfer::{Transfer, TransferStatus},
};
use crate::{
    export::{
        container::ContainerName,
        model::{DeliveryId, Isil, untranslated},
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::{Page, Paging, Transaction},
        delivery::{Channel, status},
        settings::Oin,
    },
};

/// How soon a change that another replica made is seen.
pub const POLL: Duration = Duration::from_millis(250);

/// The caller as the sender for whom it acts. Staff, such as the institution's own adapter, name
/// one by ISIL code or OIN, or else leave it to the container's name.
pub(super) fn on_behalf(
    service: &Service,
    caller: &Caller,
    named: Option<&str>,
    container: &str,
) -> Result<(Caller, Isil)> {
    caller.require_party()?;
    let named = named.map(|text| match text.parse::<Oin>() {
        Ok(oin) => (service.settings.tls.senders.get(&oin).cloned())
            .ok_or_else(|| Error::Forbidden(untranslated(format!("OIN {oin} is not known as a sender here")))),
        Err(_) => text.parse().map_err(|_| Error::Invalid(untranslated("sender must be an ISIL code or an OIN"))),
    });
    let sender = match (caller.sender(), named.transpose()?) {
        (Some(own), Some(named)) if *own != named => {
            return Err(Error::Forbidden(untranslated(format!(
                "you deliver as {own}, and cannot act for another sender"
            ))));
        }
        (own, named) => own.cloned().or(named).or_else(|| ContainerName::sender_of(container)),
    };
    let sender = sender
        .ok_or_else(|| Error::Invalid(untranslated("say whose file this is: ?sender= and an ISIL code or OIN")))?;
    Ok((Caller::for_sender(sender.clone(), caller.actor.clone()), sender))
}

/// The transfer once it has ended, or as it is after `patience` or at shutdown.
pub async fn await_transfer(service: &Service, caller: &Caller, id: Uuid, patience: Duration) -> Result<Transfer> {
    caller.require_party()?;
    let deadline = Instant::now() + patience;
    let mut changes = service.changes();
    loop {
        let found = queries::get(&mut *service.database.read().await?, id).await?;
        let transfer =
            found.filter(|found| caller.sees(Some(&found.sender))).ok_or(Error::NotFound(untranslated("transfer")))?;
        if transfer.status.has_ended() || Instant::now() >= deadline || service.stopping.is_cancelled() {
            return Ok(transfer);
        }
        _ = tokio::time::timeout_at(deadline.min(Instant::now() + POLL), changes.changed()).await;
    }
}

/// Newest first.
pub async fn list(
    service: &Service,
    caller: &Caller,
    status: Option<TransferStatus>,
    sender: Option<&Isil>,
    paging: Paging,
) -> Result<Page<Transfer>> {
    caller.require_party()?;
    let sender = sender.or(caller.sender());
    if !caller.sees(sender) {
        return Ok(Page { items: Vec::new(), next: None });
    }
    Ok(queries::list(&mut *service.database.read().await?, status, sender, paging).await?)
}

/// Edits a transfer if `applies` holds for it as it is now, and gives the result.
pub(super) async fn change_transfer(
    service: &Service,
    id: Uuid,
    applies: impl FnOnce(&Transfer) -> bool,
    edit: impl FnOnce(&mut Transfer),
) -> Result<Option<Transfer>> {
    let mut transaction = service.database.write().await?;
    let Some(mut transfer) = queries::lock(&mut transaction, id).await?.filter(applies) else { return Ok(None) };
    let before = transfer.status;
    edit(&mut transfer);
    let has_failed = transfer.status == TransferStatus::Failed && before != TransferStatus::Failed;
    if has_failed {
        transfer.delivery_id = Some(record_interruption(&mut transaction, &transfer).await?);
    }
    queries::save(&mut transaction, &transfer).await?;
    transaction.commit().await?;
    if let Some(failure) = transfer.failure.as_ref().filter(|_| has_failed) {
        tracing::error!(transfer = %id, sender = %transfer.sender, cause = ?failure.reason, "a transfer failed");
    }
    if transfer.status != before {
        service.announce_change();
    }
    Ok(Some(transfer))
}

/// Edits a transfer that this replica holds. One that another took over is left alone.
pub(super) async fn change_held_transfer(
    service: &Service,
    id: Uuid,
    edit: impl FnOnce(&mut Transfer),
) -> Result<Transfer> {
    let changed = change_transfer(service, id, |now| now.holder.as_ref() == Some(&service.replica), edit).await?;
    changed.ok_or_else(|| Error::Conflict(untranslated("the transfer was taken over or replaced meanwhile")))
}

/// Staff follow deliveries, so that is where a failed transfer has to show.
async fn record_interruption(transaction: &mut Transaction, transfer: &Transfer) -> Result<DeliveryId> {
    let archive_id = ContainerName::parse(&transfer.name).map(|name| name.archive_id);
    let new = status::NewDelivery {
        id: DeliveryId::generate(),
        name: &transfer.name,
        channel: Channel::Digikoppeling,
        sender: Some(&transfer.sender),
        archive_id: archive_id.as_ref(),
        declared: Default::default(),
        announced_bytes: transfer.size,
    };
    let reason = untranslated(transfer.failure.as_ref().map_or("", |failure| &failure.reason));
    Ok(status::record_broken_transfer(transaction, new, transfer.received_bytes, &reason, transfer.id).await?)
}

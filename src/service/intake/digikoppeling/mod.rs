//! Digikoppeling Grote Berichten 3.8.1, receiving side, and the certificates by which its parties
//! know each other.
//!
//! Every file is a transfer. With PULL a message comes first, and the file is fetched; with PUSH the
//! file comes first, and waits for its message. Once both are there, a job checks the file against
//! the message and makes the delivery.

mod checksum;
mod client;
mod fetch;
mod identity;
mod jobs;
mod matching;
mod message;
mod part;
pub mod pki;
mod pull;
mod push;
mod queries;
mod routes;
mod setback;
mod transfer;

use std::time::Duration;

pub use identity::{ClientCertificate, with_certificates};
pub use jobs::start;
pub use routes::routes;
use tokio::time::Instant;
use transfer::{Transfer, TransferStatus};
use uuid::Uuid;

use crate::{
    export::{
        container::ContainerName,
        model::{DeliveryId, Isil, Text, text},
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::{Database, Page, Paging, Transaction},
        delivery::{Channel, status},
        jobs::Lease,
        settings::{Oin, Tls},
    },
};

/// How soon a change that another replica made is seen.
const POLL: Duration = Duration::from_millis(250);

/// The caller as the sender for whom it acts. Staff, such as the institution's own adapter, name
/// one by ISIL code or OIN, or else leave it to the container's name.
fn on_behalf(tls: &Tls, caller: &Caller, named: Option<&str>, container: &str) -> Result<(Caller, Isil)> {
    caller.require_party()?;
    let named = named.map(|text| match text.parse::<Oin>() {
        Ok(oin) => identity::sender_with(tls, &oin).cloned().map_err(Error::Forbidden),
        Err(_) => text.parse().map_err(|_| {
            Error::Invalid(text!("sender moet een ISIL-code of een OIN zijn", "sender must be an ISIL code or an OIN"))
        }),
    });
    let sender = match (caller.sender(), named.transpose()?) {
        (Some(own), Some(named)) if *own != named => {
            return Err(Error::Forbidden(text!(
                "u levert aan als {own}, en kunt niet namens een andere verzender optreden",
                "you deliver as {own}, and cannot act for another sender"
            )));
        }
        (own, named) => own.cloned().or(named).or_else(|| ContainerName::sender_of(container)),
    };
    let sender = sender.ok_or_else(|| {
        Error::Invalid(text!(
            "geef op van wie dit bestand is: ?sender= met een ISIL-code of OIN",
            "say whose file this is: ?sender= and an ISIL code or OIN"
        ))
    })?;
    Ok((Caller::for_sender(sender.clone(), caller.actor.clone()), sender))
}

/// The transfer once it has ended, or as it is after `patience` or at shutdown.
async fn wait_for_end(service: &Service, caller: &Caller, id: Uuid, patience: Duration) -> Result<Transfer> {
    caller.require_party()?;
    let deadline = Instant::now() + patience;
    let mut changes = service.changes();
    loop {
        let found = queries::get(&mut *service.database.read().await?, id).await?;
        let transfer = found
            .filter(|found| caller.sees(Some(&found.sender)))
            .ok_or_else(|| Error::NotFound(text!("bestandsoverdracht", "transfer")))?;
        if transfer.status.has_ended() || Instant::now() >= deadline || service.stopping.is_cancelled() {
            return Ok(transfer);
        }
        _ = tokio::time::timeout_at(deadline.min(Instant::now() + POLL), changes.changed()).await;
    }
}

/// The transfers that the caller may see, newest first.
async fn list(
    database: &Database,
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
    Ok(queries::list(&mut *database.read().await?, status, sender, paging).await?)
}

/// Edits a transfer if `applies` holds for it as it is now, and gives the result.
async fn update_if(
    service: &Service,
    id: Uuid,
    applies: impl FnOnce(&Transfer) -> bool,
    edit: impl FnOnce(&mut Transfer),
) -> Result<Option<Transfer>> {
    let mut transaction = service.database.write().await?;
    let Some(mut transfer) = queries::lock(&mut transaction, id).await?.filter(applies) else { return Ok(None) };
    let before = transfer.status;
    edit(&mut transfer);
    commit(service, transaction, before, transfer).await.map(Some)
}

/// Edits the transfer of a lease. The lease ends if the edit leaves the transfer waiting or ended.
/// Fails with [`Error::Conflict`], and changes nothing, if the lease was lost.
async fn update_leased(service: &Service, lease: &Lease, edit: impl FnOnce(&mut Transfer)) -> Result<Transfer> {
    let mut transaction = service.database.write().await?;
    let mut transfer = queries::lock(&mut transaction, lease.subject()?).await?.ok_or(sqlx::Error::RowNotFound)?;
    if !lease.confirm(&mut transaction).await? {
        return Err(Error::Conflict(text!(
            "de bestandsoverdracht is intussen overgenomen of vervangen",
            "the transfer was taken over or replaced meanwhile"
        )));
    }
    let before = transfer.status;
    edit(&mut transfer);
    if !transfer.status.is_being_worked_on() {
        lease.finish(&mut transaction).await?;
    }
    commit(service, transaction, before, transfer).await
}

/// Stores an edited transfer, with all that follows from its change of status.
async fn commit(
    service: &Service,
    mut transaction: Transaction,
    before: TransferStatus,
    mut transfer: Transfer,
) -> Result<Transfer> {
    let has_failed = transfer.status == TransferStatus::Failed && before != TransferStatus::Failed;
    if has_failed {
        transfer.delivery_id = Some(record_interruption(&mut transaction, &transfer).await?);
    }
    save(&mut transaction, &transfer).await?;
    transaction.commit().await?;
    if let Some(failure) = transfer.failure.as_ref().filter(|_| has_failed) {
        let (id, sender) = (transfer.id, &transfer.sender);
        tracing::error!(transfer = %id, %sender, cause = ?failure.reason.en, "a transfer failed");
    }
    if transfer.status != before {
        service.announce_change();
    }
    Ok(transfer)
}

/// Writes a transfer that is locked or new, and keeps its job in step with its status.
async fn save(transaction: &mut Transaction, transfer: &Transfer) -> Result<()> {
    queries::upsert(transaction, transfer).await?;
    Ok(jobs::schedule(transaction, transfer).await?)
}

/// Records a failed transfer as an `interrupted` delivery, because staff follow deliveries.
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
    let reason = transfer.failure.as_ref().map_or_else(|| Text::verbatim(""), |failure| failure.reason.clone());
    Ok(status::record_broken_transfer(transaction, new, transfer.received_bytes, &reason, transfer.id).await?)
}

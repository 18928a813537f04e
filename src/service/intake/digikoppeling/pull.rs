//! PULL: records the files that a message offers, to be fetched.

use uuid::Uuid;

use super::{
    client::Hosts,
    message::Offered,
    queries,
    transfer::{Direction, Transfer, TransferStatus},
    transfers,
};
use crate::{
    export::{
        model::{Time, untranslated},
        report::Status,
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::Transaction,
        delivery::{self, receive},
    },
};

/// All of them or none. On return they are recorded durably.
pub(super) async fn accept_offers(
    service: &Service,
    caller: &Caller,
    sender: Option<&str>,
    offers: Vec<Offered>,
) -> Result<Vec<Transfer>> {
    let mut transaction = service.database.write().await?;
    transaction.lock("digikoppeling", "offers").await?;
    let mut transfers = Vec::new();
    for offer in offers {
        let (caller, sender) = transfers::on_behalf(service, caller, sender, &offer.name)?;
        Hosts::of(&service.settings, &sender)
            .permit(&offer.url)
            .map_err(|text| Error::Forbidden(untranslated(text)))?;
        let new = transfer_for(
            service,
            Transfer::new(Direction::Pull, sender, caller.actor.clone(), offer.name.clone()),
            offer,
        );
        if let Some(earlier) = repeated_by(&mut transaction, &new).await? {
            transfers.push(earlier);
            continue;
        }
        receive::admit(service, &caller, &new.arrival())?;
        if let Some(end) = new.expires_at.filter(|&end| Some(end) <= new.due_at) {
            return Err(Error::Invalid(untranslated(format!(
                "the lifetime of {} ends at {end}, before it can be fetched",
                new.name
            ))));
        }
        queries::insert(&mut transaction, &new).await?;
        transfers.push(new);
    }
    transaction.commit().await?;
    service.announce_change();
    Ok(transfers)
}

fn transfer_for(service: &Service, transfer: Transfer, offer: Offered) -> Transfer {
    let due_at = offer.available_at.map_or(transfer.created_at, |start| start.max(transfer.created_at));
    let latest = due_at.plus(service.settings.digikoppeling.give_up_after.duration());
    Transfer {
        url: Some(offer.url.into()),
        context_id: offer.context_id,
        size: Some(offer.size),
        checksum: Some(offer.checksum),
        due_at: Some(due_at),
        expires_at: Some(offer.expires_at.map_or(latest, |end| end.min(latest))),
        ..transfer
    }
}

/// Fetches a failed PULL afresh, whatever lifetime its message gave.
pub async fn retry_transfer(service: &Service, caller: &Caller, id: Uuid) -> Result<()> {
    caller.require_staff()?;
    transfers::await_transfer(service, caller, id, Default::default()).await?;
    let is_failed = |now: &Transfer| now.direction == Direction::Pull && now.status == TransferStatus::Failed;
    let afresh = |transfer: &mut Transfer| {
        transfer.queue(Time::now());
        transfer.expires_at = Some(Time::now().plus(service.settings.digikoppeling.give_up_after.duration()));
        (transfer.tries, transfer.received_bytes) = Default::default();
        (transfer.failure, transfer.delivery_id, transfer.ended_at) = (None, None, None);
    };
    let changed = transfers::change_transfer(service, id, is_failed, afresh).await?;
    changed.ok_or_else(|| Error::Conflict(untranslated("only a PULL that has failed can be fetched again")))?;
    tracing::info!(transfer = %id, actor = ?caller.actor, "a failed transfer is tried again");
    Ok(())
}

/// The transfer that a message which comes twice already has. An export that was turned down is
/// fetched and checked afresh.
async fn repeated_by(transaction: &mut Transaction, new: &Transfer) -> Result<Option<Transfer>> {
    let is_same = |old: &Transfer| (&old.url, &old.checksum, old.size) == (&new.url, &new.checksum, new.size);
    let found = queries::of_file(transaction, &new.sender, &new.file_key).await?.into_iter().find(is_same);
    let Some(found) = found else { return Ok(None) };
    if let Some(id) = found.delivery_id {
        let status = delivery::queries::get(transaction, id).await?.map(|delivery| delivery.status());
        return Ok((!matches!(status, Some(Status::Rejected | Status::Withdrawn))).then_some(found));
    }
    let now = queries::lock(transaction, found.id).await?.filter(|now| now.status != TransferStatus::Failed);
    let Some(mut earlier) = now else { return Ok(None) };
    // The sender may have prolonged the lifetime, or mended its server.
    earlier.expires_at = earlier.expires_at.max(new.expires_at);
    earlier.due_at = earlier.due_at.min(new.due_at);
    queries::save(transaction, &earlier).await?;
    Ok(Some(earlier))
}

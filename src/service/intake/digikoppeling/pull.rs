//! PULL: records the files that a message offers, to be fetched.

use uuid::Uuid;

use super::{
    client::Hosts,
    message::Offered,
    queries,
    transfer::{Direction, Transfer, TransferStatus},
};
use crate::{
    export::{
        model::{Time, text},
        report::Status,
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::Transaction,
        delivery::{self, receive},
        settings::Settings,
    },
};

/// Records a transfer for every offer, or for none. On return they are stored durably.
pub async fn accept(
    service: &Service,
    caller: &Caller,
    sender: Option<&str>,
    offers: Vec<Offered>,
) -> Result<Vec<Transfer>> {
    let mut transaction = service.database.write().await?;
    transaction.lock("digikoppeling", "offers").await?;
    let mut transfers = Vec::new();
    for offer in offers {
        let (caller, sender) = super::on_behalf(&service.settings.tls, caller, sender, &offer.name)?;
        Hosts::of(&service.settings, &sender).permit(&offer.url).map_err(Error::Forbidden)?;
        let new = transfer_for(
            &service.settings,
            Transfer::new(Direction::Pull, sender, caller.actor.clone(), offer.name.clone()),
            offer,
        );
        if let Some(earlier) = repeated_by(&mut transaction, &new).await? {
            transfers.push(earlier);
            continue;
        }
        receive::admit(service, &caller, &new.arrival())?;
        if let Some(end) = new.expires_at.filter(|&end| Some(end) <= new.due_at) {
            return Err(Error::Invalid(text!(
                "de levensduur van {} eindigt op {end}, voordat het kan worden opgehaald",
                "the lifetime of {} ends at {end}, before it can be fetched",
                new.name
            )));
        }
        super::save(&mut transaction, &new).await?;
        transfers.push(new);
    }
    transaction.commit().await?;
    service.announce_change();
    Ok(transfers)
}

fn transfer_for(settings: &Settings, transfer: Transfer, offer: Offered) -> Transfer {
    let due_at = offer.available_at.map_or(transfer.created_at, |start| start.max(transfer.created_at));
    let latest = due_at.plus(settings.digikoppeling.give_up_after.duration());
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
pub async fn retry(service: &Service, caller: &Caller, id: Uuid) -> Result<()> {
    caller.require_staff()?;
    super::wait_for_end(service, caller, id, Default::default()).await?;
    let is_failed = |now: &Transfer| now.direction == Direction::Pull && now.status == TransferStatus::Failed;
    let afresh = |transfer: &mut Transfer| {
        transfer.queue(Time::now());
        transfer.expires_at = Some(Time::now().plus(service.settings.digikoppeling.give_up_after.duration()));
        (transfer.tries, transfer.received_bytes) = Default::default();
        (transfer.failure, transfer.delivery_id, transfer.ended_at) = (None, None, None);
    };
    let changed = super::update_if(service, id, is_failed, afresh).await?;
    changed.ok_or_else(|| {
        Error::Conflict(text!(
            "alleen een mislukte PULL kan opnieuw worden opgehaald",
            "only a PULL that has failed can be fetched again"
        ))
    })?;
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
    super::save(transaction, &earlier).await?;
    Ok(Some(earlier))
}

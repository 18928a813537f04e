//! The step after which a sender may delete its records.
//!
//! The order is: the file is synced, it is renamed and its directory is synced, and only then does
//! the database say `checking`. Until that commit the delivery is `receiving`, and recovery removes
//! its file from either place.

use serde_json::json;

use super::{Receipt, held::Hold, transfer::Arrived};
use crate::{
    export::{
        model::{Time, untranslated},
        report::Status,
    },
    service::{
        Error, Result, Service,
        access::Caller,
        delivery::{self, Delivery, check, events, fixity, status},
    },
};

/// Takes `hold` if the check goes on in this process.
pub async fn store(
    service: &Service,
    caller: &Caller,
    arrival: &Delivery,
    hold: &mut Option<Hold>,
    arrived: Arrived,
) -> Result<Receipt> {
    let sha256 = hex::encode(arrived.sha256);
    let original = delivery::queries::repeated_by(&mut *service.database.read().await?, arrival, &sha256).await?;
    if let Some(original) = original {
        repair(service, &original, arrival).await?;
        return take_as_retry(service, caller, arrival, &original).await;
    }
    service.quarantine.keep(arrival.id, arrival.id).await?;

    let mut transaction = service.database.write().await?;
    transaction.lock("container", &sha256).await?;
    if let Some(original) = delivery::queries::repeated_by(&mut transaction, arrival, &sha256).await? {
        drop(transaction);
        return take_as_retry(service, caller, arrival, &original).await;
    }
    let (keep, container) = (arrived.early.is_some(), (arrived.bytes, sha256.as_str()));
    if !status::store(&mut transaction, arrival.number, &service.replica, container, keep).await? {
        return Err(Error::Busy(untranslated("this replica lost its lease during the transfer; send it again")));
    }
    let details = json!({"channel": arrival.channel, "containerBytes": arrived.bytes, "containerSha256": sha256});
    events::append(&mut transaction, arrival.number, &caller.actor, "received", details).await?;
    let delivery = delivery::queries::get(&mut transaction, arrival.id).await?.ok_or(sqlx::Error::RowNotFound)?;
    transaction.commit().await?;

    tracing::info!(delivery = %delivery.id, bytes = arrived.bytes, sha256, "stored");
    if let Some((hold, early)) = hold.take().zip(arrived.early) {
        service.tasks.spawn(check::check(service.clone(), delivery.clone(), hold, Some(early)));
    }
    service.announce_change();
    Ok(Receipt { delivery, is_retry: false })
}

/// A retry is acknowledged too, so the earlier container must be whole. Damage may not have been
/// noticed yet; rather than read it all, put the fresh bytes in its place.
async fn repair(service: &Service, original: &Delivery, arrival: &Delivery) -> Result<()> {
    if !original.is_stored() {
        return Ok(());
    }
    service.quarantine.keep(arrival.id, original.id).await?;
    let mut transaction = service.database.write().await?;
    let now = delivery::queries::lock(&mut transaction, original.id).await?.ok_or(sqlx::Error::RowNotFound)?;
    if !now.is_stored() {
        drop(transaction);
        return Ok(service.quarantine.remove(original.id).await?);
    }
    fixity::queries::record(&mut transaction, now.number, Time::now(), None).await?;
    if now.fixity.damage.is_some() {
        events::append(&mut transaction, now.number, events::SERVICE, "repaired", json!({})).await?;
        tracing::info!(delivery = %now.id, "the damaged container is replaced by the one sent again");
    }
    Ok(transaction.commit().await?)
}

async fn take_as_retry(service: &Service, caller: &Caller, arrival: &Delivery, original: &Delivery) -> Result<Receipt> {
    remove_arrival(service, arrival).await?;
    let mut transaction = service.database.write().await?;
    status::forget(&mut transaction, arrival.number).await?;
    status::requeue(&mut transaction, original.number).await?;
    let details = json!({"channel": arrival.channel, "name": arrival.name()});
    events::append(&mut transaction, original.number, &caller.actor, "resent", details).await?;
    let delivery = delivery::queries::get(&mut transaction, original.id).await?.ok_or(sqlx::Error::RowNotFound)?;
    transaction.commit().await?;
    tracing::info!(delivery = %arrival.id, original = %original.id, "this repeats an earlier delivery");
    service.announce_change();
    Ok(Receipt { delivery, is_retry: true })
}

/// Ends an upload that did not become a stored delivery. The database decides whether that is
/// so: a commit that seemed to fail may have happened, and then the container must stay.
pub async fn abandon(service: &Service, arrival: &Delivery, holder: &str, received: u64, reason: &str) -> Result<()> {
    let mut transaction = service.database.write().await?;
    if status::interrupt(&mut transaction, arrival.number, received, reason).await? {
        let details = json!({"reason": reason, "receivedBytes": received});
        events::append(&mut transaction, arrival.number, events::SERVICE, "interrupted", details).await?;
    }
    let now = delivery::queries::get(&mut transaction, arrival.id).await?;
    transaction.commit().await?;
    if now.is_some_and(|now| now.status() == Status::Interrupted) {
        remove_arrival(service, arrival).await?;
        let mut transaction = service.database.write().await?;
        status::let_go(&mut transaction, arrival.number, holder, false).await?;
        transaction.commit().await?;
        service.announce_change();
    }
    Ok(())
}

async fn remove_arrival(service: &Service, arrival: &Delivery) -> Result<()> {
    service.quarantine.incoming.remove(arrival.id).await?;
    Ok(service.quarantine.remove(arrival.id).await?)
}

//! Hands an accepted delivery to the e-Depot, exactly once. `docs/inbox.md` has the steps and their limits.
//!
//! This file takes what staff ask; [`jobs`] does the work.

mod bag;
mod contents;
mod fault;
mod hashing;
pub mod inbox;
pub mod jobs;
mod manifest;
mod obstacle;
mod package;
mod queries;
pub mod routes;
mod steps;
mod sweep;
mod verify;

use inbox::Trace;
pub use obstacle::Obstacle;
use serde_json::json;

use crate::{
    export::{
        model::{DeliveryId, text},
        report::Status,
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::Transaction,
        delivery::{self, Delivery, Handover, decisions::require_reason, status},
        jobs::{cancel, enqueue},
        quarantine::disk::blocking,
        register,
    },
};

/// Why the delivery cannot be released now, if anything.
pub async fn obstacle_to(service: &Service, delivery: &Delivery) -> Result<Option<Obstacle>> {
    obstacle::find(&mut *service.database.read().await?, delivery).await
}

/// Has the delivery released in the background. Asking again while that goes on changes nothing, and
/// after a failure it starts the next attempt at once. If the package is missing, it makes a new one.
pub async fn request(service: &Service, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
    caller.require_staff()?;
    let is_missing = is_package_missing(service, &delivery::get(service, caller, id).await?).await.unwrap_or(false);
    let (mut transaction, delivery) = delivery::lock_with_archive(&service.database, id).await?;
    // A blocked release goes on by itself, and may be done by the time that its caller asks again.
    if delivery.status() == Status::Released && queries::was_blocked(&mut transaction, &delivery).await? {
        return Ok(delivery);
    }
    if let Some(obstacle) = obstacle::find(&mut transaction, &delivery).await? {
        return Err(Error::Conflict(obstacle.text()));
    }
    if delivery.is_in_progress() {
        return Ok(delivery);
    }
    if is_missing && delivery.handover == Handover::InDoubt {
        cancel(&mut transaction, jobs::RELEASE, id).await?;
        queries::set_attempt(&mut transaction, &delivery, None, None).await?;
        status::set_handover(&mut transaction, &delivery, Handover::Open, true).await?;
    }
    record_request(service, transaction, &caller.actor, &delivery).await
}

async fn record_request(
    service: &Service,
    mut transaction: Transaction,
    actor: &str,
    delivery: &Delivery,
) -> Result<Delivery> {
    queries::add(&mut transaction, delivery).await?;
    status::request_release(&mut transaction, delivery, actor).await?;
    enqueue(&mut transaction, jobs::for_delivery(delivery)).await?;
    delivery::commit(service, transaction, delivery.id, actor, "release-requested").await
}

/// Records what the e-Depot has told staff of a delivery that is in doubt. It is then released, or
/// accepted as if its release had never been asked for.
pub async fn settle_doubt(
    service: &Service,
    caller: &Caller,
    id: DeliveryId,
    in_e_depot: bool,
    reason: &str,
) -> Result<Delivery> {
    caller.require_staff()?;
    let reason = require_reason(reason)?;
    let is_missing = is_package_missing(service, &delivery::get(service, caller, id).await?).await?;
    let (mut transaction, delivery) = delivery::lock_with_archive(&service.database, id).await?;
    if !delivery.is_in_doubt() || (delivery.handover == Handover::InDoubt && !is_missing) {
        return Err(Error::Conflict(text!(
            "er is geen twijfel of het e-Depot deze levering heeft",
            "there is no doubt whether the e-Depot has this delivery"
        )));
    }
    cancel(&mut transaction, jobs::RELEASE, id).await?;
    if in_e_depot {
        let mut package =
            queries::sealed(&mut transaction, &delivery).await?.map_or(json!({}), |sealed| sealed.package);
        package["reason"] = json!(reason);
        register::hand_over(&mut transaction, &delivery).await?;
        status::release(&mut transaction, &delivery, &caller.actor, package).await?;
    } else {
        queries::set_attempt(&mut transaction, &delivery, None, None).await?;
        status::undo_release(&mut transaction, &delivery, &caller.actor, reason).await?;
    }
    delivery::commit(service, transaction, id, &caller.actor, if in_e_depot { "released" } else { "release-undone" })
        .await
}

/// Whether the inbox still shows no trace of the package of a delivery in doubt. It may have come back.
async fn is_package_missing(service: &Service, delivery: &Delivery) -> Result<bool> {
    let sealed = queries::sealed(&mut *service.database.read().await?, delivery).await?;
    let Some(sealed) = sealed.filter(|_| delivery.handover == Handover::InDoubt) else { return Ok(false) };
    let inbox = service.inbox.clone();
    Ok(blocking(move || inbox.trace(&sealed.attempt)).await? == Trace::Missing)
}

//! Hands an accepted delivery to the e-Depot, exactly once.
//!
//! 1. A replica takes the request, under a new attempt.
//! 2. It stages a package in the inbox, where the e-Depot does not look, and reads it back.
//! 3. It seals that attempt in the database. No other can be published now, and there is no way back.
//! 4. It publishes the package. Anyone may repeat this step: the inbox tells whether it was done.
//! 5. The database says `released`, and only then is that trace in the inbox cleared.

mod bag;
mod contents;
mod hashing;
pub mod inbox;
mod jobs;
mod manifest;
mod obstacle;
mod package;
mod queries;
mod sweep;

use std::{sync::Arc, time::Duration};

pub use obstacle::Obstacle;
pub use queries::is_irrevocable;
use serde_json::json;

use crate::{
    export::model::{DeliveryId, Language, untranslated},
    service::{
        Error, Result, Service,
        access::Caller,
        database::Transaction,
        delivery::{Delivery, decisions},
    },
};
use inbox::Inbox;

pub fn start(service: &Service, inbox: Arc<dyn Inbox>) {
    crate::service::jobs::repeat(service, "automatic release", Duration::from_secs(2), request_automatic_releases);
    sweep::start_sweeping(service, inbox.clone());
    crate::service::jobs::repeat(service, "release", Duration::from_millis(500), move |service| {
        jobs::release_due(service, inbox.clone())
    });
}

/// Why the delivery cannot be released now, if anything.
pub async fn obstacle_to(service: &Service, delivery: &Delivery) -> Result<Option<Obstacle>> {
    obstacle::find(&mut *service.database.read().await?, delivery).await
}

/// Has the delivery released in the background. Asking again while that goes on changes nothing;
/// after a failure it starts the next attempt at once.
pub async fn request(service: &Service, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
    caller.require_staff()?;
    let (mut transaction, delivery) = decisions::lock_for_decision(service, id).await?;
    if let Some(obstacle) = obstacle::find(&mut transaction, &delivery).await? {
        return Err(Error::Conflict(untranslated(obstacle.message(Language::En))));
    }
    if delivery.is_in_progress() {
        return Ok(delivery);
    }
    record_request(service, transaction, caller, &delivery).await
}

async fn request_automatic_releases(service: Service) -> Result<()> {
    let candidates = queries::automatic_candidates(&mut *service.database.read().await?).await?;
    for candidate in candidates {
        if obstacle_to(&service, &candidate).await?.is_some() {
            continue;
        }
        let (mut transaction, delivery) = decisions::lock_for_decision(&service, candidate.id).await?;
        if delivery.release_requested_at.is_none() && obstacle::find(&mut transaction, &delivery).await?.is_none() {
            record_request(&service, transaction, &Caller::service(), &delivery).await?;
        }
    }
    Ok(())
}

async fn record_request(
    service: &Service,
    mut transaction: Transaction,
    caller: &Caller,
    delivery: &Delivery,
) -> Result<Delivery> {
    queries::request(&mut transaction, delivery.number).await?;
    decisions::record_decision(service, transaction, caller, delivery, "release-requested", json!({})).await
}

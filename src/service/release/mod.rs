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
    export::model::{DeliveryId, Language},
    service::{Error, Result, Service, access::Caller, database::Transaction, delivery::Delivery},
};
use inbox::Inbox;

impl Service {
    pub fn start_releases(&self, inbox: Arc<dyn Inbox>) {
        self.repeat("automatic release", Duration::from_secs(2), Self::request_automatic_releases);
        self.start_sweeping(inbox.clone());
        self.repeat("release", Duration::from_millis(500), move |service| service.release_due(inbox.clone()));
    }

    /// Why the delivery cannot be released now, if anything.
    pub async fn release_obstacle(&self, delivery: &Delivery) -> Result<Option<Obstacle>> {
        obstacle::find(&mut *self.database.read().await?, delivery).await
    }

    /// Has the delivery released in the background. Asking again while that goes on changes nothing;
    /// after a failure it starts the next attempt at once.
    pub async fn request_release(&self, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
        caller.require_staff()?;
        let (mut transaction, delivery) = self.lock_for_decision(id).await?;
        if let Some(obstacle) = obstacle::find(&mut transaction, &delivery).await? {
            return Err(Error::Conflict(obstacle.message(Language::En)));
        }
        if delivery.is_in_progress() {
            return Ok(delivery);
        }
        self.record_request(transaction, caller, &delivery).await
    }

    async fn request_automatic_releases(self) -> Result<()> {
        let candidates = queries::automatic_candidates(&mut *self.database.read().await?).await?;
        for candidate in candidates {
            if self.release_obstacle(&candidate).await?.is_some() {
                continue;
            }
            let (mut transaction, delivery) = self.lock_for_decision(candidate.id).await?;
            if delivery.release_requested_at.is_none() && obstacle::find(&mut transaction, &delivery).await?.is_none() {
                self.record_request(transaction, &Caller::service(), &delivery).await?;
            }
        }
        Ok(())
    }

    async fn record_request(
        &self,
        mut transaction: Transaction,
        caller: &Caller,
        delivery: &Delivery,
    ) -> Result<Delivery> {
        queries::request(&mut transaction, delivery.number).await?;
        self.record_decision(transaction, caller, delivery, "release-requested", json!({})).await
    }
}

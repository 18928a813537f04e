//! Looks deliveries up, as far as the caller may see them.

pub mod check;
pub mod decisions;
pub mod entries;
pub mod events;
pub mod findings;
pub mod fixity;
pub mod lists;
pub mod queries;
pub mod receive;
mod record;
pub mod reports;
pub mod retention;
pub mod routes;
pub mod status;

pub use queries::Filter;
pub use record::*;

use std::time::Duration;

use tokio::time::Instant;

use crate::{
    export::{model::DeliveryId, report::Status},
    service::{
        Error, Result, Service,
        access::Caller,
        database::{Page, Paging},
    },
};
use events::Event;

/// How soon a change that another replica made is seen.
const POLL: Duration = Duration::from_millis(250);

impl Service {
    /// The only way from a caller to a delivery: methods that take the delivery trust this check.
    pub async fn delivery(&self, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
        caller.require_party()?;
        let delivery = queries::get(&mut *self.database.read().await?, id).await?;
        let visible = delivery.filter(|delivery| caller.sees(delivery.summary.sender.as_ref()));
        visible.map(|delivery| self.with_progress(delivery)).ok_or(Error::NotFound("delivery"))
    }

    /// The delivery once `is_done` holds for it, or as it is after `patience` or at shutdown.
    pub async fn await_delivery(
        &self,
        caller: &Caller,
        id: DeliveryId,
        patience: Duration,
        is_done: impl Fn(&Delivery) -> bool,
    ) -> Result<Delivery> {
        let deadline = Instant::now() + patience;
        let mut changes = self.changes();
        loop {
            let delivery = self.delivery(caller, id).await?;
            if is_done(&delivery) || Instant::now() >= deadline || self.stopping.is_cancelled() {
                return Ok(delivery);
            }
            _ = tokio::time::timeout_at(deadline.min(Instant::now() + POLL), changes.changed()).await;
        }
    }

    /// Newest first.
    pub async fn deliveries(&self, caller: &Caller, mut filter: Filter, paging: Paging) -> Result<Page<Delivery>> {
        caller.require_party()?;
        if let Some(own) = caller.sender()
            && filter.sender.get_or_insert_with(|| own.clone()) != own
        {
            return Ok(Page { items: Vec::new(), next: None });
        }
        let page = queries::list(&mut *self.database.read().await?, &filter, paging).await?;
        Ok(Page { items: page.items.into_iter().map(|delivery| self.with_progress(delivery)).collect(), ..page })
    }

    /// Oldest first.
    pub async fn events(&self, delivery: &Delivery, paging: Paging) -> Result<Page<Event>> {
        Ok(events::list(&mut *self.database.read().await?, delivery.number, paging).await?)
    }

    /// Records an act that changes nothing else, such as a download.
    pub async fn record_event(
        &self,
        caller: &Caller,
        delivery: &Delivery,
        action: &str,
        details: serde_json::Value,
    ) -> Result<()> {
        let mut transaction = self.database.write().await?;
        events::append(&mut transaction, delivery.number, &caller.actor, action, details).await?;
        Ok(transaction.commit().await?)
    }

    fn with_progress(&self, mut delivery: Delivery) -> Delivery {
        if delivery.status() == Status::Receiving {
            delivery.received_bytes = delivery.received_bytes.max(self.held.received(delivery.id).unwrap_or(0));
        }
        delivery
    }
}

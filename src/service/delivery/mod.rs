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
    export::{
        model::{DeliveryId, untranslated},
        report::Status,
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::{Page, Paging},
    },
};
use events::Event;

/// How soon a change that another replica made is seen.
const POLL: Duration = Duration::from_millis(250);

/// The only way from a caller to a delivery: methods that take the delivery trust this check.
pub async fn get(service: &Service, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
    caller.require_party()?;
    let delivery = queries::get(&mut *service.database.read().await?, id).await?;
    let visible = delivery.filter(|delivery| caller.sees(delivery.summary.sender.as_ref()));
    visible.map(|delivery| with_progress(service, delivery)).ok_or(Error::NotFound(untranslated("delivery")))
}

/// The delivery once `is_done` holds for it, or as it is after `patience` or at shutdown.
pub async fn wait_until(
    service: &Service,
    caller: &Caller,
    id: DeliveryId,
    patience: Duration,
    is_done: impl Fn(&Delivery) -> bool,
) -> Result<Delivery> {
    let deadline = Instant::now() + patience;
    let mut changes = service.changes();
    loop {
        let delivery = get(service, caller, id).await?;
        if is_done(&delivery) || Instant::now() >= deadline || service.stopping.is_cancelled() {
            return Ok(delivery);
        }
        _ = tokio::time::timeout_at(deadline.min(Instant::now() + POLL), changes.changed()).await;
    }
}

/// Newest first.
pub async fn list(service: &Service, caller: &Caller, mut filter: Filter, paging: Paging) -> Result<Page<Delivery>> {
    caller.require_party()?;
    if let Some(own) = caller.sender()
        && filter.sender.get_or_insert_with(|| own.clone()) != own
    {
        return Ok(Page { items: Vec::new(), next: None });
    }
    let page = queries::list(&mut *service.database.read().await?, &filter, paging).await?;
    Ok(Page { items: page.items.into_iter().map(|delivery| with_progress(service, delivery)).collect(), ..page })
}

/// Oldest first.
pub async fn list_events(service: &Service, delivery: &Delivery, paging: Paging) -> Result<Page<Event>> {
    Ok(events::list(&mut *service.database.read().await?, delivery.number, paging).await?)
}

/// Records an act that changes nothing else, such as a download.
pub async fn record_event(
    service: &Service,
    caller: &Caller,
    delivery: &Delivery,
    action: &str,
    details: serde_json::Value,
) -> Result<()> {
    let mut transaction = service.database.write().await?;
    events::append(&mut transaction, delivery.number, &caller.actor, action, details).await?;
    Ok(transaction.commit().await?)
}

fn with_progress(service: &Service, mut delivery: Delivery) -> Delivery {
    if delivery.status() == Status::Receiving {
        delivery.received_bytes = delivery.received_bytes.max(service.held.received(delivery.id).unwrap_or(0));
    }
    delivery
}

//! Removes containers that are no longer needed. Reports, events and the register stay.
//!
//! The database says `purged` first, and a job is listed until the bytes are gone.

pub(super) mod jobs;

use super::{Delivery, status};
use crate::{
    export::model::{DeliveryId, text},
    service::{
        Result, Service,
        access::Caller,
        jobs::{NewJob, enqueue},
    },
};

/// Purging again changes nothing.
pub async fn purge(service: &Service, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
    caller.require_staff()?;
    let delivery = mark_purged(service, &caller.actor, id).await?;
    service.quarantine.remove(id).await?;
    Ok(delivery)
}

async fn mark_purged(service: &Service, actor: &str, id: DeliveryId) -> Result<Delivery> {
    let (mut transaction, delivery) = super::lock(&service.database, id).await?;
    if delivery.purged_at.is_some() {
        return Ok(delivery);
    }
    if !delivery.can_be_purged() {
        let rule = text!(
            "alleen een afgewezen, ingetrokken of vrijgegeven levering kan worden opgeruimd",
            "only a rejected, withdrawn or released delivery can be purged"
        );
        return Err(super::wrong_status(rule, &delivery));
    }
    status::purge(&mut transaction, &delivery, actor).await?;
    enqueue(&mut transaction, NewJob::new(jobs::PURGE, id)).await?;
    super::commit(service, transaction, id, actor, "purged").await
}

//! Checks the deliveries that were not checked as they arrived, or whose check was cut short.

use std::{sync::Arc, time::Duration};

use serde_json::json;
use tokio::sync::Semaphore;

use crate::{
    export::model::{DeliveryId, untranslated},
    service::{
        Error, Result, Service,
        access::Caller,
        delivery::{self, Delivery, events, status},
    },
};

pub fn start(service: &Service) {
    let slots = Arc::new(Semaphore::new(service.settings.checking.at_once.get().into()));
    crate::service::jobs::repeat(service, "queue", Duration::from_millis(500), move |service| {
        start_checks(service, slots.clone())
    });
}

async fn start_checks(service: Service, slots: Arc<Semaphore>) -> Result<()> {
    loop {
        let Some(waiting) = status::next(&mut *service.database.read().await?).await? else { return Ok(()) };
        // One that may have ended a process runs alone, so that others are not blamed with it.
        let needed = if waiting.attempts > 0 { service.settings.checking.at_once.get().into() } else { 1 };
        let turn = service.stopping.run_until_cancelled(slots.clone().acquire_many_owned(needed)).await;
        let (Some(Ok(slot)), Some(hold)) = (turn, service.held.take(waiting.id)) else { return Ok(()) };
        let mut transaction = service.database.write().await?;
        if !status::claim(&mut transaction, &waiting, &service.replica).await? {
            continue;
        }
        transaction.commit().await?;
        let (tasks, service, delivery) =
            (&service.tasks, service.clone(), Delivery { attempts: waiting.attempts + 1, ..waiting });
        tasks.spawn(async move {
            super::check(service, delivery, hold, None).await;
            drop(slot);
        });
    }
}

/// Has a failed delivery checked again.
pub async fn retry(service: &Service, caller: &Caller, id: DeliveryId) -> Result<()> {
    caller.require_staff()?;
    let mut transaction = service.database.write().await?;
    let delivery =
        delivery::queries::lock(&mut transaction, id).await?.ok_or(Error::NotFound(untranslated("delivery")))?;
    if !status::requeue(&mut transaction, delivery.number).await? {
        let status = delivery.status().as_str();
        return Err(Error::Conflict(untranslated(format!(
            "only a failed delivery can be retried, and this one is {status}"
        ))));
    }
    events::append(&mut transaction, delivery.number, &caller.actor, "retried", json!({})).await?;
    transaction.commit().await?;
    service.announce_change();
    Ok(())
}

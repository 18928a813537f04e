//! Checks the deliveries that were not checked as they arrived, or whose check was cut short.

use std::{sync::Arc, time::Duration};

use serde_json::json;
use tokio::sync::Semaphore;

use crate::{
    export::model::DeliveryId,
    service::{
        Error, Result, Service,
        access::Caller,
        delivery::{self, Delivery, events, status},
    },
};

impl Service {
    pub fn start_queue(&self) {
        let slots = Arc::new(Semaphore::new(self.settings.checking.at_once.get().into()));
        self.repeat("queue", Duration::from_millis(500), move |service| service.start_checks(slots.clone()));
    }

    async fn start_checks(self, slots: Arc<Semaphore>) -> Result<()> {
        loop {
            let Some(waiting) = status::next(&mut *self.database.read().await?).await? else { return Ok(()) };
            // One that may have ended a process runs alone, so that others are not blamed with it.
            let needed = if waiting.attempts > 0 { self.settings.checking.at_once.get().into() } else { 1 };
            let turn = self.stopping.run_until_cancelled(slots.clone().acquire_many_owned(needed)).await;
            let (Some(Ok(slot)), Some(hold)) = (turn, self.held.take(waiting.id)) else { return Ok(()) };
            let mut transaction = self.database.write().await?;
            if !status::claim(&mut transaction, &waiting, &self.replica).await? {
                continue;
            }
            transaction.commit().await?;
            let (service, delivery) = (self.clone(), Delivery { attempts: waiting.attempts + 1, ..waiting });
            self.tasks.spawn(async move {
                service.judge(delivery, hold, None).await;
                drop(slot);
            });
        }
    }

    /// Has a failed delivery checked again.
    pub async fn retry(&self, caller: &Caller, id: DeliveryId) -> Result<()> {
        caller.require_staff()?;
        let mut transaction = self.database.write().await?;
        let delivery = delivery::queries::lock(&mut transaction, id).await?.ok_or(Error::NotFound("delivery"))?;
        if !status::requeue(&mut transaction, delivery.number).await? {
            let status = delivery.status().as_str();
            return Err(Error::Conflict(format!("only a failed delivery can be retried, and this one is {status}")));
        }
        events::append(&mut transaction, delivery.number, &caller.actor, "retried", json!({})).await?;
        transaction.commit().await?;
        self.announce_change();
        Ok(())
    }
}

//! Takes one requested release after another through its steps.

use std::{io, sync::Arc};

use serde_json::{Value, json};

use super::{
    Obstacle,
    contents::Contents,
    inbox::{Attempt, Inbox, Publication},
    obstacle,
    package::{Packed, Packer},
    queries::{self, Failure, Taken},
};
use crate::{
    export::model::{Language, Time},
    service::{
        Error, Result, Service,
        access::Caller,
        database::Transaction,
        delivery::{self, Damage, Delivery, events, fixity},
        quarantine::disk::blocking,
    },
};

/// Why an attempt ended without a release.
enum Fault {
    /// The delivery was withdrawn, or another replica has taken over.
    Superseded,
    Obstacle(Obstacle),
    /// The check of the container that began at this time found it changed.
    Damage(Time, String),
    InDoubt,
    Inbox(io::Error),
    Other(Error),
}

impl<E: Into<Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Self::Other(error.into())
    }
}

impl Service {
    pub async fn release_due(self, inbox: Arc<dyn Inbox>) -> Result<()> {
        while !self.stopping.is_cancelled() {
            let Some(id) = queries::next_due(&mut *self.database.read().await?, &self.replica).await? else { break };
            let mut transaction = self.database.write().await?;
            let delivery = delivery::queries::lock(&mut transaction, id).await?.ok_or(sqlx::Error::RowNotFound)?;
            let Some(taken) = queries::take(&mut transaction, &delivery, &self.replica).await? else { continue };
            transaction.commit().await?;
            // What an earlier attempt left may take the room that this one needs.
            self.sweep_or_warn(&inbox).await;
            match self.release(&inbox, &delivery, &taken).await {
                Err(fault) if !self.stopping.is_cancelled() => self.record_release_fault(&taken.attempt, fault).await?,
                _ => {}
            }
            self.sweep_or_warn(&inbox).await;
        }
        Ok(())
    }

    async fn release(&self, inbox: &Arc<dyn Inbox>, delivery: &Delivery, taken: &Taken) -> Result<(), Fault> {
        let package = match &taken.sealed {
            Some(package) => package.clone(),
            None => {
                let package = self.stage(inbox, delivery, &taken.attempt).await?;
                self.seal(&taken.attempt, &package).await?;
                package
            }
        };
        let (inbox, attempt) = (inbox.clone(), taken.attempt.clone());
        if blocking(move || inbox.publish(&attempt)).await.map_err(Fault::Inbox)? == Publication::NoTrace {
            return Err(Fault::InDoubt);
        }
        let (mut transaction, delivery) = self.lock_attempt(&taken.attempt).await?.ok_or(Fault::Superseded)?;
        queries::conclude(&mut transaction, delivery.number).await?;
        self.record_decision(transaction, &Caller::service(), &delivery, "released", package).await?;
        Ok(())
    }

    async fn stage(&self, inbox: &Arc<dyn Inbox>, delivery: &Delivery, attempt: &Attempt) -> Result<Value, Fault> {
        let began = Time::now();
        if self.quarantine.size(delivery.id).await?.is_none() {
            return Err(Fault::Damage(began, "the container is missing from the quarantine".into()));
        }
        let format = self.settings.release.format;
        let contents = Contents::gather(&self.database, delivery, format).await?;
        let packer = Packer {
            inbox: inbox.clone(),
            attempt: attempt.clone(),
            container: self.quarantine.open(delivery.id).await?,
            stopping: self.stopping.clone(),
        };
        match blocking(move || packer.pack(contents)).await.map_err(Fault::Inbox)? {
            Packed::Staged(package) => Ok(package),
            Packed::Damaged(description) => Err(Fault::Damage(began, description)),
        }
    }

    /// Staging takes long, so all that may have changed meanwhile is looked at again.
    async fn seal(&self, attempt: &Attempt, package: &Value) -> Result<(), Fault> {
        let (mut transaction, delivery) = self.lock_attempt(attempt).await?.ok_or(Fault::Superseded)?;
        if let Some(obstacle) = obstacle::find(&mut transaction, &delivery).await? {
            return Err(Fault::Obstacle(obstacle));
        }
        queries::seal(&mut transaction, delivery.number, package).await?;
        Ok(transaction.commit().await?)
    }

    /// `None` if the attempt is superseded.
    async fn lock_attempt(&self, attempt: &Attempt) -> Result<Option<(Transaction, Delivery)>> {
        let (mut transaction, delivery) = self.lock_for_decision(attempt.delivery).await?;
        let is_mine = queries::is_mine(&mut transaction, &delivery, attempt, &self.replica).await?;
        Ok(is_mine.then_some((transaction, delivery)))
    }

    async fn record_release_fault(&self, attempt: &Attempt, fault: Fault) -> Result<()> {
        let Some((mut transaction, delivery)) = self.lock_attempt(attempt).await? else { return Ok(()) };
        let retry_at = Some(Time::now().plus(self.settings.release.retry_delay.duration()));
        let passing = |reason: &str| Failure { reason: reason.into(), retry_at, in_doubt: false };
        let lasting =
            |obstacle: Obstacle| Failure { reason: obstacle.message(Language::En), retry_at: None, in_doubt: false };
        let (failure, cause) = match fault {
            Fault::Superseded => return Ok(()),
            Fault::Obstacle(obstacle) => (lasting(obstacle), None),
            Fault::Damage(began, description) => {
                let damage = Damage { description, files: Vec::new(), file_count: 0 };
                if !fixity::queries::record(&mut transaction, delivery.number, began, Some(&damage)).await? {
                    // It has been repaired or verified since, so the next attempt decides.
                    return Ok(());
                }
                // That check names the files that are hit.
                fixity::queries::request(&mut transaction, Some(delivery.number)).await?;
                (lasting(Obstacle::Damaged), Some(damage.description))
            }
            Fault::InDoubt => {
                let reason = "The package was ready, and the inbox no longer shows whether it was handed over. \
                    Release again only if the e-Depot does not have this delivery.";
                (Failure { in_doubt: true, ..passing(reason) }, None)
            }
            Fault::Inbox(error) => {
                let reason = match error.kind() {
                    io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "The inbox has no room for it.",
                    _ => "The package could not be put in the inbox; the log has the cause.",
                };
                (passing(reason), Some(error.to_string()))
            }
            Fault::Other(error) => {
                (passing("The database or the quarantine failed; the log has the cause."), Some(error.cause()))
            }
        };
        queries::fail(&mut transaction, delivery.number, &failure).await?;
        let will_retry = failure.retry_at.is_some();
        if delivery.failure.as_ref() != Some(&failure.reason) {
            let details = json!({"reason": failure.reason, "willRetry": will_retry});
            events::append(&mut transaction, delivery.number, events::SERVICE, "release-failed", details).await?;
        }
        transaction.commit().await?;
        tracing::error!(delivery = %delivery.id, ?cause, will_retry, "not released: {}", failure.reason);
        self.announce_change();
        Ok(())
    }
}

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
    sweep,
};
use crate::{
    export::model::{Language, Time},
    service::{
        Error, Result, Service,
        access::Caller,
        database::Transaction,
        delivery::{self, Damage, Delivery, decisions, events, fixity},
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

pub async fn release_due(service: Service, inbox: Arc<dyn Inbox>) -> Result<()> {
    while !service.stopping.is_cancelled() {
        let Some(id) = queries::next_due(&mut *service.database.read().await?, &service.replica).await? else { break };
        let mut transaction = service.database.write().await?;
        let delivery = delivery::queries::lock(&mut transaction, id).await?.ok_or(sqlx::Error::RowNotFound)?;
        let Some(taken) = queries::take(&mut transaction, &delivery, &service.replica).await? else { continue };
        transaction.commit().await?;
        // What an earlier attempt left may take the room that this one needs.
        sweep::sweep_or_warn(&service, &inbox).await;
        match release(&service, &inbox, &delivery, &taken).await {
            Err(fault) if !service.stopping.is_cancelled() => {
                record_release_fault(&service, &taken.attempt, fault).await?
            }
            _ => {}
        }
        sweep::sweep_or_warn(&service, &inbox).await;
    }
    Ok(())
}

async fn release(service: &Service, inbox: &Arc<dyn Inbox>, delivery: &Delivery, taken: &Taken) -> Result<(), Fault> {
    let package = match &taken.sealed {
        Some(package) => package.clone(),
        None => {
            let package = stage(service, inbox, delivery, &taken.attempt).await?;
            seal(service, &taken.attempt, &package).await?;
            package
        }
    };
    let (inbox, attempt) = (inbox.clone(), taken.attempt.clone());
    if blocking(move || inbox.publish(&attempt)).await.map_err(Fault::Inbox)? == Publication::NoTrace {
        return Err(Fault::InDoubt);
    }
    let (mut transaction, delivery) = lock_attempt(service, &taken.attempt).await?.ok_or(Fault::Superseded)?;
    queries::conclude(&mut transaction, delivery.number).await?;
    decisions::record_decision(service, transaction, &Caller::service(), &delivery, "released", package).await?;
    Ok(())
}

async fn stage(
    service: &Service,
    inbox: &Arc<dyn Inbox>,
    delivery: &Delivery,
    attempt: &Attempt,
) -> Result<Value, Fault> {
    let began = Time::now();
    if service.quarantine.size(delivery.id).await?.is_none() {
        return Err(Fault::Damage(began, "the container is missing from the quarantine".into()));
    }
    let format = service.settings.release.format;
    let contents = Contents::gather(&service.database, delivery, format).await?;
    let packer = Packer {
        inbox: inbox.clone(),
        attempt: attempt.clone(),
        container: service.quarantine.open(delivery.id).await?,
        stopping: service.stopping.clone(),
    };
    match blocking(move || packer.pack(contents)).await.map_err(Fault::Inbox)? {
        Packed::Staged(package) => Ok(package),
        Packed::Damaged(description) => Err(Fault::Damage(began, description)),
    }
}

/// Staging takes long, so all that may have changed meanwhile is looked at again.
async fn seal(service: &Service, attempt: &Attempt, package: &Value) -> Result<(), Fault> {
    let (mut transaction, delivery) = lock_attempt(service, attempt).await?.ok_or(Fault::Superseded)?;
    if let Some(obstacle) = obstacle::find(&mut transaction, &delivery).await? {
        return Err(Fault::Obstacle(obstacle));
    }
    queries::seal(&mut transaction, delivery.number, package).await?;
    Ok(transaction.commit().await?)
}

/// `None` if the attempt is superseded.
async fn lock_attempt(service: &Service, attempt: &Attempt) -> Result<Option<(Transaction, Delivery)>> {
    let (mut transaction, delivery) = decisions::lock_for_decision(service, attempt.delivery).await?;
    let is_mine = queries::is_mine(&mut transaction, &delivery, attempt, &service.replica).await?;
    Ok(is_mine.then_some((transaction, delivery)))
}

async fn record_release_fault(service: &Service, attempt: &Attempt, fault: Fault) -> Result<()> {
    let Some((mut transaction, delivery)) = lock_attempt(service, attempt).await? else { return Ok(()) };
    let retry_at = Some(Time::now().plus(service.settings.release.retry_delay.duration()));
    let passing = |reason: &str| Failure { reason: reason.into(), retry_at, in_doubt: false };
    let lasting =
        |obstacle: Obstacle| Failure { reason: obstacle.message(Language::En), retry_at: None, in_doubt: false };
    let (failure, cause) = match fault {
        Fault::Superseded => return Ok(()),
        Fault::Obstacle(obstacle) => (lasting(obstacle), None),
        Fault::Damage(began, description) => {
            let damage = Damage {
                description: crate::export::model::untranslated(description),
                files: Vec::new(),
                file_count: 0,
            };
            if !fixity::queries::record(&mut transaction, delivery.number, began, Some(&damage)).await? {
                // It has been repaired or verified since, so the next attempt decides.
                return Ok(());
            }
            // That check names the files that are hit.
            fixity::queries::request(&mut transaction, Some(delivery.number)).await?;
            (lasting(Obstacle::Damaged), Some(damage.description.en))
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
    if delivery.failure.as_ref().map(|known| &known.en) != Some(&failure.reason) {
        let details = json!({"reason": failure.reason, "willRetry": will_retry});
        events::append(&mut transaction, delivery.number, events::SERVICE, "release-failed", details).await?;
    }
    transaction.commit().await?;
    tracing::error!(delivery = %delivery.id, ?cause, will_retry, "not released: {}", failure.reason);
    service.announce_change();
    Ok(())
}

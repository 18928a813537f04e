//! Takes a stored delivery to its verdict, or records what failed on our side.

mod clamd;
pub mod jobs;
mod scan;
mod verdict;

use std::{panic::AssertUnwindSafe, time::Duration};

use futures_util::FutureExt;
use serde_json::json;

use super::{
    Delivery, events, fixity,
    receive::{
        held::Hold,
        transfer::{EarlyCheck, Progress},
    },
    status,
};
use crate::{
    export::{
        checker::{self, Options, Outcome},
        model::{Identifier, Time},
    },
    service::{Error, Result, Service, quarantine::disk::blocking, register::profiles},
};

const LONGEST_DELAY: Duration = Duration::from_secs(300);

/// Why there is no verdict. It is never blamed on the export.
pub enum Fault {
    /// Something that the check needs is away. It is tried for as long as that lasts.
    Passing { reason: String, cause: String },
    /// The check itself broke, perhaps on this container. It is tried a few times.
    Checker(String),
    /// Trying again will not help until someone has acted.
    Lasting(String),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let reason = match error {
            Error::Internal(_) => return Self::Checker(error.cause()),
            Error::StorageFull => "the disk is full",
            _ => "the database or the storage could not be reached",
        };
        Self::Passing { reason: reason.into(), cause: error.cause() }
    }
}

/// `delivery.attempts` includes this one.
#[tracing::instrument(name = "check", parent = None, skip_all, fields(delivery = %delivery.id))]
pub async fn check(service: Service, delivery: Delivery, hold: Hold, early: Option<EarlyCheck>) {
    let attempt = AssertUnwindSafe(reach_verdict(&service, &delivery, early)).catch_unwind();
    let Some(result) = service.aborting.run_until_cancelled(attempt).await else { return };
    if let Err(fault) = result.unwrap_or_else(|_| Err(Fault::Checker("a panic".into())))
        && let Err(error) = record_fault(&service, &delivery, fault).await
    {
        tracing::warn!(cause = ?error.cause(), "the check is done again once the database answers");
    }
    drop(hold);
    service.announce_change();
}

async fn reach_verdict(service: &Service, delivery: &Delivery, early: Option<EarlyCheck>) -> Result<(), Fault> {
    let attempts = u64::from(service.settings.checking.attempts.get());
    if delivery.attempts > attempts {
        return Err(Fault::Lasting(format!("the service stopped {attempts} times while checking this delivery")));
    }
    let (progress, slot) = early.map(|early| (early.progress, early.slot)).unzip();
    let mut outcome = match progress {
        Some(Progress::Done(outcome)) => *outcome,
        Some(Progress::Running(check)) => blocking(|| check.wait()).await.map_err(checker_fault)?,
        None => {
            let options = options_for(service, delivery, delivery.summary.archive_id.as_ref()).await?;
            check_stored(service, delivery, options).await?
        }
    };
    // The name may be of another archive than the sidecars, and a profile may have been assigned meanwhile.
    let options = options_for(service, delivery, outcome.archive_id.as_ref()).await?;
    if options.profile.digest() != outcome.profile.digest() {
        drop(outcome);
        outcome = check_stored(service, delivery, options).await?;
    }
    let scanned = scan::scan(service, delivery, &mut outcome).await?;
    if slot.is_some() {
        await_predecessors(service, delivery).await?;
    }
    Ok(verdict::record_verdict(service, delivery, outcome, scanned).await?)
}

pub async fn options_for(service: &Service, delivery: &Delivery, archive: Option<&Identifier>) -> Result<Options> {
    Ok(Options {
        name: Some(delivery.name().into()),
        declared: delivery.declared(),
        limits: service.settings.limits.clone(),
        profile: profiles::for_check(service, archive, delivery.summary.sender.as_ref()).await?,
        today: jiff::ZonedDateTime::now().date(),
    })
}

pub async fn open_container(service: &Service, delivery: &Delivery) -> Result<std::fs::File, Fault> {
    service.quarantine.open(delivery.id).await.map_err(|error| Fault::Passing {
        reason: "the stored container could not be opened".into(),
        cause: error.to_string(),
    })
}

async fn check_stored(service: &Service, delivery: &Delivery, options: Options) -> Result<Outcome, Fault> {
    let began = Time::now();
    let container = open_container(service, delivery).await?;
    let outcome = blocking(|| checker::check_file(container, options, &|_| {})).await.map_err(checker_fault)?;
    if outcome.container_sha256.map(hex::encode) == delivery.summary.container_sha256 {
        return Ok(outcome);
    }
    let damage = super::fixity::damage::without_files("the stored container is no longer what was sent");
    let record = async {
        let mut transaction = service.database.write().await?;
        fixity::queries::record(&mut transaction, delivery.number, began, Some(&damage)).await?;
        transaction.commit().await
    };
    record.await.map_err(Error::from)?;
    Err(Fault::Lasting(format!("{}: restore it from a backup, or have it sent again", damage.description)))
}

/// Verdicts on one sender's archive follow the order of arrival, so that a small supplement
/// does not overtake the export that it builds on. Only an early check waits here. One from the
/// queue must not, since a predecessor may need its slot: it is not begun before its turn.
async fn await_predecessors(service: &Service, delivery: &Delivery) -> Result<()> {
    let mut changes = service.changes();
    while status::has_predecessor(&mut *service.database.read().await?, delivery.number).await? {
        _ = tokio::time::timeout(Duration::from_millis(100), changes.changed()).await;
    }
    Ok(())
}

async fn record_fault(service: &Service, delivery: &Delivery, fault: Fault) -> Result<()> {
    let doubled = service.settings.checking.retry_delay.duration().saturating_mul(1 << delivery.failures.min(16));
    let later = Time::now().plus(doubled.min(LONGEST_DELAY.max(service.settings.checking.retry_delay.duration())));
    let has_attempts_left = delivery.attempts < service.settings.checking.attempts.get().into();
    let (failure, cause) = match &fault {
        Fault::Passing { reason, cause } => (status::Failure { reason, retry_at: Some(later), counts: false }, cause),
        Fault::Lasting(reason) => (status::Failure { reason, retry_at: None, counts: true }, reason),
        Fault::Checker(cause) => {
            let reason = "the check broke off on a fault of ours; the log has the cause";
            (status::Failure { reason, retry_at: has_attempts_left.then_some(later), counts: true }, cause)
        }
    };
    tracing::error!(cause = ?cause, will_retry = failure.retry_at.is_some(), "failed: {}", failure.reason);
    let is_news =
        delivery.failure.as_ref().map(|known| known.en.as_str()) != Some(failure.reason) || failure.retry_at.is_none();
    let mut transaction = service.database.write().await?;
    if status::fail(&mut transaction, delivery.number, &service.replica, &failure).await? && is_news {
        let details = json!({"reason": failure.reason, "willRetry": failure.retry_at.is_some()});
        events::append(&mut transaction, delivery.number, events::SERVICE, "failed", details).await?;
    }
    Ok(transaction.commit().await?)
}

fn checker_fault(error: std::io::Error) -> Fault {
    Fault::Checker(error.to_string())
}

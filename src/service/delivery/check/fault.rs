//! What keeps a delivery from its verdict. It is never blamed on the export.

use super::jobs;
use crate::{
    export::model::{Text, Time, text},
    service::{
        Error, Result, Service,
        delivery::{
            self, Delivery,
            status::{self, Failure},
        },
        jobs::Lease,
    },
};

pub enum Fault {
    /// Something that the check needs is away. It is tried for as long as that lasts.
    Passing { reason: Text<String>, cause: String },
    /// The check itself broke, perhaps on this container. It is tried a few times.
    Checker(String),
    /// Trying again will not help until someone has acted.
    Lasting(Text<String>),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let reason = match error {
            Error::Internal(_) => return Self::Checker(error.cause()),
            Error::StorageFull => text!("de schijf is vol", "the disk is full"),
            _ => text!(
                "de database of de opslag was niet bereikbaar",
                "the database or the storage could not be reached"
            ),
        };
        Self::Passing { reason, cause: error.cause() }
    }
}

impl From<sqlx::Error> for Fault {
    fn from(error: sqlx::Error) -> Self {
        Error::from(error).into()
    }
}

impl Fault {
    pub fn in_checker(error: std::io::Error) -> Self {
        Self::Checker(error.to_string())
    }

    /// Makes the delivery `failed`, and plans the next try if there is to be one.
    pub async fn record(self, service: &Service, lease: &Lease, delivery: &Delivery) -> Result<()> {
        let later = Time::now().plus(jobs::backoff(&service.settings).delay(lease.failures()));
        let has_attempts_left = lease.crashes() + 1 < service.settings.checking.attempts.get().into();
        let is_crash = matches!(self, Self::Checker(_));
        let (cause, failure) = match self {
            Self::Passing { reason, cause } => (cause, Failure { reason, retry_at: Some(later) }),
            Self::Lasting(reason) => (reason.to_string(), Failure { reason, retry_at: None }),
            Self::Checker(cause) => {
                let reason = text!(
                    "de controle brak af door een fout van ons; de oorzaak staat in het log",
                    "the check broke off on a fault of ours; the log has the cause"
                );
                (cause, Failure { reason, retry_at: has_attempts_left.then_some(later) })
            }
        };
        tracing::error!(cause = ?cause, will_retry = failure.retry_at.is_some(), "failed: {}", failure.reason);
        let (mut transaction, now) = delivery::lock(&service.database, delivery.id).await?;
        // A resend that repaired the container meanwhile found no failed check to restart.
        let is_repaired =
            !is_crash && now.fixity.damage.is_none() && now.fixity.checked_at > delivery.fixity.checked_at;
        let failure = Failure { retry_at: failure.retry_at.or(is_repaired.then_some(later)), ..failure };
        let is_mine = match is_crash {
            true => lease.crash(&mut transaction, failure.retry_at).await?,
            false => lease.fail(&mut transaction, failure.retry_at).await?,
        };
        if is_mine {
            status::fail(&mut transaction, &now, &failure).await?;
        }
        Ok(transaction.commit().await?)
    }
}

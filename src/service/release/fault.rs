//! Why a run ended without a release, and what follows from that.

use std::io;

use super::{Obstacle, jobs, queries, steps};
use crate::{
    export::model::{DeliveryId, Time, text},
    service::{
        Error, Result, Service,
        delivery::{
            self, Damage, Delivery, Handover, fixity,
            status::{self, Failure},
        },
        jobs::Lease,
    },
};

pub enum Fault {
    /// The delivery was withdrawn, or another replica has taken over.
    Superseded,
    Obstacle(Obstacle),
    /// The check of the container that began at this time found it changed.
    Damage(Time, Damage),
    /// The sealed package will never be published, so another is made. `cause` is what had changed in
    /// it, if that was the reason. An inbox that spoils a fresh package gets a pause first.
    Revoked {
        cause: Option<String>,
        is_at_once: bool,
    },
    /// The sealed package has changed in this way, and the container is damaged too.
    NoWholeCopy(String),
    InDoubt,
    Inbox(io::Error),
    Other(Error),
}

impl<E: Into<Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Self::Other(error.into())
    }
}

impl Fault {
    pub async fn record(self, service: &Service, lease: &Lease) -> Result<()> {
        let (mut transaction, delivery) = match steps::lock(service, lease).await {
            Ok(locked) => locked,
            Err(Self::Other(error)) => return Err(error),
            Err(_) => return Ok(()),
        };
        let retry_at = Some(Time::now().plus(jobs::backoff(service).delay(lease.failures())));
        let passing = |reason| Some(Failure { reason, retry_at });
        let blocked = |obstacle: Obstacle| Some(Failure { reason: obstacle.text(), retry_at: None });
        let handover = match self {
            Self::Revoked { .. } => Handover::Open,
            Self::InDoubt => Handover::InDoubt,
            _ => delivery.handover,
        };
        // Without a failure, the next run begins at once.
        let (failure, cause) = match self {
            Self::Superseded => return Ok(()),
            // The sender reads the failure, and may not learn of another's delivery from it.
            Self::Obstacle(Obstacle::BuildsOn { id, .. })
                if !is_of_same_sender(&mut transaction, id, &delivery).await? =>
            {
                let reason = text!(
                    "Deze levering bouwt voort op die van een andere verzender, die eerst moet worden vrijgegeven of ingetrokken.",
                    "This delivery builds on that of another sender, which has to be released or withdrawn first."
                );
                (Some(Failure { reason, retry_at: None }), None)
            }
            Self::Obstacle(obstacle) => (blocked(obstacle), None),
            Self::Damage(began, damage) => {
                // It does not count if the container has been repaired or verified since.
                let counts = fixity::queries::record(&mut transaction, delivery.number, began, Some(&damage)).await?;
                if counts {
                    // That check names the files that are hit.
                    fixity::queries::request(&mut transaction, Some(delivery.number)).await?;
                }
                (blocked(Obstacle::Damaged).filter(|_| counts), Some(damage.description.en))
            }
            Self::Revoked { cause, is_at_once: true } => (None, cause),
            Self::Revoked { cause, .. } => {
                let reason = text!(
                    "Het pakket is in de inbox veranderd voordat het werd overgedragen, en wordt opnieuw gemaakt.",
                    "The package changed in the inbox before it was handed over, and is made again."
                );
                (passing(reason), cause)
            }
            Self::NoWholeCopy(cause) => {
                if delivery.fixity.damage.is_none() {
                    fixity::queries::request(&mut transaction, Some(delivery.number)).await?;
                }
                let reason = text!(
                    "Het pakket is in de inbox veranderd, en de opgeslagen container is beschadigd. Laat de verzender die opnieuw \
                     sturen, of zet hem terug uit een back-up en laat hem verifiëren.",
                    "The package changed in the inbox, and the stored container is damaged. Have the sender send it again, or \
                     restore it from a backup and have it verified."
                );
                (passing(reason), Some(cause))
            }
            Self::InDoubt => {
                let reason = text!(
                    "Het pakket stond klaar, en de inbox laat niet meer zien of het is overgedragen. Geef alleen \
                     opnieuw vrij als het e-Depot deze levering niet heeft.",
                    "The package was ready, and the inbox no longer shows whether it was handed over. \
                     Release again only if the e-Depot does not have this delivery."
                );
                (passing(reason), None)
            }
            Self::Inbox(error) => {
                let reason = match error.kind() {
                    io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                        text!("De inbox heeft er geen ruimte voor.", "The inbox has no room for it.")
                    }
                    _ => text!(
                        "Het pakket kon niet in de inbox worden gezet; de oorzaak staat in het log.",
                        "The package could not be put in the inbox; the log has the cause."
                    ),
                };
                (passing(reason), Some(error.to_string()))
            }
            Self::Other(error) => {
                let reason = text!(
                    "De database of de quarantaine gaf een storing; de oorzaak staat in het log.",
                    "The database or the quarantine failed; the log has the cause."
                );
                (passing(reason), Some(error.cause()))
            }
        };

        status::set_handover(&mut transaction, &delivery, handover, delivery.has_lost_package).await?;
        if handover == Handover::Open {
            queries::set_attempt(&mut transaction, &delivery, None, None).await?;
        }
        match &failure {
            None => {
                tracing::warn!(delivery = %delivery.id, ?cause, "its package is made again");
                lease.postpone(&mut transaction, Time::now()).await?;
            }
            Some(failure @ Failure { reason, retry_at }) => {
                tracing::error!(delivery = %delivery.id, ?cause, will_retry = retry_at.is_some(), "not released: {reason}");
                lease.fail(&mut transaction, *retry_at).await?;
                status::fail_release(&mut transaction, &delivery, failure).await?;
                if retry_at.is_none() {
                    queries::mark_blocked(&mut transaction, &delivery).await?;
                }
            }
        }
        transaction.commit().await?;
        service.announce_change();
        Ok(())
    }
}

async fn is_of_same_sender(connection: &mut sqlx::AnyConnection, other: DeliveryId, this: &Delivery) -> Result<bool> {
    Ok(delivery::queries::get(connection, other)
        .await?
        .is_some_and(|other| other.summary.sender == this.summary.sender))
}

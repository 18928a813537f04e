//! One run of a release.
//!
//! 1. It stages a package in the inbox, where the e-Depot does not look.
//! 2. It seals that attempt in the database. No other can be published now, and the delivery stays claimed.
//! 3. It reads the package back, and holds its manifest against the register. One that fails is revoked,
//!    which lifts the seal.
//! 4. It publishes the package.
//! 5. The database says `released`, and only then is the package's trace in the inbox cleared.
//!
//! A run that finds a sealed package asks the inbox how far that came, and goes on from step 3 or 5.

use std::io;

use super::{
    contents::Contents,
    fault::Fault,
    inbox::{Attempt, Inbox, Trace},
    obstacle,
    package::{Packed, Packer},
    queries::{self, Sealed},
    sweep,
    verify::Verifier,
};
use crate::{
    export::model::Time,
    service::{
        Service,
        database::Transaction,
        delivery::{self, Damage, Delivery, Handover, events, fixity, status},
        jobs::Lease,
        quarantine::disk::blocking,
        register,
    },
};

pub async fn release(service: &Service, lease: &Lease) -> Result<(), Fault> {
    let (mut transaction, delivery) = lock(service, lease).await?;
    let earlier = queries::sealed(&mut transaction, &delivery).await?;
    let is_resumed = earlier.is_some();
    let mut sealed = match earlier {
        Some(sealed) => transaction.commit().await.map(|()| sealed)?,
        None => {
            let attempt = Attempt::new(delivery.id);
            queries::set_attempt(&mut transaction, &delivery, Some(&attempt), None).await?;
            transaction.commit().await?;
            // What an earlier attempt left may take the room that this one needs.
            sweep::sweep_or_warn(service).await;
            let package = stage(service, &delivery, &attempt).await?;
            seal(service, lease, Sealed { attempt, package }, true).await?
        }
    };

    let mut flaw = None;
    if in_inbox(service, &sealed.attempt, |inbox, attempt| inbox.trace(attempt)).await? == Trace::Staged {
        if is_resumed {
            // A doubt is over, and staff must not settle it while the package is being published.
            sealed = seal(service, lease, sealed, false).await?;
        }
        if let Some(found) = find_flaw(service, &delivery, &sealed).await? {
            flaw = unless_last_copy(service, &delivery, &sealed.attempt, found).await?;
        }
        service.require_running()?;
        match flaw {
            None => in_inbox(service, &sealed.attempt, |inbox, attempt| inbox.publish(attempt)).await?,
            Some(_) => in_inbox(service, &sealed.attempt, |inbox, attempt| inbox.revoke(attempt)).await?,
        }
    }
    match in_inbox(service, &sealed.attempt, |inbox, attempt| inbox.trace(attempt)).await? {
        Trace::Published => conclude(service, lease, sealed).await,
        Trace::Revoked => Err(match flaw {
            Some(Flaw::Changed(cause)) => Fault::Revoked { cause: Some(cause), is_at_once: is_resumed },
            Some(Flaw::Outdated) | None => Fault::Revoked { cause: None, is_at_once: true },
        }),
        Trace::Missing => Err(Fault::InDoubt),
        Trace::Staged => Err(Fault::Inbox(io::Error::other("the package is still staged"))),
    }
}

/// Locks the delivery and its archive, as long as the release is still this task's to do.
pub async fn lock(service: &Service, lease: &Lease) -> Result<(Transaction, Delivery), Fault> {
    let (mut transaction, delivery) = delivery::lock_with_archive(&service.database, lease.subject()?).await?;
    if lease.confirm(&mut transaction).await? { Ok((transaction, delivery)) } else { Err(Fault::Superseded) }
}

/// Gives what the package is.
async fn stage(service: &Service, delivery: &Delivery, attempt: &Attempt) -> Result<serde_json::Value, Fault> {
    let began = Time::now();
    if service.quarantine.size(delivery.id).await?.is_none() {
        return Err(Fault::Damage(began, Damage::missing()));
    }
    let contents = Contents::gather(&service.database, delivery, service.settings.release.format).await?;
    let packer = Packer {
        inbox: service.inbox.clone(),
        attempt: attempt.clone(),
        container: service.quarantine.open(delivery.id).await?,
        stopping: service.stopping.clone(),
    };
    match blocking(move || packer.pack(contents)).await.map_err(Fault::Inbox)? {
        Packed::Staged(package) => Ok(package),
        Packed::Damaged(damage) => Err(Fault::Damage(began, damage)),
    }
}

/// Staging takes long, so for a new package all that may have changed meanwhile is looked at again.
async fn seal(service: &Service, lease: &Lease, mut sealed: Sealed, is_new: bool) -> Result<Sealed, Fault> {
    let (mut transaction, delivery) = lock(service, lease).await?;
    if is_new && let Some(obstacle) = obstacle::find(&mut transaction, &delivery).await? {
        return Err(Fault::Obstacle(obstacle));
    }
    sealed.attempt.is_format_1 = false;
    queries::set_attempt(&mut transaction, &delivery, Some(&sealed.attempt), Some(&sealed.package)).await?;
    status::set_handover(&mut transaction, &delivery, Handover::Sealed, delivery.has_lost_package).await?;
    transaction.commit().await?;
    Ok(sealed)
}

enum Flaw {
    /// A file of the package is not as it was written.
    Changed(String),
    /// The register has changed: the manifest is no longer true, or another delivery has to go first.
    Outdated,
}

async fn find_flaw(service: &Service, delivery: &Delivery, sealed: &Sealed) -> Result<Option<Flaw>, Fault> {
    let (stopping, sha256) =
        (service.stopping.clone(), sealed.package["manifestSha256"].as_str().unwrap_or_default().to_owned());
    let verify = move |inbox: &dyn Inbox, attempt: &Attempt| {
        Ok(Verifier { inbox, attempt, stopping: &stopping }.verify(&sha256))
    };
    let stated = match in_inbox(service, &sealed.attempt, verify).await? {
        Ok(stated) => stated,
        Err(error) => return Ok(Some(Flaw::Changed(error.to_string()))),
    };
    let mut connection = service.database.read().await?;
    let is_current = stated == register::in_e_depot(&mut connection, delivery).await?
        && !register::waits(&mut connection, delivery, !delivery.has_lost_package).await?.contains_key(&delivery.id);
    Ok((!is_current).then_some(Flaw::Outdated))
}

/// A package that is revoked is removed. So while the container is damaged, one that is merely outdated is
/// handed over as it is, and one with a flaw is kept for as long as it has a file.
async fn unless_last_copy(
    service: &Service,
    delivery: &Delivery,
    attempt: &Attempt,
    flaw: Flaw,
) -> Result<Option<Flaw>, Fault> {
    service.require_running()?;
    if in_inbox(service, attempt, |inbox, attempt| inbox.count_files(attempt)).await? == 0 {
        return Ok(Some(flaw));
    }
    let is_whole = delivery.fixity.damage.is_none() && fixity::find_damage(service, delivery).await?.is_none();
    match flaw {
        flaw if is_whole => Ok(Some(flaw)),
        Flaw::Changed(cause) => Err(Fault::NoWholeCopy(cause)),
        Flaw::Outdated => {
            tracing::warn!(delivery = %delivery.id, "its package is the last copy, and leaves with an outdated manifest");
            Ok(None)
        }
    }
}

async fn conclude(service: &Service, lease: &Lease, sealed: Sealed) -> Result<(), Fault> {
    let (mut transaction, delivery) = lock(service, lease).await?;
    lease.finish(&mut transaction).await?;
    register::hand_over(&mut transaction, &delivery).await?;
    status::release(&mut transaction, &delivery, events::SERVICE, sealed.package).await?;
    delivery::commit(service, transaction, delivery.id, events::SERVICE, "released").await?;
    Ok(())
}

async fn in_inbox<T: Send + 'static>(
    service: &Service,
    attempt: &Attempt,
    step: impl FnOnce(&dyn Inbox, &Attempt) -> io::Result<T> + Send + 'static,
) -> Result<T, Fault> {
    let (inbox, attempt) = (service.inbox.clone(), attempt.clone());
    blocking(move || step(&*inbox, &attempt)).await.map_err(Fault::Inbox)
}

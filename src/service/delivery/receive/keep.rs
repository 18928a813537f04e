//! The step after which a sender may delete its records.
//!
//! The order is: the file is synced, it is renamed and its directory is synced, and only then does
//! the database say `checking`. Until that commit the delivery is `receiving`, and [`abandon`]
//! removes its file from either place.

use super::{Receipt, Upload, resend, transfer::Arrived};
use crate::{
    export::{
        model::{Text, text},
        report::Status,
    },
    service::{
        Error, Result, Service,
        delivery::{Delivery, check, queries, status},
        jobs::{self, Lease},
    },
};

/// Makes the bytes that arrived a delivery, or takes them as a resend of an earlier one.
pub(super) async fn store(service: &Service, actor: &str, upload: &Upload, arrived: Arrived) -> Result<Receipt> {
    let (arrival, sha256) = (&upload.delivery, hex::encode(arrived.sha256));
    let original = resend::original(&mut *service.database.read().await?, arrival, &sha256).await?;
    if let Some(original) = original {
        resend::repair(service, &original, arrival).await?;
        return resend::accept(service, actor, upload, original.id).await;
    }
    service.quarantine.keep(arrival.id, arrival.id).await?;

    let mut transaction = service.database.write().await?;
    transaction.lock("container", &sha256).await?;
    if let Some(original) = resend::original(&mut transaction, arrival, &sha256).await? {
        drop(transaction);
        return resend::accept(service, actor, upload, original.id).await;
    }
    if !(status::store(&mut transaction, arrival, actor, arrived.bytes, &sha256).await?
        && upload.lease.finish(&mut transaction).await?)
    {
        return Err(Error::Busy(text!(
            "deze replica verloor tijdens de overdracht haar lease; stuur de container opnieuw",
            "this replica lost its lease during the transfer; send it again"
        )));
    }
    let job = check::jobs::for_delivery(arrival);
    let lease = match arrived.early {
        Some(_) => jobs::hold(service, &mut transaction, job).await?,
        None => jobs::enqueue(&mut transaction, job).await.map(|()| None)?,
    };
    let delivery = queries::get(&mut transaction, arrival.id).await?.ok_or(sqlx::Error::RowNotFound)?;
    transaction.commit().await?;

    tracing::info!(delivery = %delivery.id, bytes = arrived.bytes, sha256, "stored");
    if let Some((lease, early)) = lease.zip(arrived.early) {
        check::go_on(service, lease, delivery.clone(), early);
    }
    service.announce_change();
    Ok(Receipt { delivery, is_retry: false })
}

/// Ends an upload that did not become a stored delivery. The database decides whether that is so: a
/// commit that seemed to fail may have happened, and then the container must stay.
pub(super) async fn abandon(
    service: &Service,
    arrival: &Delivery,
    lease: &Lease,
    received: u64,
    reason: &Text<String>,
) -> Result<()> {
    let mut transaction = service.database.write().await?;
    status::interrupt(&mut transaction, arrival, received, reason, None).await?;
    let now = queries::get(&mut transaction, arrival.id).await?;
    transaction.commit().await?;
    if now.is_some_and(|now| now.status() == Status::Interrupted) {
        remove_bytes(service, arrival).await?;
        let mut transaction = service.database.write().await?;
        lease.finish(&mut transaction).await?;
        transaction.commit().await?;
        service.announce_change();
    }
    Ok(())
}

pub(super) async fn remove_bytes(service: &Service, arrival: &Delivery) -> Result<()> {
    service.quarantine.incoming.remove(arrival.id).await?;
    Ok(service.quarantine.remove(arrival.id).await?)
}

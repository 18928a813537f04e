//! Keeps this replica's lease, and recovers the work of replicas that lost theirs.

use crate::{
    export::report::Status,
    service::{
        Result, Service,
        delivery::{self, Delivery, receive::keep, status},
    },
};

/// Ends the uploads that nobody is receiving, and queues the checks that nobody is doing. A
/// fault with one does not keep the others waiting.
pub async fn recover(service: &Service) -> Result<()> {
    let mut listed = status::held_by_me_or_nobody(&mut *service.database.read().await?, &service.replica).await?;
    // Checks first: they need no storage, which may be slow to refuse.
    listed.sort_by_key(|(delivery, _)| delivery.status() != Status::Checking);
    let mut result = Ok(());
    for (delivery, holder) in listed {
        result = result.and(recover_one(service, &delivery, &holder).await);
    }
    result.and(sweep_incoming(service).await)
}

async fn recover_one(service: &Service, delivery: &Delivery, holder: &str) -> Result<()> {
    let Some(hold) = service.held.take(delivery.id) else { return Ok(()) };
    if matches!(delivery.status(), Status::Receiving | Status::Interrupted) {
        let reason = "the service stopped or lost its database before the container was stored";
        return keep::abandon(service, delivery, holder, delivery.received_bytes, reason).await;
    }
    // What this replica dropped did not crash it.
    let mut transaction = service.database.write().await?;
    status::let_go(&mut transaction, delivery.number, holder, holder == service.replica).await?;
    transaction.commit().await?;
    drop(hold);
    service.announce_change();
    Ok(())
}

/// Removes what is left on this replica's disk of uploads that another replica declared ended.
/// A delivery is recorded before its file is made, so a living upload is never touched.
async fn sweep_incoming(service: &Service) -> Result<()> {
    for id in service.quarantine.incoming.list().await? {
        if service.held.received(id).is_none() {
            let delivery = delivery::queries::get(&mut *service.database.read().await?, id).await?;
            if delivery.is_none_or(|delivery| delivery.status() != Status::Receiving) {
                service.quarantine.incoming.remove(id).await?;
            }
        }
    }
    Ok(())
}

pub async fn note_progress(service: &Service, connection: &mut sqlx::AnyConnection) -> Result<()> {
    for (id, bytes) in service.held.progress().into_iter().filter(|(_, bytes)| *bytes > 0) {
        status::note_progress(connection, id, bytes).await?;
    }
    Ok(())
}

pub async fn leave_replicas(service: &Service) -> Result<()> {
    let mut transaction = service.database.write().await?;
    for (delivery, holder) in status::held_by_me_or_nobody(&mut transaction, &service.replica).await? {
        if holder == service.replica && delivery.status() == Status::Checking {
            status::let_go(&mut transaction, delivery.number, &holder, true).await?;
        }
    }
    Ok(transaction.commit().await?)
}

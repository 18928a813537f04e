//! Hashes stored containers again, on a schedule and on request (§10).

pub mod damage;
pub mod queries;
pub mod routes;

use std::{collections::HashSet, fs::File, sync::Arc, time::Duration};

use serde_json::json;

use super::{
    Damage, Delivery, events,
    findings::{self, FindingFilter},
    lists,
};
use crate::{
    export::model::{DeliveryId, Time, untranslated},
    service::{Error, Result, Service, access::Caller, database::Paging, jobs, quarantine::disk::blocking},
};

pub fn start(service: &Service) {
    let pause = (service.settings.fixity.interval.duration() / 2).min(Duration::from_secs(5));
    jobs::repeat(service, "fixity", pause, verify_due);
}

/// Asks for a check of one container or of all, and says how many that is.
pub async fn request(service: &Service, caller: &Caller, id: Option<DeliveryId>) -> Result<u64> {
    caller.require_staff()?;
    let number = match id {
        Some(id) => Some(super::get(service, caller, id).await?.number),
        None => None,
    };
    let mut transaction = service.database.write().await?;
    let count = queries::request(&mut transaction, number).await?;
    if let Some(number) = number {
        if count == 0 {
            return Err(Error::Conflict(untranslated("the quarantine holds no container of this delivery")));
        }
        events::append(&mut transaction, number, &caller.actor, "fixity-requested", json!({})).await?;
    }
    transaction.commit().await?;
    service.announce_change();
    Ok(count)
}

/// One container that cannot be reached does not keep the others from their turn.
async fn verify_due(service: Service) -> Result<()> {
    let schedule = &service.settings.fixity;
    loop {
        let overdue = schedule.scheduled.then(|| Time::now().minus(schedule.interval.duration()));
        let due = queries::due(&mut *service.database.read().await?, &service.replica, overdue).await?;
        let mut result = Ok(());
        for delivery in due.iter().take_while(|_| !service.stopping.is_cancelled()) {
            result = result.and(verify(&service, delivery).await);
        }
        if due.len() < queries::BATCH as usize || result.is_err() || service.stopping.is_cancelled() {
            return result;
        }
    }
}

async fn verify(service: &Service, delivery: &Delivery) -> Result<()> {
    let mut transaction = service.database.write().await?;
    if !queries::claim(&mut transaction, delivery, &service.replica).await? {
        return Ok(());
    }
    transaction.commit().await?;
    let began = Time::now();
    let damage = find_damage(service, delivery).await?;
    if service.stopping.is_cancelled() {
        return Ok(());
    }
    let mut transaction = service.database.write().await?;
    if queries::record(&mut transaction, delivery.number, began, damage.as_ref()).await? {
        let (action, details) = match &damage {
            Some(damage) => {
                let Damage { description, files, file_count } = damage;
                let files = &files[..files.len().min(20)];
                tracing::error!(delivery = %delivery.id, ?files, file_count, "damaged: {description}");
                ("fixity-failed", json!(damage))
            }
            None => ("fixity-passed", json!({})),
        };
        events::append(&mut transaction, delivery.number, events::SERVICE, action, details).await?;
    }
    transaction.commit().await?;
    service.announce_change();
    Ok(())
}

async fn find_damage(service: &Service, delivery: &Delivery) -> Result<Option<Damage>> {
    let Some(size) = service.quarantine.size(delivery.id).await? else {
        return Ok(Some(damage::without_files("the container is missing from the quarantine")));
    };
    let container = Arc::new(service.quarantine.open(delivery.id).await?);
    let (file, stopping) = (container.clone(), service.stopping.clone());
    let sha256 = blocking(move || {
        // What is in memory says nothing of what is on the disk.
        #[cfg(target_os = "linux")]
        let _ = rustix::fs::fadvise(&*file, 0, None, rustix::fs::Advice::DontNeed);
        damage::sha256_of(&file, &|| stopping.is_cancelled())
    });
    let sent = delivery.summary.container_bytes.unwrap_or_default();
    let description = match sha256.await.map(hex::encode) {
        Ok(sha256) if Some(&sha256) == delivery.summary.container_sha256.as_ref() => return Ok(None),
        Ok(_) if size != sent => format!("the container holds {size} bytes, and {sent} were sent"),
        Ok(sha256) => format!("the container's SHA-256 has become {sha256}"),
        Err(error) => format!("the container cannot be read: {error}"),
    };
    locate(service, delivery, container, damage::without_files(&description)).await.map(Some)
}

async fn locate(service: &Service, delivery: &Delivery, container: Arc<File>, mut damage: Damage) -> Result<Damage> {
    let filter = FindingFilter { severity: None, rule: Some("checksum-mismatch".into()) };
    let mismatches = findings::list(service, delivery, &filter, Paging::first(usize::MAX)).await?.items;
    let never_matched: HashSet<_> = mismatches.into_iter().filter_map(|found| Some(found.path?.to_string())).collect();
    let never_matched = Arc::new(never_matched);
    let mut next = 0;
    while next < delivery.entry_count {
        let end = lists::rest_of_row(next).end.min(delivery.entry_count);
        let entries = lists::entries(&mut *service.database.read().await?, delivery.number, next..end).await?;
        let (container, never_matched, stopping) = (container.clone(), never_matched.clone(), service.stopping.clone());
        damage = blocking(move || {
            damage.locate(&container, &entries, &never_matched, &|| stopping.is_cancelled());
            Ok(damage)
        })
        .await?;
        next = end;
    }
    Ok(damage)
}

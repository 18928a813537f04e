//! Keeps this replica's leases alive, and frees the jobs that nobody is working on.

use std::time::{Duration, Instant};

use super::{queries, repeat, replicas};
use crate::service::{Result, Service, database::Dialect};

/// Lists this replica. With the embedded database it is the only one, and takes over all work at once.
pub async fn join(service: &Service) -> Result<()> {
    let mut transaction = service.database.write().await?;
    if service.database.dialect() == Dialect::Sqlite {
        replicas::strike_all(&mut transaction).await?;
    }
    replicas::beat(&mut transaction, &service.replica).await?;
    queries::take_over(&mut transaction, &service.replica).await?;
    transaction.commit().await?;
    if service.database.dialect() == Dialect::Postgres {
        tokio::spawn(keep_beating(service.clone()));
    }
    let pause = (service.settings.replica.lease.duration() / 5).min(Duration::from_secs(2));
    repeat(service, "recovery", pause, free_abandoned_jobs);
    Ok(())
}

/// Hands the jobs that this replica still holds to the others, or to the next process.
pub async fn leave(service: &Service) -> Result<()> {
    let mut transaction = service.database.write().await?;
    queries::let_go(&mut transaction, None, &service.replica).await?;
    replicas::strike(&mut transaction, &service.replica).await?;
    Ok(transaction.commit().await?)
}

async fn free_abandoned_jobs(service: Service) -> Result<()> {
    let (mine, has_orphans) = queries::held(&mut *service.database.read().await?, &service.replica).await?;
    // What can be reserved has no task in this process.
    let reserve = |job: &queries::JobRow| Some((job.number, service.running_jobs.reserve(&job.kind, &job.subject)?));
    let without_task: Vec<_> = mine.iter().filter_map(reserve).collect();
    if has_orphans || !without_task.is_empty() {
        let mut transaction = service.database.write().await?;
        let taken_over = queries::take_over(&mut transaction, &service.replica).await?;
        for (number, _) in &without_task {
            queries::let_go(&mut transaction, Some(*number), &service.replica).await?;
        }
        transaction.commit().await?;
        if taken_over > 0 || !without_task.is_empty() {
            drop(without_task);
            service.announce_change();
        }
    }
    Ok(())
}

/// Goes on through the grace period, in which work still ends.
async fn keep_beating(service: Service) {
    let lease = service.settings.replica.lease.duration();
    let pause = (lease / 5).min(Duration::from_secs(1));
    // After an outage of the database every lease has run out. So others are only struck off
    // by a replica that has itself been heard for a whole lease.
    let mut heard: Option<(Instant, Instant)> = None;
    while service.aborting.run_until_cancelled(tokio::time::sleep(pause)).await.is_some() {
        let since = heard.filter(|(_, last)| last.elapsed() < lease / 2).map(|(since, _)| since);
        let is_established = since.is_some_and(|since| since.elapsed() >= lease);
        let began = Instant::now();
        heard = match tokio::time::timeout(lease, beat(&service, is_established.then_some(began))).await {
            Ok(Ok(())) => Some((since.unwrap_or(began), began)),
            _ if heard.is_some() => {
                tracing::warn!("the database does not answer, so the lease is not renewed");
                None
            }
            _ => None,
        };
    }
}

/// Uses a reading connection: those for writing may all be waiting for an archive's lock.
async fn beat(service: &Service, strike_at: Option<Instant>) -> Result<()> {
    let lease = service.settings.replica.lease.duration();
    let mut connection = service.database.read().await?;
    replicas::beat(&mut connection, &service.replica).await?;
    if strike_at.is_some_and(|began| began.elapsed() < lease / 2)
        && replicas::strike_silent(&mut connection, lease).await? > 0
    {
        tracing::warn!("a replica lost its lease, and its work is taken over");
        service.announce_change();
    }
    Ok(())
}

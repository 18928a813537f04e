//! Keeps this replica's lease, and recovers the work of replicas that lost theirs.

use std::time::{Duration, Instant};

use super::replicas;
use crate::{
    export::report::Status,
    service::{
        Result, Service,
        database::Dialect,
        delivery::{self, Delivery, status},
    },
};

impl Service {
    pub async fn join_replicas(&self) -> Result<()> {
        let mut transaction = self.database.write().await?;
        if self.database.dialect() == Dialect::Sqlite {
            replicas::strike_all(&mut transaction).await?;
        }
        replicas::beat(&mut transaction, &self.replica).await?;
        transaction.commit().await?;
        if self.database.dialect() == Dialect::Postgres {
            tokio::spawn(self.clone().keep_lease());
        }
        // What fails now is tried again, and logged, by the job below.
        _ = self.recover().await;
        let pause = (self.settings.replica.lease.duration() / 5).min(Duration::from_secs(2));
        self.repeat("recovery", pause, async |service| service.recover().await);
        Ok(())
    }

    /// Goes on through the grace period, in which work still ends.
    async fn keep_lease(self) {
        let lease = self.settings.replica.lease.duration();
        let pause = (lease / 5).min(Duration::from_secs(1));
        // After an outage of the database every lease has run out. So others are only struck off
        // by a replica that has itself been heard for a whole lease.
        let mut heard: Option<(Instant, Instant)> = None;
        while self.aborting.run_until_cancelled(tokio::time::sleep(pause)).await.is_some() {
            let since = heard.filter(|(_, last)| last.elapsed() < lease / 2).map(|(since, _)| since);
            let is_established = since.is_some_and(|since| since.elapsed() >= lease);
            let began = Instant::now();
            heard = match tokio::time::timeout(lease, self.beat(is_established.then_some(began))).await {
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
    async fn beat(&self, strike_at: Option<Instant>) -> Result<()> {
        let lease = self.settings.replica.lease.duration();
        let mut connection = self.database.read().await?;
        replicas::beat(&mut connection, &self.replica).await?;
        if strike_at.is_some_and(|began| began.elapsed() < lease / 2)
            && replicas::strike_silent(&mut connection, lease).await? > 0
        {
            tracing::warn!("a replica lost its lease, and its work is taken over");
            self.announce_change();
        }
        for (id, bytes) in self.held.progress().into_iter().filter(|(_, bytes)| *bytes > 0) {
            status::note_progress(&mut connection, id, bytes).await?;
        }
        Ok(())
    }

    /// Ends the uploads that nobody is receiving, and queues the checks that nobody is doing. A
    /// fault with one does not keep the others waiting.
    async fn recover(&self) -> Result<()> {
        let mut listed = status::held_by_me_or_nobody(&mut *self.database.read().await?, &self.replica).await?;
        // Checks first: they need no storage, which may be slow to refuse.
        listed.sort_by_key(|(delivery, _)| delivery.status() != Status::Checking);
        let mut result = Ok(());
        for (delivery, holder) in listed {
            result = result.and(self.recover_one(&delivery, &holder).await);
        }
        result.and(self.sweep_incoming().await)
    }

    async fn recover_one(&self, delivery: &Delivery, holder: &str) -> Result<()> {
        let Some(hold) = self.held.take(delivery.id) else { return Ok(()) };
        if matches!(delivery.status(), Status::Receiving | Status::Interrupted) {
            let reason = "the service stopped or lost its database before the container was stored";
            return self.abandon(delivery, holder, delivery.received_bytes, reason).await;
        }
        // What this replica dropped did not crash it.
        let mut transaction = self.database.write().await?;
        status::let_go(&mut transaction, delivery.number, holder, holder == self.replica).await?;
        transaction.commit().await?;
        drop(hold);
        self.announce_change();
        Ok(())
    }

    /// Removes what is left on this replica's disk of uploads that another replica declared ended.
    /// A delivery is recorded before its file is made, so a living upload is never touched.
    async fn sweep_incoming(&self) -> Result<()> {
        for id in self.quarantine.incoming.list().await? {
            if self.held.received(id).is_none() {
                let delivery = delivery::queries::get(&mut *self.database.read().await?, id).await?;
                if delivery.is_none_or(|delivery| delivery.status() != Status::Receiving) {
                    self.quarantine.incoming.remove(id).await?;
                }
            }
        }
        Ok(())
    }

    pub async fn leave_replicas(&self) -> Result<()> {
        let mut transaction = self.database.write().await?;
        for (delivery, holder) in status::held_by_me_or_nobody(&mut transaction, &self.replica).await? {
            if holder == self.replica && delivery.status() == Status::Checking {
                status::let_go(&mut transaction, delivery.number, &holder, true).await?;
            }
        }
        replicas::strike(&mut transaction, &self.replica).await?;
        Ok(transaction.commit().await?)
    }
}

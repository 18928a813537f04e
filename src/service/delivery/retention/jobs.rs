//! Purges what has been kept for long enough, and removes the bytes of what is purged.

use std::time::Duration;

use sqlx::AssertSqlSafe;

use crate::{
    export::{
        model::{DeliveryId, Time},
        report::Status,
    },
    service::{
        Result, Service,
        database::Columns,
        delivery::events,
        jobs::{self, Backoff, Job, Lease, Policy},
    },
};

pub const PURGE: &str = "purge";

const PAUSE: Duration = Duration::from_secs(2);

pub fn start(service: &Service) {
    jobs::repeat_steadily(service, "retention", PAUSE, purge_expired);
    jobs::work_on(service, PURGE, Policy::new(Backoff { first: PAUSE, longest: Duration::from_secs(300) }), Remove);
}

async fn purge_expired(service: Service) -> Result<()> {
    let retention = &service.settings.retention;
    for (status, since, period) in [
        (Status::Rejected, "checked_at", retention.rejected),
        (Status::Withdrawn, "withdrawn_at", retention.withdrawn),
        (Status::Released, "released_at", retention.released),
    ] {
        let Some(period) = period else { continue };
        let sql =
            format!("SELECT id FROM deliveries WHERE status = $1 AND purged_at IS NULL AND {since} < $2 LIMIT 100");
        let query =
            sqlx::query(AssertSqlSafe(sql)).bind(status.as_str()).bind(Time::now().minus(period.duration()).millis());
        let expired = query.fetch_all(&mut *service.database.read().await?).await?;
        for row in expired {
            super::mark_purged(&service, events::SERVICE, row.word("id", |id| id.parse().ok())?).await?;
        }
    }
    Ok(())
}

struct Remove;

impl Job for Remove {
    /// An upload that repeats a released delivery puts its bytes in that delivery's place. So the job
    /// comes back until the uploads that were under way at the purge have ended.
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        let id: DeliveryId = lease.subject()?;
        let query = sqlx::query(
            "SELECT 1 FROM deliveries upload WHERE upload.status = 'receiving'
               AND upload.received_at <= (SELECT purged_at FROM deliveries WHERE id = $1) LIMIT 1",
        );
        let upload = query.bind(id.to_string()).fetch_optional(&mut *service.database.read().await?).await?;
        service.quarantine.remove(id).await?;
        if upload.is_some() {
            let mut transaction = service.database.write().await?;
            lease.postpone(&mut transaction, Time::now().plus(PAUSE)).await?;
            transaction.commit().await?;
        }
        Ok(())
    }
}

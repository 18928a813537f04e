//! Removes containers that are no longer needed. Reports, events and the register stay.
//!
//! The database says `purged` first, and lists the delivery in `purges` until its bytes are gone.

use std::time::Duration;

use serde_json::json;
use sqlx::{AssertSqlSafe, Row};

use super::{
    Delivery,
    decisions::{self, wrong_status},
    queries,
};
use crate::{
    export::{
        model::{DeliveryId, Time, untranslated},
        report::Status,
    },
    service::{Error, Result, Service, access::Caller, database::Columns, jobs},
};

impl Delivery {
    pub fn can_be_purged(&self) -> bool {
        self.is_stored() && matches!(self.status(), Status::Rejected | Status::Withdrawn | Status::Released)
    }
}

pub fn start(service: &Service) {
    jobs::repeat(service, "retention", Duration::from_secs(2), async |service| {
        purge_expired(&service).await.and(finish_purges(&service).await)
    });
}

/// Purging again changes nothing.
pub async fn purge(service: &Service, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
    caller.require_staff()?;
    let delivery = mark_purged(service, caller, id).await?;
    service.quarantine.remove(id).await?;
    Ok(delivery)
}

async fn mark_purged(service: &Service, caller: &Caller, id: DeliveryId) -> Result<Delivery> {
    let mut transaction = service.database.write().await?;
    let delivery = queries::lock(&mut transaction, id).await?.ok_or(Error::NotFound(untranslated("delivery")))?;
    if delivery.purged_at.is_some() {
        return Ok(delivery);
    }
    if !delivery.can_be_purged() {
        return Err(wrong_status("only a rejected, withdrawn or released delivery can be purged", &delivery));
    }
    sqlx::query("UPDATE deliveries SET purged_at = $2, fixity_requested_at = NULL WHERE number = $1")
        .bind(delivery.number)
        .bind(Time::now().millis())
        .execute(&mut *transaction)
        .await?;
    let owe = sqlx::query("INSERT INTO purges (delivery) VALUES ($1)").bind(delivery.number);
    owe.execute(&mut *transaction).await?;
    let details = json!({"containerBytes": delivery.summary.container_bytes});
    decisions::record_decision(service, transaction, caller, &delivery, "purged", details).await
}

async fn purge_expired(service: &Service) -> Result<()> {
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
            mark_purged(service, &Caller::service(), row.word("id", |id| id.parse().ok())?).await?;
        }
    }
    Ok(())
}

/// An upload that repeats a released delivery puts its bytes in that delivery's place. So a purge
/// stays listed until the uploads that were under way have ended.
async fn finish_purges(service: &Service) -> Result<()> {
    let query = sqlx::query(
        "SELECT d.number, d.id,
                (SELECT COUNT(*) FROM deliveries upload
                 WHERE upload.status = 'receiving' AND upload.received_at <= d.purged_at) AS uploads
         FROM purges JOIN deliveries d ON d.number = purges.delivery",
    );
    let owed = query.fetch_all(&mut *service.database.read().await?).await?;
    let mut result = Ok(());
    for row in owed.iter().take_while(|_| !service.stopping.is_cancelled()) {
        let removal = service.quarantine.remove(row.word("id", |id| id.parse().ok())?).await;
        if removal.is_ok() && row.count("uploads")? == Some(0) {
            let mut transaction = service.database.write().await?;
            let done = sqlx::query("DELETE FROM purges WHERE delivery = $1").bind(row.try_get::<i64, _>("number")?);
            done.execute(&mut *transaction).await?;
            transaction.commit().await?;
        }
        result = result.and(removal);
    }
    Ok(result?)
}

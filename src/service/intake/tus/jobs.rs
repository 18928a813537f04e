//! Forgets expired uploads, and removes the files that no upload needs.

use std::time::Duration;

use anyhow::Context;

use super::{queries, volume};
use crate::service::{Result, Service, jobs};

pub async fn start(service: &Service) -> anyhow::Result<()> {
    volume::id(service).await.context("cannot prepare their directory")?;
    let pause = service.settings.uploads.expire_after.duration().min(Duration::from_secs(60));
    jobs::repeat_steadily(service, "uploads", pause, sweep);
    Ok(())
}

/// An upload is recorded before its file is made, so a new one is never touched.
async fn sweep(service: Service) -> Result<()> {
    let mut transaction = service.database.write().await?;
    queries::delete_expired(&mut transaction).await?;
    transaction.commit().await?;
    for id in service.quarantine.uploads.list().await? {
        let upload = queries::get(&mut *service.database.read().await?, id).await?;
        if upload.is_none_or(|upload| upload.delivery.is_some()) {
            service.quarantine.uploads.remove(id).await?;
            tracing::info!(upload = %id, "upload cleared");
        }
    }
    Ok(())
}

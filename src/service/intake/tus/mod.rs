//! Resumable uploads: tus 1.0 with creation, termination and expiration.
//!
//! The database has each upload's offset, and a file has its bytes. Three rules keep them in step:
//! only the request that has the file's lock writes or moves the offset; bytes are synced before
//! the offset counts them; and a full offset is only ever shown together with a stored delivery.

mod append;
mod metadata;
mod protocol;
mod queries;
mod routes;
mod turn;
pub mod unfinished;
mod uploads;
pub(super) mod volume;

use std::time::Duration;

use anyhow::Context;
pub use routes::routes;
pub use unfinished::Unfinished;

use crate::service::Service;

pub async fn start(service: &Service) -> anyhow::Result<()> {
    volume::upload_volume(service).await.context("cannot prepare their directory")?;
    let pause = service.settings.uploads.expire_after.duration().min(Duration::from_secs(60));
    let service = service.clone();
    // Not `repeat`, which would also run at every change of a delivery.
    service.tasks.clone().spawn(async move {
        while !service.stopping.is_cancelled() {
            if let Some(Err(error)) = service.stopping.run_until_cancelled(uploads::clear_uploads(&service)).await {
                tracing::warn!(cause = error.cause(), "expired uploads are cleared later");
            }
            service.stopping.run_until_cancelled(tokio::time::sleep(pause)).await;
        }
    });
    Ok(())
}

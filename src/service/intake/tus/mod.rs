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

use crate::service::{Service, jobs};

pub async fn start(service: &Service) -> anyhow::Result<()> {
    volume::upload_volume(service).await.context("cannot prepare their directory")?;
    let pause = service.settings.uploads.expire_after.duration().min(Duration::from_secs(60));
    jobs::repeat_steadily(service, "uploads", pause, async |service| uploads::clear_uploads(&service).await);
    Ok(())
}

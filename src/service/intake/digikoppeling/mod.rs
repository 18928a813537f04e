//! Digikoppeling Grote Berichten 3.8.1, receiving side, and the certificates by which its parties
//! know each other.
//!
//! Every file is a transfer. With PULL a message comes first, and the file is fetched; with PUSH the
//! file comes first, and waits for its message. Once both are there, `work` holds the one against
//! the other and makes the delivery.

mod checksum;
mod client;
mod fetch;
mod identity;
pub(super) mod jobs;
mod matching;
mod message;
mod part;
pub mod pki;
mod pull;
mod push;
mod queries;
mod routes;
mod setback;
mod sweep;
mod transfer;
mod transfers;

use std::time::Duration;

use anyhow::Context;
pub use identity::{ClientCertificate, with_certificates};
pub use routes::routes;

use crate::service::{Service, quarantine::disk};

/// How soon work that is due, or that another replica recorded, is seen.
const POLL: Duration = Duration::from_secs(1);

pub async fn start(service: &Service) -> anyhow::Result<()> {
    client::validate(&service.settings)?;
    let directory = part::directory(&service.settings);
    disk::create_directory(&directory).with_context(|| format!("cannot create {}", directory.display()))?;
    let pause = POLL.min(service.settings.digikoppeling.retry_delay.duration());
    crate::service::jobs::repeat(service, "digikoppeling", pause, async |service| {
        jobs::take_on_transfers(&service).await
    });
    crate::service::jobs::repeat(service, "digikoppeling-sweep", 2 * POLL, async |service| {
        sweep::sweep_transfers(&service).await
    });
    Ok(())
}

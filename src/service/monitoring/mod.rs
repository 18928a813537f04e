//! What the service tells the outside of itself: metrics, statistics, its log and webhooks.

mod counters;
mod jobs;
mod log;
mod metrics;
mod queries;
mod requests;
mod routes;
pub mod statistics;
mod webhooks;

pub use log::start_logging;
pub use requests::observed;
pub use routes::routes;

use crate::service::Service;

/// What this process remembers for its metrics.
#[derive(Default)]
pub struct State {
    traffic: std::sync::Arc<metrics::Traffic>,
    scrapers: metrics::RecentScrapers,
}

pub async fn start(service: &Service) -> anyhow::Result<()> {
    webhooks::start(service)?;
    jobs::start(service);
    Ok(())
}

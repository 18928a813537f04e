//! What the service tells the outside of itself: metrics, statistics, its log and webhooks.

mod counters;
mod feed;
mod health;
mod log;
mod metrics;
mod requests;
pub mod statistics;
mod webhooks;

pub use log::start_logging;
pub use requests::observed;
use utoipa_axum::routes;

use crate::service::{Service, http::Routes};

/// What this process remembers for its metrics.
#[derive(Default)]
pub struct State {
    traffic: std::sync::Arc<metrics::Traffic>,
    scrapers: metrics::routes::Regulars,
}

pub async fn start(service: &Service) -> anyhow::Result<()> {
    webhooks::start(service)?;
    feed::start(service);
    Ok(())
}

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(health::alive))
        .routes(routes!(health::ready))
        .routes(routes!(metrics::routes::scrape))
        .routes(routes!(statistics::routes::statistics))
}

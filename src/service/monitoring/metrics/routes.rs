//! `/metrics`, and who may read it.

use std::{
    collections::HashMap,
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use axum::{
    extract::{FromRequestParts, State},
    http::{header, request::Parts},
    response::IntoResponse,
};
use prometheus_client::{encoding::prometheus_text, registry::Registry};
use tokio::time::timeout;
use utoipa_axum::routes;

use super::{replica::ReplicaState, shared::Shared};
use crate::service::{
    Error, Result, Service,
    access::{Caller, tokens::digest_of},
    http::Routes,
    quarantine::disk::blocking,
};

/// Twice this stays within the ten seconds that Prometheus waits.
const PATIENCE: Duration = Duration::from_secs(4);
const REMEMBERED: Duration = Duration::from_secs(600);

pub fn routes() -> Routes {
    Routes::new().routes(routes!(scrape))
}

/// The digests of the credentials that have scraped lately. Tokens are in the database, and that
/// is away just when its absence should be reported.
#[derive(Default)]
pub struct RecentScrapers(Mutex<HashMap<String, Instant>>);

impl RecentScrapers {
    /// Says whether the caller is let in. `has_right` is `None` while the database is away: then
    /// whoever was let in last time is let in again.
    fn admit(&self, digest: String, has_right: Option<bool>) -> bool {
        let mut seen = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        seen.retain(|_, last| last.elapsed() < REMEMBERED);
        let was_known = seen.remove(&digest).is_some();
        let is_admitted = has_right.unwrap_or(was_known);
        seen.extend(is_admitted.then(|| (digest, Instant::now())));
        is_admitted
    }
}

struct Scraper {
    /// False for a scraper that is known only from earlier scrapes. It gets nothing from the database.
    is_verified: bool,
}

impl FromRequestParts<Service> for Scraper {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, service: &Service) -> Result<Self> {
        let digest = parts.headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()).map(digest_of);
        let caller = timeout(PATIENCE, Caller::from_request_parts(parts, service)).await;
        let right = caller
            .unwrap_or_else(|late| Err(Error::Unavailable(late.into())))
            .and_then(|caller| caller.require_observer());
        let has_right = (!matches!(right, Err(Error::Unavailable(_)))).then_some(right.is_ok());
        let is_recent = digest.is_some_and(|digest| service.monitoring.scrapers.admit(digest, has_right));
        match right {
            Err(error) if !is_recent => Err(error),
            right => Ok(Self { is_verified: right.is_ok() }),
        }
    }
}

/// Get the metrics
///
/// For a monitor or staff. While the database is away, only the series `qz_replica_…` are given.
#[utoipa::path(get, path = "/metrics", operation_id = "getMetrics", tag = "operations",
    responses((status = 200, description = "Prometheus's text format", body = String, content_type = "text/plain")))]
async fn scrape(scraper: Scraper, State(service): State<Service>) -> Result<impl IntoResponse> {
    let shared = async {
        match scraper.is_verified {
            true => timeout(PATIENCE, Shared::read(&service)).await.ok()?.inspect_err(left_out).ok(),
            false => None,
        }
    };
    let incoming = service.quarantine.incoming.clone();
    let (shared, storage, space) = tokio::join!(
        shared,
        timeout(PATIENCE, service.quarantine.probe()),
        timeout(PATIENCE, blocking(move || incoming.space()))
    );
    let traffic = &service.monitoring.traffic;
    let replica = ReplicaState {
        started: traffic.since,
        database_is_up: shared.is_some(),
        storage_is_up: matches!(storage, Ok(Ok(()))),
        space: space.ok().and_then(Result::ok).filter(|space| space.total > 0),
    };

    let mut registry = Registry::default();
    if let Some(shared) = shared {
        registry.register_collector(Box::new(shared));
    }
    registry.register_collector(Box::new(replica));
    traffic.register(&mut registry);
    let mut page = String::new();
    prometheus_text::encode(&mut page, &registry).map_err(anyhow::Error::from)?;
    Ok(([(header::CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")], page))
}

fn left_out(error: &Error) {
    tracing::warn!(cause = error.cause(), "the metrics from the database are left out");
}

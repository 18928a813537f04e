//! The routes of monitoring. A load balancer asks those here without a token, so their answers hold no detail.

use std::time::Duration;

use axum::extract::State;
use serde::Serialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::{metrics, statistics};
use crate::{
    export::model::{Text, text},
    service::{
        Error, Result, Service,
        http::{Json, Routes},
    },
};

const PATIENCE: Duration = Duration::from_secs(4);

pub fn routes() -> Routes {
    Routes::new().routes(routes!(alive)).routes(routes!(ready)).merge(metrics::routes()).merge(statistics::routes())
}

#[derive(Serialize, ToSchema)]
struct Health {
    #[schema(example = "ok")]
    status: &'static str,
}

/// Is the process alive?
#[utoipa::path(get, path = "/healthz", operation_id = "getHealth", tag = "operations", security(()),
    responses((status = 200, description = "It is", body = Health)))]
async fn alive() -> Json<Health> {
    Json(Health { status: "ok" })
}

/// Can it take a delivery?
///
/// Tries the database and the storage.
#[utoipa::path(get, path = "/readyz", operation_id = "getReadiness", tag = "operations", security(()),
    responses((status = 200, description = "It can", body = Health), (status = 503, description = "It cannot")))]
async fn ready(State(service): State<Service>) -> Result<Json<Health>> {
    if service.stopping.is_cancelled() {
        return Err(Error::Busy(text!("de dienst stopt", "the service is stopping")));
    }
    require(text!("de database is niet bereikbaar", "the database cannot be reached"), service.database.probe())
        .await?;
    require(text!("de opslag is niet beschrijfbaar", "the storage cannot be written to"), service.quarantine.probe())
        .await?;
    Ok(Json(Health { status: "ok" }))
}

async fn require<E: ToString>(refusal: Text<String>, probe: impl Future<Output = Result<(), E>>) -> Result<()> {
    let cause = match tokio::time::timeout(PATIENCE, probe).await {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => error.to_string(),
        Err(elapsed) => elapsed.to_string(),
    };
    tracing::warn!(?cause, "not ready: {refusal}");
    Err(Error::Busy(refusal))
}

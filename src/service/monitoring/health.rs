//! What a load balancer asks. No token is needed, so the answers hold no detail.

use std::time::Duration;

use axum::extract::State;
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    export::model::untranslated,
    service::{Error, Result, Service, http::Json},
};

const PATIENCE: Duration = Duration::from_secs(4);

#[derive(Serialize, ToSchema)]
pub struct Health {
    #[schema(example = "ok")]
    status: &'static str,
}

/// Is the process alive?
#[utoipa::path(get, path = "/healthz", operation_id = "getHealth", tag = "operations", security(()),
    responses((status = 200, description = "It is", body = Health)))]
pub async fn alive() -> Json<Health> {
    Json(Health { status: "ok" })
}

/// Can it take a delivery?
///
/// Tries the database and the storage.
#[utoipa::path(get, path = "/readyz", operation_id = "getReadiness", tag = "operations", security(()),
    responses((status = 200, description = "It can", body = Health), (status = 503, description = "It cannot")))]
pub async fn ready(State(service): State<Service>) -> Result<Json<Health>> {
    if service.stopping.is_cancelled() {
        return Err(Error::Busy(untranslated("the service is stopping")));
    }
    require("the database cannot be reached", service.database.probe()).await?;
    require("the storage cannot be written to", service.quarantine.probe()).await?;
    Ok(Json(Health { status: "ok" }))
}

async fn require<E: ToString>(refusal: &'static str, probe: impl Future<Output = Result<(), E>>) -> Result<()> {
    let cause = match tokio::time::timeout(PATIENCE, probe).await {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => error.to_string(),
        Err(elapsed) => elapsed.to_string(),
    };
    tracing::warn!(?cause, "not ready: {refusal}");
    Err(Error::Busy(untranslated(refusal)))
}

//! Asking for stored containers to be hashed again (§10).

use axum::{extract::State, http::StatusCode};
use serde::Serialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::{
    export::model::DeliveryId,
    service::{
        Result, Service,
        access::Staff,
        delivery::{self, Delivery},
        http::{Json, Path, Routes, Wait},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(verify_one)).routes(routes!(verify_all))
}

/// Verify a stored container
///
/// For staff. The result is the delivery's `fixity`.
#[utoipa::path(post, path = "/v1/deliveries/{id}/fixity", operation_id = "verifyDelivery", tag = "deliveries",
    params(("id" = DeliveryId, Path),
        ("Prefer" = Option<String>, Header, description = "`wait=N`: wait up to N seconds for the result")),
    responses(
        (status = 200, description = "It has been verified", body = Delivery),
        (status = 202, description = "It will be verified", body = Delivery),
        (status = 409, description = "The quarantine holds no container of this delivery"),
    ))]
pub async fn verify_one(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    wait: Wait,
) -> Result<(StatusCode, Json<Delivery>)> {
    super::request(&service, &caller, Some(id)).await?;
    let is_done = |delivery: &Delivery| delivery.fixity.requested_at.is_none();
    let delivery = delivery::wait_until(&service, &caller, id, wait.patience(), is_done).await?;
    Ok((if wait.0.is_some() && is_done(&delivery) { StatusCode::OK } else { StatusCode::ACCEPTED }, Json(delivery)))
}

#[derive(Serialize, ToSchema)]
pub struct FixityRound {
    /// How many containers will be verified.
    containers: u64,
}

/// Verify all stored containers
///
/// For staff, as after restoring a backup.
#[utoipa::path(post, path = "/v1/fixity", operation_id = "verifyAll", tag = "deliveries",
    responses((status = 202, description = "They will be verified", body = FixityRound)))]
pub async fn verify_all(
    Staff(caller): Staff,
    State(service): State<Service>,
) -> Result<(StatusCode, Json<FixityRound>)> {
    Ok((StatusCode::ACCEPTED, Json(FixityRound { containers: super::request(&service, &caller, None).await? })))
}

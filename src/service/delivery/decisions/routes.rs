//! What staff decide on a delivery. Each route answers with the delivery.

use axum::{extract::State, http::StatusCode};
use serde::Deserialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::{
    export::{checker::Declared, model::DeliveryId, report::Status},
    service::{
        Error, Result, Service,
        access::Staff,
        delivery::{self, Delivery, retention},
        http::{Json, Path, Routes, Wait},
        release,
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(totals)).routes(routes!(release)).routes(routes!(withdraw)).routes(routes!(purge))
}

/// The totals of §14, without sidecars. One that is null or left out is not declared.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct DeclaredTotals {
    expected_files: Option<u64>,
    expected_bytes: Option<u64>,
}

/// Enter or correct the declared totals
///
/// For staff. A difference shows in `totalsDifference`, and blocks release.
#[utoipa::path(put, path = "/v1/deliveries/{id}/totals", operation_id = "enterTotals", tag = "deliveries",
    params(("id" = DeliveryId, Path)), request_body = DeclaredTotals,
    responses(
        (status = 200, description = "The delivery", body = Delivery),
        (status = 409, description = "The delivery is not accepted or rejected, or the e-Depot may already have it"),
    ))]
pub async fn totals(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    Json(totals): Json<DeclaredTotals>,
) -> Result<Json<Delivery>> {
    let declared = Declared { files: totals.expected_files, bytes: totals.expected_bytes };
    super::enter_totals(&service, &caller, id, declared).await.map(Json)
}

/// Release a delivery to the e-Depot
///
/// For staff. The export is put in the inbox once, whatever happens meanwhile.
#[utoipa::path(post, path = "/v1/deliveries/{id}/release", operation_id = "releaseDelivery", tag = "deliveries",
    params(("id" = DeliveryId, Path),
        ("Prefer" = Option<String>, Header, description = "`wait=N`: wait up to N seconds for the release")),
    responses(
        (status = 200, description = "It is released", body = Delivery),
        (status = 202, description = "The release follows. If `failure` is set, it is tried again at `retryAt`", body = Delivery),
        (status = 409, description = "The delivery is not accepted, is damaged, differs from its declared totals, \
            or builds on one that is not released"),
    ))]
pub async fn release(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    wait: Wait,
) -> Result<(StatusCode, Json<Delivery>)> {
    let mut delivery = release::request(&service, &caller, id).await?;
    if let Some(patience) = wait.0 {
        delivery = delivery::wait_until(&service, &caller, id, patience, |delivery| !delivery.is_in_progress()).await?;
    }
    match &delivery.failure {
        _ if delivery.status() == Status::Released => Ok((StatusCode::OK, Json(delivery))),
        Some(reason) if delivery.retry_at.is_none() => Err(Error::Conflict(reason.clone())),
        _ => Ok((StatusCode::ACCEPTED, Json(delivery))),
    }
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Withdrawal {
    /// The sender can read it.
    #[schema(min_length = 1, max_length = 2000)]
    reason: String,
}

/// Withdraw an accepted delivery
///
/// For staff. Its identifiers are free again.
#[utoipa::path(post, path = "/v1/deliveries/{id}/withdraw", operation_id = "withdrawDelivery", tag = "deliveries",
    params(("id" = DeliveryId, Path)), request_body = Withdrawal,
    responses(
        (status = 200, description = "It is withdrawn", body = Delivery),
        (status = 409, description = "The delivery is not accepted, or is being released"),
    ))]
pub async fn withdraw(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    Json(withdrawal): Json<Withdrawal>,
) -> Result<Json<Delivery>> {
    super::withdraw(&service, &caller, id, &withdrawal.reason).await.map(Json)
}

/// Purge the container
///
/// For staff. The report, the events and the register stay.
#[utoipa::path(delete, path = "/v1/deliveries/{id}/container", operation_id = "purgeContainer", tag = "deliveries",
    params(("id" = DeliveryId, Path)),
    responses(
        (status = 200, description = "The bytes are gone", body = Delivery),
        (status = 409, description = "The delivery is not rejected, withdrawn or released"),
    ))]
pub async fn purge(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
) -> Result<Json<Delivery>> {
    retention::purge(&service, &caller, id).await.map(Json)
}

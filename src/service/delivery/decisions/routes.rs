//! What staff decide on a delivery. Each route answers with the delivery.

use axum::extract::State;
use serde::Deserialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::{
    export::{checker::Declared, model::DeliveryId},
    service::{
        Result, Service,
        access::Staff,
        delivery::{Delivery, retention},
        http::{Json, Path, Routes},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(totals)).routes(routes!(withdraw)).routes(routes!(purge))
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

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Withdrawal {
    /// The sender can read it.
    #[schema(min_length = 1, max_length = 2000)]
    reason: String,
}

/// Withdraw an accepted or failed delivery
///
/// For staff. Its identifiers are free again.
#[utoipa::path(post, path = "/v1/deliveries/{id}/withdraw", operation_id = "withdrawDelivery", tag = "deliveries",
    params(("id" = DeliveryId, Path)), request_body = Withdrawal,
    responses(
        (status = 200, description = "It is withdrawn", body = Delivery),
        (status = 409, description = "The delivery is neither accepted nor failed, or is being released"),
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

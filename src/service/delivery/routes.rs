//! Reading deliveries and their events, and having one checked again.

use axum::{
    extract::State,
    http::{StatusCode, Uri},
};
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::{Delivery, Filter, check, events::Event};
use crate::{
    export::{
        model::{DeliveryId, Identifier, Isil},
        report::Status,
    },
    service::{
        Result, Service,
        access::{Party, Staff},
        http::{Json, List, PageQuery, Path, Query, Routes, Wait, paging, time_range},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list))
        .routes(routes!(get))
        .routes(routes!(events))
        .routes(routes!(retry))
        .merge(super::findings::routes::routes())
        .merge(super::entries::routes::routes())
        .merge(super::fixity::routes::routes())
        .merge(super::decisions::routes::routes())
        .merge(super::reports::routes::routes())
}

#[derive(Deserialize, IntoParams)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct DeliveryQuery {
    #[param(inline)]
    status: Option<Status>,
    /// An ISIL code.
    #[param(value_type = Option<String>)]
    sender: Option<Isil>,
    #[param(value_type = Option<String>)]
    archive_id: Option<Identifier>,
    /// Received on or after this day (UTC) or moment (RFC 3339).
    #[param(example = "2024-05-01")]
    from: Option<String>,
    /// Received on or before this day or moment.
    #[param(example = "2024-05-31T18:00:00Z")]
    to: Option<String>,
    /// From `next` of the page before.
    cursor: Option<String>,
    /// Items per page; 100 by default.
    #[param(minimum = 1, maximum = 1000)]
    limit: Option<u32>,
}

/// List deliveries
///
/// Newest first. A sender sees only its own.
#[utoipa::path(get, path = "/v1/deliveries", operation_id = "listDeliveries", tag = "deliveries", params(DeliveryQuery),
    responses((status = 200, description = "A page of deliveries", body = inline(List<Delivery>))))]
pub async fn list(
    Party(caller): Party,
    State(service): State<Service>,
    Query(query): Query<DeliveryQuery>,
    uri: Uri,
) -> Result<Json<List<Delivery>>> {
    let (from, to) = time_range(query.from.as_deref(), query.to.as_deref())?;
    let filter = Filter { status: query.status, sender: query.sender, archive_id: query.archive_id, from, to };
    let page = super::list(&service, &caller, filter, paging(query.cursor.as_deref(), query.limit)?).await?;
    Ok(Json(List::page(page, &uri)))
}

/// Get a delivery
#[utoipa::path(get, path = "/v1/deliveries/{id}", operation_id = "getDelivery", tag = "deliveries",
    params(("id" = DeliveryId, Path),
        ("Prefer" = Option<String>, Header, description = "`wait=N`: wait up to N seconds for work under way to end")),
    responses((status = 200, description = "The delivery", body = Delivery)))]
pub async fn get(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    wait: Wait,
) -> Result<Json<Delivery>> {
    super::wait_until(&service, &caller, id, wait.patience(), |delivery| !delivery.is_in_progress()).await.map(Json)
}

/// List a delivery's events
///
/// Who sent, downloaded or decided what, oldest first. The log is append-only.
#[utoipa::path(get, path = "/v1/deliveries/{id}/events", operation_id = "listEvents", tag = "deliveries",
    params(("id" = DeliveryId, Path), PageQuery),
    responses((status = 200, description = "A page of events", body = inline(List<Event>))))]
pub async fn events(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    Query(query): Query<PageQuery>,
    uri: Uri,
) -> Result<Json<List<Event>>> {
    let delivery = super::get(&service, &caller, id).await?;
    Ok(Json(List::page(
        super::list_events(&service, &delivery, paging(query.cursor.as_deref(), query.limit)?).await?,
        &uri,
    )))
}

/// Check a failed delivery again
///
/// For staff.
#[utoipa::path(post, path = "/v1/deliveries/{id}/retry", operation_id = "retryDelivery", tag = "deliveries",
    params(("id" = DeliveryId, Path),
        ("Prefer" = Option<String>, Header, description = "`wait=N`: wait up to N seconds for the verdict")),
    responses(
        (status = 200, description = "The check has ended", body = Delivery),
        (status = 202, description = "The check follows", body = Delivery),
        (status = 409, description = "The delivery has not failed"),
    ))]
pub async fn retry(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    wait: Wait,
) -> Result<(StatusCode, Json<Delivery>)> {
    check::retry(&service, &caller, id).await?;
    let is_done = |delivery: &Delivery| delivery.status() != Status::Checking;
    let delivery = super::wait_until(&service, &caller, id, wait.patience(), is_done).await?;
    Ok((if wait.0.is_some() && is_done(&delivery) { StatusCode::OK } else { StatusCode::ACCEPTED }, Json(delivery)))
}

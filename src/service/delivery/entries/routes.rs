//! The tree of a delivery.

use axum::{extract::State, http::Uri};
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::{EntryView, Filter, download};
use crate::{
    export::model::DeliveryId,
    service::{
        Result, Service,
        access::Party,
        delivery,
        http::{Json, List, Path, Query, Routes, paging},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list))
        .routes(routes!(get))
        .routes(routes!(download::container))
        .routes(routes!(download::content))
        .routes(routes!(download::sidecar))
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct EntryQuery {
    /// Only what lies directly below the entry with this number.
    parent: Option<u64>,
    /// Only the files of this format, such as `fmt/354`, or with `unknown` those that nothing identifies.
    puid: Option<String>,
    /// From `next` of the page before.
    cursor: Option<String>,
    /// Items per page; 100 by default.
    #[param(minimum = 1, maximum = 1000)]
    limit: Option<u32>,
}

/// List a delivery's folders and files
///
/// Depth first, and by name within a folder. Sidecars are not entries of their own.
#[utoipa::path(get, path = "/v1/deliveries/{id}/entries", operation_id = "listEntries", tag = "deliveries",
    params(("id" = DeliveryId, Path), EntryQuery),
    responses((status = 200, description = "A page of entries", body = inline(List<EntryView>))))]
pub async fn list(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    Query(query): Query<EntryQuery>,
    uri: Uri,
) -> Result<Json<List<EntryView>>> {
    let delivery = delivery::get(&service, &caller, id).await?;
    let filter = Filter { parent: query.parent, puid: query.puid.as_deref() };
    let page = super::list(&service, &delivery, filter, paging(query.cursor.as_deref(), query.limit)?).await?;
    Ok(Json(List::page(page, &uri)))
}

/// Get one folder or file
#[utoipa::path(get, path = "/v1/deliveries/{id}/entries/{number}", operation_id = "getEntry", tag = "deliveries",
    params(("id" = DeliveryId, Path), ("number" = u64, Path)),
    responses((status = 200, description = "The entry", body = EntryView)))]
pub async fn get(
    Party(caller): Party,
    State(service): State<Service>,
    Path((id, number)): Path<(DeliveryId, u64)>,
) -> Result<Json<EntryView>> {
    super::get(&service, &delivery::get(&service, &caller, id).await?, number).await.map(Json)
}

//! Archives, and what the register has of them.

use axum::{
    extract::State,
    http::{StatusCode, Uri},
};
use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use super::{Archive, ArchiveChange, ArchiveDetails};
use crate::{
    export::model::{Identifier, text},
    service::{
        Error, Result, Service,
        access::{Party, Staff},
        http::{Json, List, PageQuery, Path, Query, Routes, paging},
        register::Aggregation,
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list))
        .routes(routes!(get, register, change))
        .routes(routes!(aggregations))
        .routes(routes!(search))
}

const LOOKUP_LIMIT: usize = 10_000;

/// List archives
///
/// A sender sees only its own.
#[utoipa::path(get, path = "/v1/archives", operation_id = "listArchives", tag = "archives", params(PageQuery),
    responses((status = 200, description = "A page of archives", body = inline(List<Archive>))))]
pub async fn list(
    Party(caller): Party,
    State(service): State<Service>,
    Query(query): Query<PageQuery>,
    uri: Uri,
) -> Result<Json<List<Archive>>> {
    Ok(Json(List::page(super::list(&service, &caller, paging(query.cursor.as_deref(), query.limit)?).await?, &uri)))
}

/// Get an archive
///
/// Its title and series in force, its totals and its latest deliveries.
#[utoipa::path(get, path = "/v1/archives/{archiveId}", operation_id = "getArchive", tag = "archives",
    params(("archiveId" = String, Path)), responses((status = 200, description = "The archive", body = ArchiveDetails)))]
pub async fn get(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
) -> Result<Json<ArchiveDetails>> {
    super::get(&service, &caller, &id).await.map(Json)
}

/// Register an archive, or replace what is registered
///
/// For staff. A field that is left out gets its default.
#[utoipa::path(put, path = "/v1/archives/{archiveId}", operation_id = "registerArchive", tag = "archives",
    params(("archiveId" = String, Path)), request_body = ArchiveChange,
    responses(
        (status = 200, description = "The archive was known", body = ArchiveDetails),
        (status = 201, description = "The archive is new", body = ArchiveDetails),
    ))]
pub async fn register(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Json(given): Json<ArchiveChange>,
) -> Result<(StatusCode, Json<ArchiveDetails>)> {
    let whole = ArchiveChange {
        title: Some(given.title.flatten()),
        senders: Some(given.senders.unwrap_or_default()),
        profile: Some(given.profile.flatten()),
        auto_release: Some(given.auto_release.unwrap_or_default()),
    };
    let is_new = super::register(&service, &caller, &id, whole).await?;
    Ok((if is_new { StatusCode::CREATED } else { StatusCode::OK }, Json(super::get(&service, &caller, &id).await?)))
}

/// Change an archive's title, senders, profile or automatic release
///
/// For staff. A field that is left out stays as it is.
#[utoipa::path(patch, path = "/v1/archives/{archiveId}", operation_id = "changeArchive", tag = "archives",
    params(("archiveId" = String, Path)), request_body = ArchiveChange,
    responses((status = 200, description = "The archive", body = ArchiveDetails)))]
pub async fn change(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Json(change): Json<ArchiveChange>,
) -> Result<Json<ArchiveDetails>> {
    super::visible_row(&service, &caller, &id).await?;
    super::register(&service, &caller, &id, change).await?;
    super::get(&service, &caller, &id).await.map(Json)
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct AggregationQuery {
    /// Compared trimmed, in NFC, and with its letter case.
    #[param(value_type = String, min_length = 1)]
    identifier: Identifier,
}

/// Look an identifier up
///
/// Was this dossier delivered, and in which delivery? The list is empty if the archive does not have it.
#[utoipa::path(get, path = "/v1/archives/{archiveId}/aggregations", operation_id = "findAggregations", tag = "archives",
    params(("archiveId" = String, Path), AggregationQuery),
    responses((status = 200, description = "What has this identifier", body = inline(List<Aggregation>))))]
pub async fn aggregations(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Query(query): Query<AggregationQuery>,
) -> Result<Json<List<Aggregation>>> {
    Ok(Json(List::whole(super::aggregations(&service, &caller, &id, &[query.identifier]).await?)))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Lookup {
    #[schema(value_type = Vec<String>, max_items = 10000)]
    identifiers: Vec<Identifier>,
}

/// Look many identifiers up
///
/// Changes nothing. It lets a sender ask before it sends.
#[utoipa::path(post, path = "/v1/archives/{archiveId}/aggregations/_search", operation_id = "searchAggregations",
    tag = "archives", params(("archiveId" = String, Path)), request_body = Lookup,
    responses((status = 200, description = "What has any of these identifiers", body = inline(List<Aggregation>))))]
pub async fn search(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Json(lookup): Json<Lookup>,
) -> Result<Json<List<Aggregation>>> {
    if lookup.identifiers.len() > LOOKUP_LIMIT {
        return Err(Error::Invalid(text!(
            "vraag hoogstens {LOOKUP_LIMIT} kenmerken tegelijk op",
            "ask for at most {LOOKUP_LIMIT} identifiers at a time"
        )));
    }
    Ok(Json(List::whole(super::aggregations(&service, &caller, &id, &lookup.identifiers).await?)))
}

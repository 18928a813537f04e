//! The register of an archive as CSV, in and out.

use axum::{
    body::Body,
    extract::State,
    http::{HeaderMap, header},
    response::{IntoResponse, Response},
};
use futures_util::TryStreamExt;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::{
    Imported, Removal, Removed,
    queries::{self, Import},
};
use crate::{
    export::model::Identifier,
    service::{
        Result, Service,
        access::{Party, Staff},
        delivery::events::Event,
        http::{Json, List, PageQuery, Path, Query, Routes, attachment, body, paging},
        register::{archives, holdings},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(import, export))
        .routes(routes!(remove))
        .routes(routes!(imports))
        .routes(routes!(undo))
        .routes(routes!(events))
}

#[derive(Deserialize, IntoParams)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct ImportQuery {
    /// Check and count, and change nothing.
    dry_run: Option<bool>,
}

/// Import what the e-Depot already holds
///
/// For staff. All rows are entered or none, and the archive is created if need be.
#[utoipa::path(post, path = "/v1/archives/{archiveId}/holdings", operation_id = "importHoldings", tag = "archives",
    params(("archiveId" = String, Path), ImportQuery),
    request_body(content = String, content_type = "text/csv",
        description = "The columns `identificatiekenmerk` and `aggregatieniveau`, and optionally `naam`, \
            `bovenliggend` and `identificatiebron`",
        example = "identificatiekenmerk;aggregatieniveau\nD1;Dossier\n"),
    responses(
        (status = 200, description = "What was added, or would be", body = Imported),
        (status = 409, description = "A row contradicts the register"),
        (status = 413, description = "The file is too large"),
        (status = 507, description = "There is not enough free disk space"),
    ))]
pub async fn import(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Query(query): Query<ImportQuery>,
    headers: HeaderMap,
    request: Body,
) -> Result<Json<Imported>> {
    let mut chunks = body::chunks(request);
    if let Some(boundary) = body::form_boundary(&headers)? {
        let patience = service.settings.receiving.stall_timeout;
        chunks = holdings::within(patience, body::form_file(chunks, boundary)).await??.1;
    }
    super::import_upload(&service, &caller, &id, chunks, query.dry_run.unwrap_or_default()).await.map(Json)
}

/// Export the register
///
/// The holdings and all that is accepted or released, in the form that the import reads.
#[utoipa::path(get, path = "/v1/archives/{archiveId}/holdings", operation_id = "exportHoldings", tag = "archives",
    params(("archiveId" = String, Path)),
    responses((status = 200, description = "UTF-8 with a BOM, and semicolons", body = String, content_type = "text/csv")))]
pub async fn export(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
) -> Result<Response> {
    let archive = archives::visible_row(&service, &caller, &id).await?;
    let chunks = holdings::export(service.database.clone(), archive.number)
        .inspect_err(|error| tracing::error!(cause = ?error.cause(), "the export of a register broke off"));
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8".into()),
        (header::CONTENT_DISPOSITION, attachment(&format!("register-{id}.csv"))),
    ];
    Ok((headers, Body::from_stream(chunks)).into_response())
}

/// Remove one object from the holdings
///
/// For staff. It can then be delivered. What lies below it stays.
#[utoipa::path(post, path = "/v1/archives/{archiveId}/holdings/remove", operation_id = "removeHolding", tag = "archives",
    params(("archiveId" = String, Path)), request_body = Removal,
    responses(
        (status = 200, description = "It is removed from every import that listed it", body = Removed),
        (status = 409, description = "Several holdings have this identifier"),
    ))]
pub async fn remove(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Json(removal): Json<Removal>,
) -> Result<Json<Removed>> {
    super::remove(&service.database, &caller.actor, &id, removal).await.map(Json)
}

/// List an archive's imports
///
/// For staff. Oldest first.
#[utoipa::path(get, path = "/v1/archives/{archiveId}/imports", operation_id = "listImports", tag = "archives",
    params(("archiveId" = String, Path), PageQuery),
    responses((status = 200, description = "A page of imports", body = inline(List<Import>))))]
pub async fn imports(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Query(query): Query<PageQuery>,
    uri: axum::http::Uri,
) -> Result<Json<List<Import>>> {
    let (archive, paging) =
        (archives::visible_row(&service, &caller, &id).await?, paging(query.cursor.as_deref(), query.limit)?);
    Ok(Json(List::page(queries::imports(&mut *service.database.read().await?, archive.number, paging).await?, &uri)))
}

#[derive(Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Undoing {
    #[schema(min_length = 1, max_length = 2000)]
    reason: String,
}

/// Undo an import
///
/// For staff. Its rows leave the holdings, unless another import lists them too.
#[utoipa::path(post, path = "/v1/archives/{archiveId}/imports/{importId}/undo", operation_id = "undoImport", tag = "archives",
    params(("archiveId" = String, Path), ("importId" = i64, Path)), request_body = Undoing,
    responses(
        (status = 200, description = "It is undone", body = Removed),
        (status = 409, description = "It has been undone already"),
    ))]
pub async fn undo(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path((id, import)): Path<(Identifier, i64)>,
    Json(Undoing { reason }): Json<Undoing>,
) -> Result<Json<Removed>> {
    super::undo_import(&service.database, &caller.actor, &id, import, &reason).await.map(Json)
}

/// List the changes to an archive's holdings
///
/// For staff. Who imported, undid or removed what and why, oldest first. The log is append-only.
#[utoipa::path(get, path = "/v1/archives/{archiveId}/events", operation_id = "listArchiveEvents", tag = "archives",
    params(("archiveId" = String, Path), PageQuery),
    responses((status = 200, description = "A page of events", body = inline(List<Event>))))]
pub async fn events(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Query(query): Query<PageQuery>,
    uri: axum::http::Uri,
) -> Result<Json<List<Event>>> {
    let (archive, paging) =
        (archives::visible_row(&service, &caller, &id).await?, paging(query.cursor.as_deref(), query.limit)?);
    Ok(Json(List::page(queries::events(&mut *service.database.read().await?, archive.number, paging).await?, &uri)))
}

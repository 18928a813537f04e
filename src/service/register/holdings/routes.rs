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

use super::Imported;
use crate::{
    export::model::Identifier,
    service::{
        Result, Service,
        access::{Party, Staff},
        http::{Json, Path, Query, Routes, attachment, body},
        register::{archives, holdings},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(import, export))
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

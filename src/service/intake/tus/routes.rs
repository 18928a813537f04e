//! `/v1/uploads`.

use axum::{
    body::Body,
    extract::State,
    http::{StatusCode, Uri, header},
    response::IntoResponse,
};
use utoipa_axum::routes;
use uuid::Uuid;

use super::{
    Unfinished,
    protocol::{Result, Tus, VERSION, progress, speaking_tus},
    unfinished,
};
use crate::{
    export::model::text,
    service::{
        Error, Service,
        access::Party,
        http::{Binary, Json, List, PageQuery, Path, Query, Routes, body, paging},
    },
};

pub fn routes() -> Routes {
    [routes!(describe, create, list), routes!(offset, append, terminate)]
        .into_iter()
        .fold(Routes::new(), |all, (schemas, paths, methods)| all.routes((schemas, paths, speaking_tus(methods))))
}

/// Ask what of tus is supported
#[utoipa::path(options, path = "/v1/uploads", operation_id = "describeUploads", tag = "uploads", security(()),
    responses((status = 204, description = "The versions, the extensions and the size limit",
        headers(("Tus-Version" = String), ("Tus-Extension" = String), ("Tus-Max-Size" = u64)))))]
async fn describe(State(service): State<Service>) -> impl IntoResponse {
    let headers = [
        ("tus-version", VERSION.into()),
        ("tus-extension", "creation,termination,expiration".into()),
        ("tus-max-size", service.settings.limits.container_size.as_u64().to_string()),
    ];
    (StatusCode::NO_CONTENT, headers)
}

/// Begin a resumable upload
///
/// By tus 1.0. The upload becomes a delivery with its last byte.
#[utoipa::path(post, path = "/v1/uploads", operation_id = "createUpload", tag = "uploads",
    params(
        ("Tus-Resumable" = String, Header, pattern = "^1\\.0\\.0$"),
        ("Upload-Length" = u64, Header, description = "The container's size"),
        ("Upload-Metadata" = String, Header, example = "filename TkwtVmJHQV8yLjE2LjEzM18yMDI0MDUwMVQxMDAwLnRhcg==",
            description = "`filename`, and optionally `expectedFiles`, `expectedBytes` and `sha256`; values in Base64"),
    ),
    responses(
        (status = 201, description = "Begun", headers(("Location" = String), ("Upload-Expires" = String))),
        (status = 412, description = "Another version of tus"),
        (status = 413, description = "The container is over the size limit"),
        (status = 429, description = "The sender has too many unfinished uploads"),
        (status = 507, description = "There is not enough free disk space"),
    ))]
async fn create(Party(caller): Party, State(service): State<Service>, tus: Tus) -> Result<impl IntoResponse> {
    if tus.0.contains_key("upload-defer-length") {
        return Err(Error::Invalid(text!(
            "u kunt de lengte niet later opgeven: stuur alleen Upload-Length",
            "the length cannot be deferred: send Upload-Length alone"
        ))
        .into());
    }
    let upload = super::create(&service, &caller, tus.bytes("Upload-Length")?, tus.text("Upload-Metadata")?).await?;
    Ok((StatusCode::CREATED, [(header::LOCATION, format!("/v1/uploads/{}", upload.id))], progress(&upload), ()))
}

/// List unfinished uploads
///
/// Oldest first. A sender sees only its own.
#[utoipa::path(get, path = "/v1/uploads", operation_id = "listUploads", tag = "uploads", params(PageQuery),
    responses((status = 200, description = "A page of uploads", body = inline(List<Unfinished>))))]
async fn list(
    Party(caller): Party,
    State(service): State<Service>,
    Query(query): Query<PageQuery>,
    uri: Uri,
) -> Result<Json<List<Unfinished>>> {
    let page = unfinished::list(&service, &caller, paging(query.cursor.as_deref(), query.limit)?).await?;
    Ok(Json(List::page(page, &uri)))
}

/// Ask where to resume an upload
///
/// It ends a request that is still sending bytes. `Link` names the delivery once there is one.
#[utoipa::path(head, path = "/v1/uploads/{id}", operation_id = "getUploadOffset", tag = "uploads",
    params(("id" = String, Path, format = "uuid"), ("Tus-Resumable" = String, Header, pattern = "^1\\.0\\.0$")),
    responses(
        (status = 200, description = "The bytes that are on disk", headers(("Upload-Offset" = u64),
            ("Upload-Length" = u64), ("Upload-Metadata" = String), ("Upload-Expires" = String), ("Link" = String))),
        (status = 410, description = "It has expired: begin again"),
        (status = 412, description = "Another version of tus"),
        (status = 421, description = "Its bytes are on another replica"),
        (status = 423, description = "Another request is still at work on it"),
        (status = 507, description = "There is not enough free disk space"),
    ))]
async fn offset(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Uuid>,
    _: Tus,
) -> Result<impl IntoResponse> {
    let upload = super::get_at_rest(&service, &caller, id).await?;
    Ok((progress(&upload), [("upload-length", upload.length.to_string()), ("upload-metadata", upload.metadata)], ()))
}

/// Add bytes to an upload
///
/// With the last byte the container is stored durably, and `Link` names its delivery.
#[utoipa::path(patch, path = "/v1/uploads/{id}", operation_id = "appendToUpload", tag = "uploads",
    params(
        ("id" = String, Path, format = "uuid"),
        ("Tus-Resumable" = String, Header, pattern = "^1\\.0\\.0$"),
        ("Upload-Offset" = u64, Header, description = "Where these bytes go"),
    ),
    request_body(content = Binary, content_type = "application/offset+octet-stream"),
    responses(
        (status = 204, description = "The bytes are on disk",
            headers(("Upload-Offset" = u64), ("Upload-Expires" = String), ("Link" = String))),
        (status = 408, description = "Nothing arrived for too long; what did arrive is kept"),
        (status = 409, description = "The upload is at another offset, or a newer request took over"),
        (status = 410, description = "It has expired: begin again"),
        (status = 412, description = "Another version of tus"),
        (status = 413, description = "More bytes than `Upload-Length`"),
        (status = 415, description = "Another media type"),
        (status = 421, description = "Its bytes are on another replica"),
        (status = 423, description = "Another request is still at work on it"),
        (status = 507, description = "There is not enough free disk space"),
    ))]
async fn append(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Uuid>,
    tus: Tus,
    bytes: Body,
) -> Result<impl IntoResponse> {
    tus.require_media_type()?;
    let (offset, size) = (tus.bytes("Upload-Offset")?, body::content_length(&tus.0));
    let upload = super::append(&service, &caller, id, offset, size, body::chunks(bytes)).await?;
    Ok((StatusCode::NO_CONTENT, progress(&upload), ()))
}

/// Terminate an upload
///
/// Staff may terminate anyone's. A delivery that came of it stays.
#[utoipa::path(delete, path = "/v1/uploads/{id}", operation_id = "terminateUpload", tag = "uploads",
    params(("id" = String, Path, format = "uuid"), ("Tus-Resumable" = String, Header, pattern = "^1\\.0\\.0$")),
    responses(
        (status = 204, description = "Terminated"),
        (status = 412, description = "Another version of tus"),
        (status = 423, description = "Another request is still at work on it"),
    ))]
async fn terminate(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Uuid>,
    _: Tus,
) -> Result<StatusCode> {
    super::terminate(&service, &caller, id).await.map(|()| StatusCode::NO_CONTENT)
}

//! The routes under `/v1/digikoppeling`.

use axum::{
    body::Body,
    extract::State,
    http::{HeaderMap, StatusCode, Uri, header},
    response::{IntoResponse, Response},
};
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use uuid::Uuid;

use super::{
    matching,
    message::{self, Message},
    pull, push,
    transfer::{Transfer, TransferStatus},
};
use crate::{
    export::model::{Isil, text},
    service::{
        Error, Result, Service,
        access::{Party, Staff},
        http::{Binary, Json, List, Path, Query, Routes, Wait, body, paging, read_whole},
    },
};

const MESSAGE_LIMIT: usize = 1 << 20;

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(post_message))
        .routes(routes!(put_file))
        .routes(routes!(list))
        .routes(routes!(get))
        .routes(routes!(retry))
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct SenderQuery {
    /// For staff: the ISIL code or the OIN of the sender. Without it, the container's name gives the sender.
    sender: Option<String>,
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct TransferQuery {
    #[param(inline)]
    status: Option<TransferStatus>,
    /// An ISIL code.
    #[param(value_type = Option<String>)]
    sender: Option<Isil>,
    /// From `next` of the page before.
    cursor: Option<String>,
    /// Items per page; 100 by default.
    #[param(minimum = 1, maximum = 1000)]
    limit: Option<u32>,
}

fn location(transfer: &Transfer) -> [(header::HeaderName, String); 1] {
    [(header::LOCATION, format!("/v1/digikoppeling/transfers/{}", transfer.id))]
}

fn charset(headers: &HeaderMap) -> Option<&str> {
    let mut parameters =
        headers.get(header::CONTENT_TYPE)?.to_str().ok()?.split(';').filter_map(|item| item.split_once('='));
    parameters
        .find(|(name, _)| name.trim().eq_ignore_ascii_case("charset"))
        .map(|(_, value)| value.trim().trim_matches('"'))
}

/// Hand in a Grote Berichten message
///
/// The metadata of a PULL or a PUSH, alone or inside a larger XML document. Sending it again does no harm.
#[utoipa::path(post, path = "/v1/digikoppeling/messages", operation_id = "postDigikoppelingMessage",
    tag = "digikoppeling", params(SenderQuery), request_body(content((Binary = "application/xml"))),
    responses(
        (status = 200, description = "PUSH: the standard's response. A file with the status OK is a stored delivery",
            body = Binary, content_type = "application/xml"),
        (status = 202, description = "PULL: the transfers are recorded durably, and the files will be fetched",
            body = inline(List<Transfer>), headers(("Location" = String, description = "The first transfer"))),
        (status = 413, description = "The message is over 1 MiB, or a file is over the size limit"),
        (status = 507, description = "There is not enough free disk space"),
    ))]
async fn post_message(
    Party(caller): Party,
    State(service): State<Service>,
    Query(SenderQuery { sender }): Query<SenderQuery>,
    headers: HeaderMap,
    request_body: Body,
) -> Result<Response> {
    let bytes = read_whole(&service.settings, request_body, MESSAGE_LIMIT).await?;
    let message = tokio::task::spawn_blocking(move || message::read(&bytes, charset(&headers))).await?;
    match message.map_err(Error::Invalid)? {
        Message::Pull(offers) => {
            let transfers = pull::accept(&service, &caller, sender.as_deref(), offers).await?;
            Ok((StatusCode::ACCEPTED, transfers.first().map(location), Json(List::whole(transfers))).into_response())
        }
        Message::Push(files) => {
            let answers = matching::match_files(&service, &caller, sender.as_deref(), files).await?;
            Ok(([(header::CONTENT_TYPE, "application/xml")], message::response(&answers)?).into_response())
        }
    }
}

/// Put a file for a PUSH
///
/// It becomes a delivery with its message, and expires without one.
#[utoipa::path(put, path = "/v1/digikoppeling/files/{name}", operation_id = "putDigikoppelingFile",
    tag = "digikoppeling",
    params(("name" = String, Path, description = "The end of the message's `receiverUrl`, or its `filename`",
        example = "NL-VbGA_2.16.133_20240501T1000.tar"), SenderQuery),
    request_body(content((Binary = "application/x-tar"))),
    responses(
        (status = 200, description = "Stored, in place of the file that was waiting under this name", body = Transfer),
        (status = 201, description = "Stored; it awaits its message", body = Transfer, headers(("Location" = String))),
        (status = 413, description = "The file is over the size limit"),
        (status = 507, description = "There is not enough free disk space"),
    ))]
async fn put_file(
    Party(caller): Party,
    State(service): State<Service>,
    Path(name): Path<String>,
    Query(SenderQuery { sender }): Query<SenderQuery>,
    headers: HeaderMap,
    request_body: Body,
) -> Result<Response> {
    if headers.contains_key(header::CONTENT_RANGE) {
        return Err(Error::Invalid(text!(
            "een PUT bevat het hele bestand, en kan dus geen Content-Range hebben",
            "a PUT holds the whole file, so it cannot have a Content-Range"
        )));
    }
    let file = (name, body::content_length(&headers));
    let put = push::put(&service, &caller, sender.as_deref(), file, body::chunks(request_body)).await?;
    let status = if put.has_replaced { StatusCode::OK } else { StatusCode::CREATED };
    Ok((status, location(&put.transfer), Json(put.transfer)).into_response())
}

/// List Digikoppeling transfers
///
/// Newest first. A sender sees only its own.
#[utoipa::path(get, path = "/v1/digikoppeling/transfers", operation_id = "listDigikoppelingTransfers",
    tag = "digikoppeling", params(TransferQuery),
    responses((status = 200, description = "A page of transfers", body = inline(List<Transfer>))))]
async fn list(
    Party(caller): Party,
    State(service): State<Service>,
    Query(query): Query<TransferQuery>,
    uri: Uri,
) -> Result<Json<List<Transfer>>> {
    let paging = paging(query.cursor.as_deref(), query.limit)?;
    Ok(Json(List::page(
        super::list(&service.database, &caller, query.status, query.sender.as_ref(), paging).await?,
        &uri,
    )))
}

/// Get a Digikoppeling transfer
#[utoipa::path(get, path = "/v1/digikoppeling/transfers/{id}", operation_id = "getDigikoppelingTransfer",
    tag = "digikoppeling",
    params(("id" = String, Path, format = "uuid"),
        ("Prefer" = Option<String>, Header, description = "`wait=N`: wait up to N seconds for the transfer to end")),
    responses((status = 200, description = "The transfer", body = Transfer)))]
async fn get(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Uuid>,
    wait: Wait,
) -> Result<Json<Transfer>> {
    super::wait_for_end(&service, &caller, id, wait.patience()).await.map(Json)
}

/// Fetch a failed PULL again
///
/// For staff.
#[utoipa::path(post, path = "/v1/digikoppeling/transfers/{id}/retry", operation_id = "retryDigikoppelingTransfer",
    tag = "digikoppeling",
    params(("id" = String, Path, format = "uuid"),
        ("Prefer" = Option<String>, Header, description = "`wait=N`: wait up to N seconds for the transfer to end")),
    responses(
        (status = 200, description = "The transfer has ended", body = Transfer),
        (status = 202, description = "The fetch follows", body = Transfer),
        (status = 409, description = "It is not a PULL that has failed"),
    ))]
async fn retry(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(id): Path<Uuid>,
    wait: Wait,
) -> Result<(StatusCode, Json<Transfer>)> {
    pull::retry(&service, &caller, id).await?;
    let transfer = super::wait_for_end(&service, &caller, id, wait.patience()).await?;
    let has_ended = wait.0.is_some() && transfer.status.has_ended();
    Ok((if has_ended { StatusCode::OK } else { StatusCode::ACCEPTED }, Json(transfer)))
}

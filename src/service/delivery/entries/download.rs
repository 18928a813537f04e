//! The bytes of a delivery. They are only ever an attachment, never something that a browser shows.

use std::ops::Range;

use axum::{
    body::Body,
    extract::State,
    http::{HeaderMap, Method, StatusCode, header},
    response::{AppendHeaders, IntoResponse, Response},
};
use http_range_header::{RangeUnsatisfiableError, parse_range_header};
use serde_json::json;

use super::Part;
use crate::{
    export::model::{DeliveryId, text},
    service::{
        Error, Result, Service,
        access::{Caller, Party},
        delivery,
        http::{Binary, Path, Problem, attachment},
    },
};

/// The ways to get bytes, which all three routes share.
#[derive(utoipa::IntoResponses)]
#[expect(dead_code, reason = "only describes the responses")]
enum Downloaded {
    /// The bytes, as an attachment
    #[response(status = 200, content_type = "application/octet-stream")]
    Whole(Binary),
    /// The one range that `Range` asked for
    #[response(status = 206, content_type = "application/octet-stream")]
    Part(Binary),
    /// The container has been purged
    #[response(status = 410)]
    Purged,
    /// The range lies outside the bytes
    #[response(status = 416)]
    Outside,
}

/// Download the container, as it was sent
#[utoipa::path(get, path = "/v1/deliveries/{id}/container", operation_id = "getContainer", tag = "deliveries",
    params(("id" = DeliveryId, Path), ("Range" = Option<String>, Header)), responses(Downloaded))]
pub async fn container(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    request: (Method, HeaderMap),
) -> Result<Response> {
    download(&service, &caller, id, Part::Container, request).await
}

/// Download a file
#[utoipa::path(get, path = "/v1/deliveries/{id}/entries/{number}/content", operation_id = "getContent", tag = "deliveries",
    params(("id" = DeliveryId, Path), ("number" = u64, Path), ("Range" = Option<String>, Header)), responses(Downloaded))]
pub async fn content(
    Party(caller): Party,
    State(service): State<Service>,
    Path((id, number)): Path<(DeliveryId, u64)>,
    request: (Method, HeaderMap),
) -> Result<Response> {
    download(&service, &caller, id, Part::Content(number), request).await
}

/// Download the sidecar of a folder or file
#[utoipa::path(get, path = "/v1/deliveries/{id}/entries/{number}/sidecar", operation_id = "getSidecar", tag = "deliveries",
    params(("id" = DeliveryId, Path), ("number" = u64, Path), ("Range" = Option<String>, Header)), responses(Downloaded))]
pub async fn sidecar(
    Party(caller): Party,
    State(service): State<Service>,
    Path((id, number)): Path<(DeliveryId, u64)>,
    request: (Method, HeaderMap),
) -> Result<Response> {
    download(&service, &caller, id, Part::Sidecar(number), request).await
}

async fn download(
    service: &Service,
    caller: &Caller,
    id: DeliveryId,
    part: Part,
    (method, headers): (Method, HeaderMap),
) -> Result<Response> {
    let delivery = delivery::get(service, caller, id).await?;
    let (path, span) = super::locate_part(service, &delivery, part).await?;
    let tag = format!(
        "\"{}-{}-{}\"",
        delivery.summary.container_sha256.as_deref().unwrap_or_default(),
        span.offset,
        span.size
    );
    let Ok(range) = wanted_range(&headers, &tag, span.size) else {
        let problem =
            Problem::new(StatusCode::RANGE_NOT_SATISFIABLE, text!("er zijn {} bytes", "there are {} bytes", span.size));
        return Ok(([(header::CONTENT_RANGE, format!("bytes */{}", span.size))], problem).into_response());
    };
    let Range { start, end } = range.clone().unwrap_or(0..span.size);
    let mut body = Body::empty();
    if method != Method::HEAD {
        let bytes = service.quarantine.read(id, span.offset + start..span.offset + end).await;
        body = Body::from_stream(bytes.map_err(|error| Error::Unavailable(error.into()))?);
        // No byte leaves unless that is on record.
        let path = (!matches!(part, Part::Container)).then_some(&path);
        delivery::record_event(
            service,
            caller,
            &delivery,
            "downloaded",
            json!({"path": path, "offset": start, "bytes": end - start}),
        )
        .await?;
    }
    let headers = [
        (header::CONTENT_TYPE, "application/octet-stream".into()),
        (header::CONTENT_DISPOSITION, attachment(path.rsplit('/').next().unwrap_or_default())),
        (header::CONTENT_LENGTH, (end - start).to_string()),
        (header::ACCEPT_RANGES, "bytes".into()),
        (header::ETAG, tag),
    ];
    let content_range = range.map(|_| (header::CONTENT_RANGE, format!("bytes {start}-{}/{}", end - 1, span.size)));
    let status = if content_range.is_some() { StatusCode::PARTIAL_CONTENT } else { StatusCode::OK };
    Ok((status, headers, AppendHeaders(content_range), body).into_response())
}

/// RFC 9110 lets a server ignore what it cannot read, and several ranges at once.
fn wanted_range(headers: &HeaderMap, tag: &str, size: u64) -> Result<Option<Range<u64>>, RangeUnsatisfiableError> {
    let is_same = headers.get(header::IF_RANGE).is_none_or(|known| known == tag);
    let Some(text) = headers.get(header::RANGE).and_then(|value| value.to_str().ok()).filter(|_| is_same) else {
        return Ok(None);
    };
    match parse_range_header(text).and_then(|ranges| ranges.validate(size)).as_deref() {
        Ok([range]) => Ok(Some(*range.start()..range.end() + 1)),
        Err(RangeUnsatisfiableError::Unsatisfiable) => Err(RangeUnsatisfiableError::Unsatisfiable),
        _ => Ok(None),
    }
}

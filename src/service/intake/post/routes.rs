//! `POST /v1/deliveries`.

use axum::{
    body::Body,
    extract::State,
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
};
use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use super::digest::ContentDigest;
use crate::{
    export::{checker::Declared, model::text},
    service::{
        Error, Result, Service,
        access::{Caller, Party},
        delivery::{
            self, Channel, Delivery,
            receive::{self, Arrival, Receipt},
        },
        http::{Binary, Json, Query, Routes, Wait, body},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(deliver))
}

#[derive(Deserialize, IntoParams)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct UploadQuery {
    /// The container's name (§11). A multipart file's own name serves without it.
    #[param(example = "NL-VbGA_2.16.133_20240501T1000.tar")]
    name: Option<String>,
    /// The number of files, sidecars not counted (§14).
    expected_files: Option<u64>,
    /// The bytes of those files together (§14).
    expected_bytes: Option<u64>,
}

#[derive(ToSchema)]
struct UploadForm {
    #[expect(dead_code, reason = "only describes a body")]
    file: Binary,
}

/// Deliver an export
///
/// Whatever arrives whole gets a report. After any 2xx answer the container is stored durably.
#[utoipa::path(
    post,
    path = "/v1/deliveries",
    operation_id = "createDelivery",
    tag = "deliveries",
    params(
        UploadQuery,
        ("Prefer" = Option<String>, Header, description = "`wait=N`: wait up to N seconds for the verdict"),
        ("Content-Digest" = Option<String>, Header, description = "`sha-256` or `sha-512` of the body (RFC 9530)"),
    ),
    request_body(content((Binary = "application/x-tar"), (UploadForm = "multipart/form-data"))),
    responses(
        (status = 200, description = "These bytes were here already: the earlier delivery", body = Delivery,
            headers(("Location" = String))),
        (status = 201, description = "Stored, with its verdict", body = Delivery, headers(("Location" = String))),
        (status = 202, description = "Stored; the verdict follows", body = Delivery, headers(("Location" = String))),
        (status = 413, description = "The container is over the size limit"),
        (status = 507, description = "There is not enough free disk space"),
    )
)]
async fn deliver(
    Party(caller): Party,
    State(service): State<Service>,
    Query(query): Query<UploadQuery>,
    wait: Wait,
    headers: HeaderMap,
    request_body: Body,
) -> Result<Response> {
    let mut digest = ContentDigest::of(&headers)?;
    let length = body::content_length(&headers);
    let mut arrival = Arrival {
        declared: Declared { files: query.expected_files, bytes: query.expected_bytes },
        ..Arrival::new(query.name.unwrap_or_default(), Channel::Http)
    };
    let container = match body::form_boundary(&headers)? {
        None if arrival.name.is_empty() => {
            return Err(Error::Invalid(text!(
                "geef de naam van de container op in de query: ?name=ISIL_ARCHIEF_jjjjmmddTuumm.tar",
                "give the container's name in the query: ?name=ISIL_ARCHIVE_yyyymmddThhmm.tar"
            )));
        }
        None => {
            // Receiving computes the SHA-256 anyway, so that digest is verified there.
            (arrival.length, arrival.sha256) = (length, digest.sha256.take());
            digest.verify(body::chunks(request_body))
        }
        Some(boundary) => {
            refuse_form_early(&service, &caller, &arrival, length)?;
            let patience = service.settings.receiving.stall_timeout;
            let file = body::form_file(digest.verify(body::chunks(request_body)), boundary);
            let (name, container) = tokio::time::timeout(patience.duration(), file).await.map_err(|_| {
                Error::Stalled(text!(
                    "het bestand in het formulier begon niet binnen {patience}",
                    "the form's file did not begin within {patience}"
                ))
            })??;
            if arrival.name.is_empty() {
                arrival.name = name;
            }
            container
        }
    };
    let receipt = receive::from_stream(&service, &caller, arrival, container).await?;
    Ok(answer(&service, &caller, receipt, wait).await)
}

/// A form is a little longer than its file, which is only measured as it arrives.
fn refuse_form_early(service: &Service, caller: &Caller, arrival: &Arrival, length: Option<u64>) -> Result<()> {
    let at_least = length.unwrap_or(0).saturating_sub(64 << 10);
    if !arrival.name.is_empty() {
        receive::admit(service, caller, arrival)?;
    }
    receive::require_within_limit(service, at_least)?;
    Ok(service.quarantine.incoming.require_room(at_least)?)
}

/// The container is stored, so nothing that goes wrong in waiting may turn this into an error.
async fn answer(service: &Service, caller: &Caller, receipt: Receipt, wait: Wait) -> Response {
    let mut delivery = receipt.delivery;
    if let Some(patience) = wait.0 {
        let later = delivery::wait_until(service, caller, delivery.id, patience, |now| {
            now.has_verdict() || !now.is_in_progress()
        });
        delivery = later.await.unwrap_or(delivery);
    }
    let status = match (receipt.is_retry, delivery.has_verdict()) {
        (true, _) => StatusCode::OK,
        (false, true) => StatusCode::CREATED,
        (false, false) => StatusCode::ACCEPTED,
    };
    (status, [(header::LOCATION, format!("/v1/deliveries/{}", delivery.id))], Json(delivery)).into_response()
}

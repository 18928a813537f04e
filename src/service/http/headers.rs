//! What every reply carries, and the replies for requests that reach no route.

use axum::{
    http::{HeaderValue, Method, StatusCode, Uri},
    response::{IntoResponse, Response},
};

use super::Problem;
use crate::export::model::text;

/// The version of the contract, not of the program.
pub const API_VERSION: &str = "1.0.0";

/// As the API Design Rules ask. A route that sets one of these keeps its own.
const COMMON: [(&str, &str); 7] = [
    ("api-version", API_VERSION),
    ("cache-control", "no-store"),
    ("content-security-policy", "default-src 'none'; frame-ancestors 'none'; sandbox"),
    ("referrer-policy", "no-referrer"),
    ("strict-transport-security", "max-age=31536000"),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
];

pub async fn add_common(mut response: Response) -> Response {
    for (name, value) in COMMON {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}

pub async fn no_route(uri: Uri) -> Problem {
    let hint = if uri.path().ends_with('/') {
        text!("laat de schuine streep aan het eind weg", "leave out the trailing slash")
    } else {
        text!("/v1/openapi.json noemt ze allemaal", "/v1/openapi.json lists them")
    };
    Problem::new(StatusCode::NOT_FOUND, text!("deze route bestaat niet", "there is no such route").join("; ", &hint))
}

pub async fn wrong_method(method: Method) -> Problem {
    Problem::new(
        StatusCode::METHOD_NOT_ALLOWED,
        text!(
            "deze route kent geen {method}; zie de header Allow",
            "this route does not take {method}; see the Allow header"
        ),
    )
}

pub fn panicked(_: Box<dyn std::any::Any + Send>) -> Response {
    crate::service::Error::Internal(anyhow::anyhow!("a panic")).into_response()
}

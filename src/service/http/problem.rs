//! Errors as `application/problem+json` (RFC 9457).

use axum::{
    extract::Request,
    http::{HeaderValue, StatusCode, header},
    middleware::Next,
    response::{IntoResponse, Response},
};
use serde::Serialize;
use utoipa::ToSchema;

use super::preferred_language;
use crate::{
    export::model::{Language, Text},
    service::Error,
};

pub const MEDIA_TYPE: &str = "application/problem+json";

/// Why a request was refused.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Problem {
    pub status: u16,
    /// The name of the status.
    pub title: String,
    /// The cause, and what to do, in Dutch or English by `Accept-Language`.
    #[schema(value_type = String)]
    pub detail: Text<String>,
}

impl Problem {
    pub fn new(status: StatusCode, detail: Text<String>) -> Self {
        Self { status: status.as_u16(), title: status.canonical_reason().unwrap_or("Error").into(), detail }
    }
}

/// The body is English. The problem goes along in the extensions, for a layer that knows the reader's language.
impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let mut response = (status, [(header::CONTENT_TYPE, MEDIA_TYPE)], axum::Json(&self)).into_response();
        response.extensions_mut().insert(self);
        let extra = match status {
            StatusCode::UNAUTHORIZED => Some((header::WWW_AUTHENTICATE, "Bearer realm=\"qz\"")),
            StatusCode::SERVICE_UNAVAILABLE => Some((header::RETRY_AFTER, "5")),
            _ => None,
        };
        response.headers_mut().extend(extra.map(|(name, value)| (name, HeaderValue::from_static(value))));
        response
    }
}

/// A layer around all others, so that their refusals follow `Accept-Language` too.
pub async fn in_preferred_language(request: Request, next: Next) -> Response {
    let language = preferred_language(request.headers());
    word_in(language, next.run(request).await)
}

/// Words a problem in this language. Any other response, or one that is worded already, stays as it is.
pub fn word_in(language: Language, mut response: Response) -> Response {
    let Some(problem) = response.extensions_mut().remove::<Problem>() else { return response };
    let problem = Problem { detail: Text::verbatim(problem.detail.get(language)), ..problem };
    let headers = response.headers_mut();
    headers.remove(header::CONTENT_LENGTH);
    headers.insert(header::CONTENT_LANGUAGE, HeaderValue::from_static(language.code()));
    headers.append(header::VARY, HeaderValue::from_static("Accept-Language"));
    response.map(|_| axum::Json(problem).into_response().into_body())
}

pub fn status_of(error: &Error) -> StatusCode {
    match error {
        Error::Invalid(_) => StatusCode::BAD_REQUEST,
        Error::Unauthenticated(_) => StatusCode::UNAUTHORIZED,
        Error::Forbidden(_) => StatusCode::FORBIDDEN,
        Error::NotFound(_) => StatusCode::NOT_FOUND,
        Error::Stalled(_) => StatusCode::REQUEST_TIMEOUT,
        Error::Conflict(_) => StatusCode::CONFLICT,
        Error::Gone(_) => StatusCode::GONE,
        Error::TooLarge(_) => StatusCode::PAYLOAD_TOO_LARGE,
        Error::Internal(_) => StatusCode::INTERNAL_SERVER_ERROR,
        Error::Busy(_) | Error::Unavailable(_) => StatusCode::SERVICE_UNAVAILABLE,
        Error::StorageFull => StatusCode::INSUFFICIENT_STORAGE,
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        if matches!(self, Self::Internal(_) | Self::Unavailable(_) | Self::StorageFull) {
            tracing::error!(cause = ?self.cause(), "a request failed");
        }
        Problem::new(status_of(&self), self.text()).into_response()
    }
}

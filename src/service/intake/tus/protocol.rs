//! The headers and refusals of tus.

use std::time::{Duration, UNIX_EPOCH};

use axum::{
    extract::{FromRequestParts, Request, State},
    http::{HeaderMap, HeaderValue, Method, StatusCode, header, request::Parts},
    response::{AppendHeaders, IntoResponse, Response},
    routing::{MethodRouter, any},
};
use tower::ServiceExt;

use super::queries::Upload;
use crate::{
    export::model::text,
    service::{
        Error, Service,
        http::{Problem, headers::wrong_method},
    },
};

pub const VERSION: &str = "1.0.0";
const MEDIA_TYPE: &str = "application/offset+octet-stream";

pub type Result<T, E = Refusal> = std::result::Result<T, E>;

/// Why a request was not carried out. All but the last have a status that only tus uses.
#[derive(Debug)]
pub enum Refusal {
    Version,
    MediaType,
    Elsewhere,
    Locked,
    TooMany(u32),
    Service(Error),
}

impl<E: Into<Error>> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self::Service(error.into())
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let (status, header, detail) = match self {
            Self::Service(error) => return error.into_response(),
            Self::Version => (
                StatusCode::PRECONDITION_FAILED,
                Some(("tus-version", VERSION)),
                text!("stuur de header Tus-Resumable: {VERSION} mee", "send the header Tus-Resumable: {VERSION}"),
            ),
            Self::MediaType => (
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                None,
                text!(
                    "stuur de bytes met Content-Type: {MEDIA_TYPE}",
                    "send the bytes with Content-Type: {MEDIA_TYPE}"
                ),
            ),
            Self::Elsewhere => (
                StatusCode::MISDIRECTED_REQUEST,
                None,
                text!(
                    "deze upload staat op een andere replica: ga daar verder, of beëindig de upload en begin opnieuw",
                    "the bytes of this upload are on another replica: go on there, or terminate it and begin again"
                ),
            ),
            Self::Locked => (
                StatusCode::LOCKED,
                Some(("retry-after", "5")),
                text!(
                    "een ander verzoek is nog met deze upload bezig; probeer het zo opnieuw",
                    "another request is still at work on this upload; try again shortly"
                ),
            ),
            Self::TooMany(count) => (
                StatusCode::TOO_MANY_REQUESTS,
                None,
                text!(
                    "u hebt {count} onvoltooide uploads: voltooi of beëindig er eerst een; GET /v1/uploads toont ze",
                    "you have {count} unfinished uploads: finish or terminate one first; GET /v1/uploads lists them"
                ),
            ),
        };
        (AppendHeaders(header), Problem::new(status, detail)).into_response()
    }
}

/// The headers of a request in our version of tus.
pub struct Tus(pub HeaderMap);

impl<S: Send + Sync> FromRequestParts<S> for Tus {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self> {
        let is_ours = parts.headers.get("tus-resumable").is_some_and(|version| version == VERSION);
        is_ours.then(|| Self(parts.headers.clone())).ok_or(Refusal::Version)
    }
}

impl Tus {
    /// A header's lines as one list; empty if there are none.
    pub fn text(&self, name: &str) -> Result<String> {
        let lines: Result<Vec<_>, _> = self.0.get_all(name).iter().map(HeaderValue::to_str).collect();
        Ok(lines
            .map_err(|_| Error::Invalid(text!("{name} mag alleen ASCII bevatten", "{name} must be ASCII")))?
            .join(","))
    }

    pub fn bytes(&self, name: &str) -> Result<u64> {
        let text = self.text(name)?;
        let number = text.parse().ok().filter(|&number| !text.starts_with('+') && number <= i64::MAX as u64);
        Ok(number.ok_or_else(|| {
            Error::Invalid(text!(
                "stuur de header {name} mee, met een aantal bytes",
                "send the header {name} with a number of bytes"
            ))
        })?)
    }

    pub fn require_media_type(&self) -> Result<()> {
        let given = self.text("Content-Type")?;
        let is_ours = given.split(';').next().is_some_and(|given| given.trim().eq_ignore_ascii_case(MEDIA_TYPE));
        is_ours.then_some(()).ok_or(Refusal::MediaType)
    }
}

/// Where an upload stands.
pub fn progress(upload: &Upload) -> AppendHeaders<Vec<(&'static str, String)>> {
    let expires = UNIX_EPOCH + Duration::from_millis(upload.expires_at.millis().unsigned_abs());
    let mut headers =
        vec![("upload-offset", upload.received.to_string()), ("upload-expires", httpdate::fmt_http_date(expires))];
    headers.extend(upload.delivery.map(|id| ("link", format!("</v1/deliveries/{id}>; rel=\"delivery\""))));
    AppendHeaders(headers)
}

/// Puts `X-HTTP-Method-Override` before the choice of a handler, and our version on every reply.
pub fn speaking_tus(methods: MethodRouter<Service>) -> MethodRouter<Service> {
    let methods = methods.fallback(wrong_method);
    any(move |State(service): State<Service>, mut request: Request| async move {
        let actual = request.method().clone();
        let mut response = match intended_method(&request) {
            Ok(method) => {
                *request.method_mut() = method;
                methods.with_state(service).oneshot(request).await.into_response()
            }
            Err(error) => error.into_response(),
        };
        if actual != Method::HEAD {
            // The answer to an intended HEAD gives the length of a body that it does not have.
            response.headers_mut().remove(header::CONTENT_LENGTH);
        }
        response.headers_mut().insert("tus-resumable", HeaderValue::from_static(VERSION));
        response
    })
}

fn intended_method(request: &Request) -> Result<Method, Error> {
    let Some(wanted) = request.headers().get("x-http-method-override") else { return Ok(request.method().clone()) };
    let wanted = Method::from_bytes(&wanted.as_bytes().to_ascii_uppercase()).map_err(|_| {
        Error::Invalid(text!(
            "X-HTTP-Method-Override moet een methode noemen",
            "X-HTTP-Method-Override must name a method"
        ))
    })?;
    // The guard on session cookies goes by the actual method.
    if request.method().is_safe() && !wanted.is_safe() {
        return Err(Error::Invalid(text!(
            "stuur X-HTTP-Method-Override: {wanted} met een POST",
            "send X-HTTP-Method-Override: {wanted} with a POST"
        )));
    }
    Ok(wanted)
}

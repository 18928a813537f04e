//! Recognises a session, and keeps other sites from using it.

use axum::{
    extract::{Request, State},
    http::{HeaderMap, header},
    middleware::Next,
    response::{IntoResponse, Response},
};

use super::{Cookie, Jar, SessionKey};
use crate::{
    export::model::text,
    service::{
        Error, Result, Service,
        http::{problem, read_whole},
        pages::{assets, form, refusal, visit::Visit},
    },
};

const CSRF_HEADER: &str = "x-csrf-token";

/// A layer around every route that makes the [`Visit`]. An API request with `Authorization` skips it,
/// so that its cookies play no part.
pub async fn recognise(State(service): State<Service>, mut request: Request, next: Next) -> Response {
    let (path, headers) = (request.uri().path(), request.headers());
    let is_api = path.starts_with("/v1/") || path == "/metrics";
    if assets::is_asset(path) || (is_api && headers.contains_key(header::AUTHORIZATION)) {
        return next.run(request).await;
    }
    let is_navigation = headers.get("sec-fetch-dest").is_some_and(|destination| destination == "document");
    let jar = Jar::of(&service.settings, headers);
    let key = jar.get(headers, Cookie::Session).and_then(SessionKey::from_cookie);
    let mut visit = match Visit::new(&service.settings, &request, jar, key) {
        Ok(visit) => visit,
        Err(error) => return error.into_response(),
    };
    let response = match admit(&service, &mut visit, &mut request, is_api).await {
        Ok(()) => next.run(request).await,
        Err(error) => error.into_response(),
    };
    if is_navigation { refusal::into_page(&visit, response) } else { problem::word_in(visit.language, response) }
}

async fn admit(service: &Service, visit: &mut Visit, request: &mut Request, is_api: bool) -> Result<()> {
    if let Some(key) = &visit.key {
        visit.caller = super::signed_in(service, key).await?;
    }
    // A download is put on record, so another site may not even link to one.
    let is_cross_site = is_cross_site(request.headers());
    if is_cross_site && (!request.method().is_safe() || (is_api && visit.caller.is_some())) {
        return Err(forged());
    }
    if let (Some(key), Some(caller), true) = (&visit.key, &visit.caller, is_api) {
        let token = request.headers().get(CSRF_HEADER);
        if !request.method().is_safe() && !token.is_some_and(|token| key.is_proven_by(token.as_bytes())) {
            return Err(forged());
        }
        request.extensions_mut().insert(caller.clone());
    }
    request.extensions_mut().insert(visit.clone());
    Ok(())
}

/// A layer around every page that checks the CSRF token of a form, so that no handler can forget to.
pub async fn guard_forms(
    State(service): State<Service>,
    visit: Visit,
    request: Request,
    next: Next,
) -> Result<Response> {
    if request.method().is_safe() {
        return Ok(next.run(request).await);
    }
    let Some(key) = &visit.key else { return Err(forged()) };
    let (head, body) = request.into_parts();
    let body = read_whole(&service.settings, body, form::LIMIT).await?;
    let token = url::form_urlencoded::parse(&body).find(|(name, _)| name == form::CSRF_FIELD);
    if !token.is_some_and(|(_, token)| key.is_proven_by(token.as_bytes())) {
        return Err(forged());
    }
    Ok(next.run(Request::from_parts(head, body.into())).await)
}

/// Browsers say where a request comes from. A neighbouring subdomain counts as another site.
fn is_cross_site(headers: &HeaderMap) -> bool {
    headers.get("sec-fetch-site").is_some_and(|site| site != "same-origin" && site != "none")
}

fn forged() -> Error {
    Error::Forbidden(text!(
        "dit verzoek komt niet van een actuele pagina van qz (CSRF); open de pagina opnieuw, met cookies toegestaan",
        "this request does not come from a current page of qz (CSRF); open the page again, with cookies allowed",
    ))
}

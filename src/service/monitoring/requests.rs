//! Gives every request an id, a line in the log and a place in the metrics.
//!
//! A request is named by its route. Its path, query and headers may hold secrets or personal data,
//! and are never logged.

use std::{sync::Arc, time::Instant};

use axum::{
    Router,
    extract::{MatchedPath, Request, State},
    http::{HeaderValue, Method, header},
    middleware::{self, Next},
    response::Response,
};
use tracing::{Instrument, Span, field};

use super::metrics::Traffic;
use crate::{export::model::DeliveryId, service::Service};

const REQUEST_ID: &str = "x-request-id";
/// As nginx has it: the caller left before there was a reply.
const CALLER_LEFT: u16 = 499;
/// Machines ask these routes all day, so a success is logged only at the level `debug`.
const ROUTINE: [&str; 3] = ["/healthz", "/readyz", "/metrics"];

pub fn observed(router: Router<Service>, service: &Service) -> Router<Service> {
    router.layer(middleware::from_fn_with_state(service.monitoring.traffic.clone(), observe))
}

async fn observe(State(traffic): State<Arc<Traffic>>, request: Request, next: Next) -> Response {
    let id = request_id(request.headers().get(REQUEST_ID));
    let span = tracing::info_span!("request", request = %id, delivery = field::Empty);
    let named = delivery_in(request.uri().path());
    if let Some(delivery) = named {
        span.record("delivery", field::display(delivery));
    }
    let mut record = RequestRecord {
        traffic,
        span: span.clone(),
        method: known_method(request.method()),
        route: request.extensions().get::<MatchedPath>().cloned(),
        began: Instant::now(),
        status: CALLER_LEFT,
    };
    let mut response = next.run(request).instrument(span.clone()).await;
    record.status = response.status().as_u16();
    let made = response.headers().get(header::LOCATION).and_then(|location| delivery_in(location.to_str().ok()?));
    if let (None, Some(delivery)) = (named, made) {
        span.record("delivery", field::display(delivery));
    }
    if let Ok(id) = HeaderValue::try_from(id) {
        response.headers_mut().insert(REQUEST_ID, id);
    }
    response
}

/// A caller's own id is kept if it is one plain word. It proves nothing, and need not be unique.
fn request_id(given: Option<&HeaderValue>) -> String {
    let is_plain = |id: &&str| {
        (1..=128).contains(&id.len()) && id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
    };
    given.and_then(|id| id.to_str().ok()).filter(is_plain).map_or_else(|| uuid::Uuid::now_v7().to_string(), Into::into)
}

fn delivery_in(path: &str) -> Option<DeliveryId> {
    path.split_once("/deliveries/")?.1.split(['/', '?', '#']).next()?.parse().ok()
}

/// A caller can make up any method.
fn known_method(method: &Method) -> &'static str {
    let known = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
    known.into_iter().find(|known| *known == method.as_str()).unwrap_or("other")
}

/// Records the request when it is dropped, which also happens if the caller hangs up.
struct RequestRecord {
    traffic: Arc<Traffic>,
    span: Span,
    method: &'static str,
    route: Option<MatchedPath>,
    began: Instant,
    status: u16,
}

impl Drop for RequestRecord {
    fn drop(&mut self) {
        let (method, status, took) = (self.method, self.status, self.began.elapsed());
        let route = self.route.as_ref().map_or("other", MatchedPath::as_str);
        self.traffic.count(method, route, status, took);
        let (_entered, millis) = (self.span.enter(), u64::try_from(took.as_millis()).unwrap_or(u64::MAX));
        if status == 200 && ROUTINE.contains(&route) {
            tracing::debug!(method, route, status, millis, "request");
        } else {
            tracing::info!(method, route, status, millis, "request");
        }
    }
}

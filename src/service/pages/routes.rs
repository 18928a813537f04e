//! The addresses of the pages, and the layers around them.

use axum::{
    Router, middleware,
    response::Redirect,
    routing::{get, post},
};

use super::{archive, assets, deliveries, delivery, links, refusal, session, sign_in, upload};
use crate::service::Service;

pub fn routes(service: &Service) -> Router<Service> {
    Router::new()
        .route("/", get(async || Redirect::to(links::DELIVERIES)))
        .route(links::SIGN_IN, get(sign_in::show).post(sign_in::sign_in))
        .route(links::SIGN_OUT, post(sign_in::sign_out))
        .route(links::LANGUAGE, post(sign_in::choose_language))
        .route(links::DELIVERIES, get(deliveries::show))
        .route(links::UPLOAD, get(upload::show))
        .merge(delivery::routes())
        .merge(archive::routes())
        .route_layer(middleware::from_fn_with_state(service.clone(), session::guard_forms))
        .route_layer(middleware::from_fn(refusal::as_page))
        .route(assets::ROUTE, get(assets::serve))
}

/// Lets a session cookie stand for its token, on the pages and in the REST API.
pub fn with_sessions(router: Router<Service>, service: &Service) -> Router<Service> {
    router.layer(middleware::from_fn_with_state(service.clone(), session::recognise))
}

//! The pages for staff and senders. They are rendered here, from the same logic as the REST API.
//!
//! A handler refuses as a REST handler does, and [`refusal`] turns that into a page.

mod archive;
mod assets;
mod chart;
mod clock;
mod deliveries;
mod delivery;
mod form;
mod layout;
mod links;
mod parts;
mod refusal;
mod session;
mod sign_in;
mod upload;
mod visit;

use axum::{
    Router, middleware,
    response::Redirect,
    routing::{get, post},
};

use crate::service::Service;

pub async fn start(service: &Service) -> anyhow::Result<()> {
    clock::Clock::of(service).map(drop)
}

pub fn pages(service: &Service) -> Router<Service> {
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

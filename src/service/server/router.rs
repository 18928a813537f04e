use std::sync::Arc;

use axum::{Extension, Router, middleware};
use tower_http::catch_panic::CatchPanicLayer;
use utoipa::openapi::OpenApi;

use crate::service::{
    Service, access, delivery,
    http::{headers, openapi, problem},
    intake, monitoring, pages, register, release,
};

fn api() -> (Router<Service>, OpenApi) {
    let (routes, document) = intake::post::routes::routes()
        .merge(delivery::routes::routes())
        .merge(release::routes::routes())
        .merge(register::archives::routes::routes())
        .merge(register::profiles::routes::routes())
        .merge(register::holdings::routes::routes())
        .merge(access::routes::routes())
        .merge(intake::tus::routes())
        .merge(intake::digikoppeling::routes())
        .merge(monitoring::routes())
        .routes(utoipa_axum::routes!(openapi::serve))
        .split_for_parts();
    (routes, openapi::complete(document))
}

pub fn router(service: &Service) -> Router {
    let (api, document) = api();
    let router = api
        .merge(pages::routes::routes(service))
        .fallback(headers::no_route)
        .method_not_allowed_fallback(headers::wrong_method)
        .layer(Extension(openapi::Document(Arc::new(document))));
    // From the inside out.
    let router = pages::routes::with_sessions(router, service);
    let router = intake::digikoppeling::with_certificates(router, service);
    let router = router.layer(CatchPanicLayer::custom(headers::panicked));
    let router = monitoring::observed(router, service);
    let router = router.layer(middleware::from_fn(problem::in_preferred_language));
    router.layer(middleware::map_response(headers::add_common)).with_state(service.clone())
}

#[cfg(test)]
mod tests {
    #[test]
    fn openapi_yaml_is_current() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/openapi.yaml");
        let generated = super::api().1.to_yaml().unwrap();
        if std::env::var_os("QZ_BLESS").is_some() {
            std::fs::write(path, &generated).unwrap();
        }
        assert!(
            std::fs::read_to_string(path).unwrap() == generated,
            "openapi.yaml is stale: run QZ_BLESS=1 cargo test --lib"
        );
    }
}

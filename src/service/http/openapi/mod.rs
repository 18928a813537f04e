//! The OpenAPI document: what all routes have in common.

mod parameters;
mod responses;

use std::sync::Arc;

use axum::{Extension, http::header, response::IntoResponse};
use utoipa::{
    PartialSchema,
    openapi::{
        Info, OpenApi, Server,
        security::{Http, HttpAuthScheme, SecurityRequirement, SecurityScheme},
    },
};

use super::{Json, Problem, headers::API_VERSION};

#[derive(Clone)]
pub struct Document(pub Arc<OpenApi>);

/// Get this document
#[utoipa::path(get, path = "/v1/openapi.json", operation_id = "getOpenApi", tag = "operations", security(()),
    responses((status = 200, description = "The OpenAPI document", body = Object)))]
pub async fn serve(Extension(Document(document)): Extension<Document>) -> impl IntoResponse {
    ([(header::ACCESS_CONTROL_ALLOW_ORIGIN, "*")], Json(document))
}

/// Completes what the routes gave.
pub fn complete(mut document: OpenApi) -> OpenApi {
    document.info = Info::new("qz", API_VERSION);
    document.info.description = Some(env!("CARGO_PKG_DESCRIPTION").into());
    document.servers = Some(vec![Server::new("/")]);
    document.security = Some(vec![SecurityRequirement::new("token", Vec::<String>::new())]);
    let components = document.components.get_or_insert_default();
    components.add_security_scheme("token", SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer)));
    components.schemas.insert("Problem".into(), Problem::schema());
    components.headers.extend(responses::headers());
    for (path, item) in &mut document.paths.paths {
        let methods = [
            &mut item.get,
            &mut item.put,
            &mut item.post,
            &mut item.patch,
            &mut item.delete,
            &mut item.head,
            &mut item.options,
        ];
        for operation in methods.into_iter().flatten() {
            parameters::complete(operation);
            responses::complete(operation, path.contains('{'));
        }
    }
    document
}

//! The refusals and headers that routes share.

use utoipa::openapi::{Content, Header, Object, Ref, RefOr, Response, Type, path::Operation};

use crate::service::http::problem;

/// For the document's components.
pub fn headers() -> [(String, RefOr<Header>); 2] {
    [
        ("API-Version", Type::String, "The full version of this API"),
        ("Retry-After", Type::Integer, "The seconds to wait before trying again"),
    ]
    .map(|(name, kind, description)| {
        let mut header = Header::new(Object::with_type(kind));
        header.description = Some(description.into());
        (name.into(), RefOr::T(header))
    })
}

pub fn complete(operation: &mut Operation, names_a_resource: bool) {
    let (needs_token, has_body) = (operation.security.is_none(), operation.request_body.is_some());
    let common = [
        ("400", "The request is not valid", needs_token),
        ("401", "The token is missing, unknown, expired or revoked", needs_token),
        ("403", "The caller may not do this", needs_token),
        ("404", "It does not exist, or is another sender's", names_a_resource),
        ("408", "The body stalled", has_body),
        ("413", "The body is too large", has_body),
        ("503", "Try again after `Retry-After` seconds", needs_token),
    ];
    let responses = &mut operation.responses.responses;
    for (status, description, _) in common.into_iter().filter(|(_, _, applies)| *applies) {
        responses.entry(status.into()).or_insert_with(|| Response::new(description).into());
    }
    for (status, response) in responses {
        let RefOr::T(response) = response else { continue };
        if status.starts_with(['4', '5']) && response.content.is_empty() {
            let problem = Content::new(Some(Ref::from_schema_name("Problem")));
            response.content.insert(problem::MEDIA_TYPE.into(), RefOr::T(problem));
        }
        // Every reply has the version. The Design Rules want that said of those that succeed.
        let header = match status.as_str() {
            "503" => "Retry-After",
            _ if status.starts_with(['2', '3']) => "API-Version",
            _ => continue,
        };
        response.headers.insert(header.into(), RefOr::Ref(Ref::new(format!("#/components/headers/{header}"))));
    }
}

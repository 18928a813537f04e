//! Turns a refusal into a page that says what to do next.

use axum::{
    extract::Request,
    http::{StatusCode, header},
    middleware::Next,
    response::{IntoResponse, Redirect, Response},
};
use maud::html;

use super::{layout, links, visit::Visit};
use crate::{export::model::text, service::http::Problem};

pub async fn as_page(request: Request, next: Next) -> Response {
    let visit = request.extensions().get::<Visit>().cloned();
    let response = next.run(request).await;
    match visit {
        Some(visit) => into_page(&visit, response),
        None => response,
    }
}

/// Leaves a response that is no problem as it is.
pub fn into_page(visit: &Visit, mut response: Response) -> Response {
    let Some(Problem { detail, .. }) = response.extensions_mut().remove() else { return response };
    let (mut head, _) = response.into_parts();
    if head.status == StatusCode::UNAUTHORIZED {
        // Signing in should end on a page, and a download is none.
        let next = if visit.here.starts_with("/v1/") { "" } else { &visit.here };
        return Redirect::to(&links::with(links::SIGN_IN, "next", next)).into_response();
    }
    let (title, advice) = wording(visit, head.status);
    let content = html! {
        div.slim {
            h1 { (title) }
            p { (advice) }
            @if head.status != StatusCode::NOT_FOUND { p.muted { (visit.sentence(&detail)) } }
            p { a.button href=(links::DELIVERIES) { (text!(visit, "Naar de leveringen", "Go to the deliveries")) } }
        }
    };
    let (page, body) = layout::page(visit, title, content).into_parts();
    head.headers.remove(header::CONTENT_LENGTH);
    head.headers.extend(page.headers);
    Response::from_parts(head, body)
}

fn wording(visit: &Visit, status: StatusCode) -> (String, String) {
    match status {
        StatusCode::NOT_FOUND => (
            text!(visit, "Niet gevonden", "Not found"),
            text!(
                visit,
                "Dit bestaat niet, of het is van een andere verzender.",
                "This does not exist, or it belongs to another sender."
            ),
        ),
        StatusCode::FORBIDDEN => (
            text!(visit, "Niet toegestaan", "Not allowed"),
            text!(visit, "Er is niets gewijzigd.", "Nothing was changed."),
        ),
        StatusCode::GONE => (
            text!(visit, "Opgeruimd", "Purged"),
            text!(
                visit,
                "De container is uit de quarantaine verwijderd. Het rapport is bewaard.",
                "The container has been removed from the quarantine. The report is kept."
            ),
        ),
        _ if status.is_server_error() => (
            text!(visit, "Storing", "A fault on our side"),
            text!(
                visit,
                "Dit ligt niet aan u. Probeer het zo opnieuw, en waarschuw de beheerder als het aanhoudt.",
                "Try again shortly, and tell the administrator if it lasts."
            ),
        ),
        _ => (
            text!(visit, "Dat kan niet", "That cannot be done"),
            text!(visit, "Het verzoek is niet uitgevoerd.", "The request was not carried out."),
        ),
    }
}

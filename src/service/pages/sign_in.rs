//! Signing in and out, and the choice of language.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use maud::html;
use serde::Deserialize;

use super::{
    form::{self, Form},
    layout, links,
    session::{self, Cookie, SessionKey},
    visit::Visit,
};
use crate::{
    export::model::{Language, text},
    service::{Error, Result, Service, database::Database, http::Query},
};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Fields {
    token: String,
    next: String,
    language: Language,
}

pub async fn show(mut visit: Visit, Query(fields): Query<Fields>) -> Result<Response> {
    if visit.caller.is_some() {
        return Ok(redirect_to_next(&fields).into_response());
    }
    let mut cookie = None;
    if visit.key.is_none() {
        let key = visit.key.insert(SessionKey::generate()?);
        cookie = Some(visit.jar.set(Cookie::Session, key.expose()));
    }
    Ok((cookie, page(visit, &fields, None)).into_response())
}

pub async fn sign_in(visit: Visit, State(service): State<Service>, Form(fields): Form<Fields>) -> Result<Response> {
    let refusal = match session::sign_in(&service, fields.token.trim(), visit.key.as_ref()).await {
        Ok(key) => return Ok((visit.jar.set(Cookie::Session, key.expose()), redirect_to_next(&fields)).into_response()),
        Err(Error::Unauthenticated(_)) => text!(
            visit,
            "Dit token is onbekend, verlopen of ingetrokken.",
            "This token is unknown, has expired or was revoked.",
        ),
        Err(Error::Forbidden(_)) => text!(
            visit,
            "Dit token is voor monitoring en geeft geen toegang tot de pagina’s.",
            "This token is for monitoring, and gives no access to the pages.",
        ),
        Err(error) => return Err(error),
    };
    Ok((StatusCode::FORBIDDEN, page(visit, &fields, Some(&refusal))).into_response())
}

pub async fn sign_out(visit: Visit, State(database): State<Database>) -> Result<impl IntoResponse> {
    if let (Some(key), Some(_)) = (&visit.key, &visit.caller) {
        session::sign_out(&database, key).await?;
    }
    Ok((visit.jar.remove(Cookie::Session), Redirect::to(links::SIGN_IN)))
}

pub async fn choose_language(visit: Visit, Form(fields): Form<Fields>) -> impl IntoResponse {
    (visit.jar.set(Cookie::Language, fields.language.code()), redirect_to_next(&fields))
}

fn redirect_to_next(fields: &Fields) -> Redirect {
    Redirect::to(links::within_site(&fields.next))
}

fn page(visit: Visit, fields: &Fields, refusal: Option<&str>) -> Response {
    let visit = &Visit { here: links::with(links::SIGN_IN, "next", &fields.next), ..visit };
    let title = text!(visit, "Aanmelden", "Sign in");
    let content = html! {
        div.slim.card {
            h1 { (title) }
            p.muted {
                (text!(
                    visit,
                    "Hier komen exports voor het e-Depot binnen en worden ze gecontroleerd.",
                    "This is where exports for the e-Depot arrive and are checked.",
                ))
            }
            @if let Some(refusal) = refusal { p.alert role="alert" { (refusal) } }
            (form::post(visit, links::SIGN_IN, html! {
                input type="hidden" name="next" value=(fields.next);
                label.field {
                    "Token"
                    input type="password" name="token" required autofocus autocomplete="current-password"
                        aria-describedby="token-help" aria-invalid=[refusal.map(|_| "true")];
                }
                p #token-help .help {
                    (text!(
                        visit,
                        "U krijgt een token van de beheerder van de archiefinstelling.",
                        "The archive institution’s administrator gives you a token.",
                    ))
                }
                button.primary { (title) }
            }))
        }
    };
    layout::page(visit, title, content)
}

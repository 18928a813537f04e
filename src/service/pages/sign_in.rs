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
    session::{self, Cookie, Secret},
    visit::Visit,
};
use crate::{
    export::model::{Language, text},
    service::{Error, Result, Service, http::Query},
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
        return Ok(onward(&fields).into_response());
    }
    let mut cookie = None;
    if visit.secret.is_none() {
        let secret = visit.secret.insert(Secret::generate()?);
        cookie = Some(visit.jar.set(Cookie::Session, secret.expose()));
    }
    Ok((cookie, page(visit, &fields, None)).into_response())
}

pub async fn sign_in(visit: Visit, State(service): State<Service>, Form(fields): Form<Fields>) -> Result<Response> {
    let refusal = match session::sign_in(&service, fields.token.trim(), visit.secret.as_ref()).await {
        Ok(secret) => return Ok((visit.jar.set(Cookie::Session, secret.expose()), onward(&fields)).into_response()),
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

pub async fn sign_out(visit: Visit, State(service): State<Service>) -> Result<impl IntoResponse> {
    if let (Some(secret), Some(_)) = (&visit.secret, &visit.caller) {
        session::sign_out(&service, secret).await?;
    }
    Ok((visit.jar.remove(Cookie::Session), Redirect::to(links::SIGN_IN)))
}

pub async fn choose_language(visit: Visit, Form(fields): Form<Fields>) -> impl IntoResponse {
    (visit.jar.set(Cookie::Language, fields.language.code()), onward(&fields))
}

fn onward(fields: &Fields) -> Redirect {
    Redirect::to(links::within_site(&fields.next))
}

fn page(visit: Visit, fields: &Fields, refusal: Option<&str>) -> Response {
    let visit = &Visit { here: links::with(links::SIGN_IN, "next", &fields.next), ..visit };
    let title = text!(visit, "Aanmelden", "Sign in");
    let content = html! {
        div.slim.card {
            h1 { (title) }
            p.muted {
                (text!(visit,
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
                    (text!(visit,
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

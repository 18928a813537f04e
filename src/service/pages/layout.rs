//! What surrounds every page, and the headers that it is served with.

use axum::{
    http::header,
    response::{Html, IntoResponse, Response},
};
use maud::{DOCTYPE, Markup, html};

use super::{assets, form, links, parts::untrusted, visit::Visit};
use crate::{
    export::{
        model::{Language, text},
        rules::printable,
    },
    service::access::{Caller, Role},
};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    form-action 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

pub fn page(visit: &Visit, title: impl AsRef<str>, content: Markup) -> Response {
    let document = html! {
        (DOCTYPE)
        html lang=(visit.language.code()) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta name="color-scheme" content="light dark";
                title { (printable(title.as_ref())) " · qz" }
                link rel="icon" href=(assets::link("icon.svg"));
                link rel="stylesheet" href=(assets::link("style.css"));
                script type="module" src=(assets::link("live.js")) {}
            }
            body {
                a.skip href="#main" { (text!(visit, "Naar de inhoud", "Skip to content")) }
                (masthead(visit))
                main #main { (content) }
            }
        }
    };
    let headers = [(header::CONTENT_SECURITY_POLICY, POLICY), (header::CONTENT_LANGUAGE, visit.language.code())];
    (headers, Html(document.into_string())).into_response()
}

/// Makes `live.js` fetch this page again every so many seconds, for as long as the page has this.
pub fn live(visit: &Visit, seconds: u32) -> Markup {
    html! {
        span #live .live data-seconds=(seconds) data-source=(visit.here) {
            label.check.scripted {
                input type="checkbox" checked; (text!(visit, "Automatisch bijwerken", "Live updates"))
            }
            span.offline { (text!(visit, "Geen verbinding", "No connection")) }
            a.unscripted href=(visit.here) { (text!(visit, "Vernieuwen", "Refresh")) }
        }
    }
}

fn masthead(visit: &Visit) -> Markup {
    let sections = [
        (links::DELIVERIES, text!(visit, "Leveringen", "Deliveries")),
        (links::ARCHIVES, text!(visit, "Archieven", "Archives")),
        (links::UPLOAD, text!(visit, "Aanleveren", "Upload")),
    ];
    let other = if visit.language == Language::Nl { Language::En } else { Language::Nl };
    html! {
        header.masthead {
            a.brand href="/" {
                img src=(assets::link("icon.svg")) alt="" width="22" height="22";
                b { "qz" } " " span { (text!(visit, "quarantainezone", "quarantine zone")) }
            }
            @if visit.caller.is_some() {
                nav aria-label=(text!(visit, "Hoofdmenu", "Main menu")) {
                    @for (path, label) in sections {
                        a href=(path) aria-current=[visit.here.starts_with(path).then_some("true")] { (label) }
                    }
                }
            }
            div.account {
                @if let Some(caller) = &visit.caller { (identity(visit, caller)) }
                @if visit.key.is_some() {
                    (form::post(visit, links::LANGUAGE, html! {
                        input type="hidden" name="next" value=(visit.here);
                        button.plain name="language" value=(other.code()) lang=(other.code()) {
                            (text!(other, "Nederlands", "English"))
                        }
                    }))
                }
                @if visit.caller.is_some() {
                    (form::post(visit, links::SIGN_OUT, html! {
                        button.plain { (text!(visit, "Afmelden", "Sign out")) }
                    }))
                }
            }
        }
    }
}

fn identity(visit: &Visit, caller: &Caller) -> Markup {
    html! {
        span.who title=(caller.actor) {
            @match (caller.sender(), caller.role) {
                (Some(sender), _) => (untrusted(sender.as_str())),
                (None, Role::Admin) => (text!(visit, "Beheerder", "Administrator")),
                (None, _) => (text!(visit, "Medewerker", "Staff")),
            }
        }
    }
}

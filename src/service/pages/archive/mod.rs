//! The archives, and one archive with what it holds.

mod list;
mod registration;
mod search;
mod series;

use axum::{Router, extract::State, response::Response, routing::get};
use maud::{Markup, html};
use serde::Deserialize;

use super::{
    deliveries, layout, links,
    parts::{UNKNOWN, facts, figure, untrusted},
    visit::{SignedIn, Visit},
};
use crate::{
    export::model::{Identifier, Noun, text},
    service::{
        Result, Service,
        access::Caller,
        http::{Path, Query},
        register::{
            Aggregation,
            archives::{self, Archive},
        },
    },
};

const DELIVERY: Noun = Noun { nl: ["levering", "leveringen"], en: ["delivery", "deliveries"] };
const DELIVERIES_SHOWN: usize = 20;

pub fn routes() -> Router<Service> {
    Router::new()
        .route(links::ARCHIVES, get(list::show).post(registration::add))
        .route("/archives/{id}", get(show).post(registration::save))
}

#[derive(Default, Deserialize)]
struct Params {
    identifier: Option<Identifier>,
    /// Of the series.
    page: Option<u64>,
    /// The registration has just been saved.
    #[serde(default)]
    saved: bool,
}

async fn show(
    SignedIn(visit, caller): SignedIn,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Query(params): Query<Params>,
) -> Result<Response> {
    page(&service, &visit, &caller, &id, &params, None).await
}

async fn page(
    service: &Service,
    visit: &Visit,
    caller: &Caller,
    id: &Identifier,
    params: &Params,
    refused: Option<registration::Refused>,
) -> Result<Response> {
    let details = archives::get(service, caller, id).await?;
    let archive = &details.archive;
    let search = search::section(service, visit, caller, id, params.identifier.as_ref()).await?;
    let registration = if caller.is_staff() {
        registration::panel(service, visit, caller, archive, refused).await?
    } else {
        agreements(visit, archive)
    };
    let title = archive.title.as_deref().unwrap_or(id.as_str());
    let address = links::archive(id);
    let content = html! {
        div.heading { h1 { (untrusted(title)) } }
        @if params.saved {
            p.confirmation role="status" {
                (text!(visit, "De registratie is opgeslagen.", "The registration is saved."))
            }
        }
        dl.figures.card {
            (figure(text!(visit, "Archiefnummer", "Archive id"), untrusted(id.as_str()), None))
            (figure(
                text!(visit, "Geaccepteerd", "Accepted"),
                visit.language.count(archive.totals.delivery_count, DELIVERY),
                None,
            ))
            (figure(text!(visit, "Bestanden", "Files"), visit.number(archive.totals.file_count), None))
            (figure(text!(visit, "Omvang", "Size"), visit.size(archive.totals.content_bytes), None))
        }
        div.columns {
            div.report { (search) (series::section(visit, &details.series, params.page)) }
            aside.particulars {
                (registration)
                section {
                    h2 { (text!(visit, "Downloaden", "Downloads")) }
                    ul.links {
                        li {
                            a href={ "/v1" (address) "/holdings" } {
                                (text!(visit, "Register als CSV", "Register as CSV"))
                            }
                        }
                        li {
                            a href={ "/v1" (address) "/profile" } { (text!(visit, "Profiel", "Profile")) }
                            (text!(visit, " voor ", " for ")) code { "qz check --profile" }
                        }
                    }
                }
            }
        }
        h2 { (text!(visit, "Leveringen", "Deliveries")) }
        @if details.deliveries.is_empty() {
            p.empty {
                (text!(
                    visit,
                    "Voor dit archief is nog niets aangeleverd.",
                    "Nothing has been delivered to this archive yet.",
                ))
            }
        } @else {
            (deliveries::table(visit, &details.deliveries[..details.deliveries.len().min(DELIVERIES_SHOWN)]))
        }
        @if details.deliveries.len() > DELIVERIES_SHOWN {
            p.pager {
                a href=(links::with(links::DELIVERIES, "archiveId", id)) {
                    (text!(visit, "Alle leveringen", "All deliveries"))
                }
            }
        }
    };
    Ok(layout::page(visit, title, content))
}

/// The registration as a sender sees it.
fn agreements(visit: &Visit, archive: &Archive) -> Markup {
    let release = if archive.auto_release {
        text!(visit, "Automatisch", "Automatic")
    } else {
        text!(visit, "Door een medewerker", "By staff")
    };
    html! {
        section {
            h2 { (text!(visit, "Registratie", "Registration")) }
            (facts([
                (text!(visit, "Verzenders", "Senders"), Some(untrusted(&senders(archive)))),
                (text!(visit, "Profiel", "Profile"), Some(untrusted(&archive.profile))),
                (text!(visit, "Vrijgave", "Release"), Some(untrusted(&release))),
            ]))
        }
    }
}

fn senders(archive: &Archive) -> String {
    archive.senders.iter().map(|sender| sender.as_str()).collect::<Vec<_>>().join(", ")
}

/// The delivery that brought an aggregation.
fn origin(visit: &Visit, aggregation: &Aggregation) -> Markup {
    html! {
        @if let Some(id) = aggregation.delivery_id {
            a href=(links::entry(id, aggregation.entry.unwrap_or(0))) {
                (untrusted(aggregation.delivery_name.as_deref().unwrap_or(UNKNOWN)))
            }
        } @else {
            (text!(visit, "Was al in het e-Depot", "Already in the e-Depot"))
        }
    }
}

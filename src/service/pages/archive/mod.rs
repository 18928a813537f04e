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
    parts::{UNKNOWN, facts, figure, foreign},
    visit::{SignedIn, Visit},
};
use crate::{
    export::model::Identifier,
    service::{
        Result, Service,
        access::Caller,
        http::{Path, Query},
        register::{
            archives::{self, Archive},
            queries::Aggregation,
        },
    },
};

const DELIVERIES_SHOWN: usize = 20;

pub fn routes() -> Router<Service> {
    Router::new()
        .route(links::ARCHIVES, get(list::show).post(registration::add))
        .route("/archives/{id}", get(show).post(registration::save))
}

#[derive(Default, Deserialize)]
struct Wishes {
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
    Query(wishes): Query<Wishes>,
) -> Result<Response> {
    page(&service, &visit, &caller, &id, &wishes, None).await
}

async fn page(
    service: &Service,
    visit: &Visit,
    caller: &Caller,
    id: &Identifier,
    wishes: &Wishes,
    refused: Option<registration::Refused>,
) -> Result<Response> {
    let details = archives::get(service, caller, id).await?;
    let archive = &details.archive;
    let search = search::section(service, visit, caller, id, wishes.identifier.as_ref()).await?;
    let registration = if caller.is_staff() {
        registration::panel(service, visit, caller, archive, refused).await?
    } else {
        agreements(visit, archive)
    };
    let title = archive.title.as_deref().unwrap_or(id.as_str());
    let address = links::archive(id);
    let content = html! {
        div.heading { h1 { (foreign(title)) } }
        @if wishes.saved {
            p.confirmation role="status" { (visit.say("De registratie is opgeslagen.", "The registration is saved.")) }
        }
        dl.figures.card {
            (figure(visit.say("Archiefnummer", "Archive id"), foreign(id.as_str()), None))
            (figure(
                visit.say("Geaccepteerd", "Accepted"),
                visit.count(archive.totals.delivery_count, ["levering", "leveringen"], ["delivery", "deliveries"]),
                None,
            ))
            (figure(visit.say("Bestanden", "Files"), visit.number(archive.totals.file_count), None))
            (figure(visit.say("Omvang", "Size"), visit.size(archive.totals.content_bytes), None))
        }
        div.columns {
            div.report { (search) (series::section(visit, &details.series, wishes.page)) }
            aside.particulars {
                (registration)
                section {
                    h2 { (visit.say("Downloaden", "Downloads")) }
                    ul.links {
                        li {
                            a href={ "/v1" (address) "/holdings" } {
                                (visit.say("Register als CSV", "Register as CSV"))
                            }
                        }
                        li {
                            a href={ "/v1" (address) "/profile" } { (visit.say("Profiel", "Profile")) }
                            (visit.say(" voor ", " for ")) code { "qz check --profile" }
                        }
                    }
                }
            }
        }
        h2 { (visit.say("Leveringen", "Deliveries")) }
        @if details.deliveries.is_empty() {
            p.empty {
                (visit.say(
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
                    (visit.say("Alle leveringen", "All deliveries"))
                }
            }
        }
    };
    Ok(layout::page(visit, title, content))
}

/// The registration as a sender sees it.
fn agreements(visit: &Visit, archive: &Archive) -> Markup {
    let release = if archive.auto_release {
        visit.say("Automatisch", "Automatic")
    } else {
        visit.say("Door een medewerker", "By staff")
    };
    html! {
        section {
            h2 { (visit.say("Registratie", "Registration")) }
            (facts([
                (visit.say("Verzenders", "Senders"), Some(foreign(&senders(archive)))),
                (visit.say("Profiel", "Profile"), Some(foreign(&archive.profile))),
                (visit.say("Vrijgave", "Release"), Some(foreign(release))),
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
                (foreign(aggregation.delivery_name.as_deref().unwrap_or(UNKNOWN)))
            }
        } @else {
            (visit.say("Was al in het e-Depot", "Already in the e-Depot"))
        }
    }
}

//! One delivery: its verdict and totals, and below those one tab at a time.

mod completeness;
mod decide;
mod decisions;
mod events;
mod findings;
mod formats;
mod locate;
mod particulars;
mod tree;
mod verdict;

use axum::{
    Router,
    extract::FromRequestParts,
    http::request::Parts,
    response::Response,
    routing::{get, post},
};
use maud::{Markup, html};
use serde::Deserialize;

use super::{
    layout, links,
    parts::{capitalised, untrusted},
    visit::{SignedIn, Visit},
};
use crate::{
    export::{
        model::{DeliveryId, text},
        report::Status,
    },
    service::{self, Error, Result, Service, access::Caller, delivery::Delivery, http::Path},
};

pub fn routes() -> Router<Service> {
    Router::new()
        .route("/deliveries/{id}", get(findings::overview))
        .route("/deliveries/{id}/findings", get(findings::of_rule))
        .route("/deliveries/{id}/findings/{number}/entry", get(locate::finding))
        .route("/deliveries/{id}/completeness", get(completeness::show))
        .route("/deliveries/{id}/formats", get(formats::show))
        .route("/deliveries/{id}/tree", get(tree::show))
        .route("/deliveries/{id}/events", get(events::show))
        .route("/deliveries/{id}/totals", post(decide::totals))
        .route("/deliveries/{id}/release", post(decide::release))
        .route("/deliveries/{id}/handover", post(decide::handover))
        .route("/deliveries/{id}/withdraw", post(decide::withdraw))
        .route("/deliveries/{id}/retry", post(decide::retry))
        .route("/deliveries/{id}/purge", post(decide::purge))
        .route("/deliveries/{id}/fixity", post(decide::fixity))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Findings,
    Completeness,
    Formats,
    Tree,
    Events,
}

/// The delivery in the path, which the visitor may see.
struct View {
    service: Service,
    visit: Visit,
    caller: Caller,
    delivery: Delivery,
    refused: Option<decide::Refused>,
}

impl FromRequestParts<Service> for View {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, service: &Service) -> Result<Self> {
        #[derive(Deserialize)]
        struct Named {
            id: DeliveryId,
        }
        let SignedIn(visit, caller) = SignedIn::from_request_parts(parts, service).await?;
        let Path(Named { id }) = Path::from_request_parts(parts, service).await?;
        let delivery = service::delivery::get(service, &caller, id).await?;
        Ok(Self { service: service.clone(), visit, caller, delivery, refused: None })
    }
}

impl View {
    /// The address of one of this delivery's pages; with `/v1` before it, of a download.
    fn link(&self, rest: &str) -> String {
        format!("{}{rest}", links::delivery(self.delivery.id))
    }

    async fn page(&self, tab: Tab, content: Markup) -> Result<Response> {
        let Self { visit, delivery, .. } = self;
        let decisions = decisions::panel(self).await?;
        let particulars = particulars::panels(self).await?;
        let content = html! {
            div.heading {
                h1.name { (untrusted(delivery.name())) }
                @if let Some(seconds) = self.pace() { (layout::live(visit, seconds)) }
            }
            @if let Some(refused) = &self.refused {
                p #refusal .alert role="alert" {
                    b { (text!(visit, "Niet uitgevoerd. ", "Not carried out. ")) } (refused.reason)
                }
            }
            (verdict::banner(visit, delivery))
            div #columns .columns {
                (decisions)
                div #report .report { (self.tabs(tab)) (content) }
                aside #particulars .particulars { (particulars) }
            }
        };
        let status = capitalised(delivery.status().label().get(visit.language));
        Ok(layout::page(visit, format!("{status}: {}", delivery.name()), content))
    }

    /// How often to look again, while the service has work to do on it.
    fn pace(&self) -> Option<u32> {
        let delivery = &self.delivery;
        if self.refused.is_some() {
            None
        } else if is_busy(delivery) {
            Some(1)
        } else {
            let can_go_on = matches!(delivery.status(), Status::Checking | Status::Failed | Status::Accepted);
            (can_go_on && delivery.failure.is_some()).then_some(5)
        }
    }

    fn tabs(&self, current: Tab) -> Markup {
        let Self { visit, delivery, .. } = self;
        let findings = delivery.summary.rules.iter().map(|rule| rule.count).sum::<u64>();
        let tabs = [
            (Tab::Findings, "", text!(visit, "Bevindingen", "Findings"), findings),
            (Tab::Completeness, "/completeness", text!(visit, "Volledigheid", "Completeness"), 0),
            (Tab::Formats, "/formats", text!(visit, "Formaten", "Formats"), 0),
            (Tab::Tree, "/tree", text!(visit, "Inhoud", "Contents"), 0),
            (Tab::Events, "/events", text!(visit, "Logboek", "Events"), 0),
        ];
        html! {
            nav.tabs aria-label=(text!(visit, "Onderdelen van de levering", "Parts of the delivery")) {
                @for (tab, path, label, count) in tabs {
                    a href=(self.link(path)) aria-current=[(tab == current).then_some("page")] {
                        (label) @if count > 0 { " " span.count { (visit.number(count)) } }
                    }
                }
            }
        }
    }

    /// In place of a part of the report that is not there.
    fn nothing_to_show(&self) -> Markup {
        let text = if self.delivery.has_verdict() {
            text!(
                self.visit,
                "Hierover was niets uit de container te lezen.",
                "None of this could be read from the container."
            )
        } else if !matches!(self.delivery.status(), Status::Interrupted | Status::Withdrawn) {
            text!(self.visit, "Dit volgt na de controle.", "This follows after the check.")
        } else {
            text!(self.visit, "Deze levering is niet gecontroleerd.", "This delivery has not been checked.")
        };
        html! { p.empty { (text) } }
    }
}

/// Whether the service is working on it now. A check that waits for another delivery can take days.
fn is_busy(delivery: &Delivery) -> bool {
    (delivery.is_in_progress() && delivery.failure.is_none()) || delivery.fixity.requested_at.is_some()
}

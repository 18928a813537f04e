//! Who did what to a delivery, and when.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;
use serde_json::Value;

use super::{Tab, View};
use crate::{
    export::report::Status,
    service::{
        self, Result,
        database::Paging,
        delivery::events::Event,
        http::Query,
        pages::{
            parts::{capitalised, foreign, scrolling},
            visit::Visit,
        },
    },
};

const PER_PAGE: usize = 100;

#[derive(Deserialize)]
pub struct Place {
    cursor: Option<i64>,
}

pub async fn show(view: View, Query(Place { cursor }): Query<Place>) -> Result<Response> {
    let visit = &view.visit;
    let page =
        service::delivery::list_events(&view.service, &view.delivery, Paging { cursor, limit: PER_PAGE }).await?;
    let table = html! {
        table.events.stacked {
            thead { tr {
                th { (visit.say("Wanneer", "When")) }
                th { (visit.say("Wat", "What")) }
                th { (visit.say("Wie", "Who")) }
            } }
            tbody {
                @for event in &page.items {
                    tr {
                        td { time datetime=(event.at) { (visit.clock.exact(event.at)) } }
                        td { (action(visit, &event.action)) (details(visit, event)) }
                        td { (foreign(&event.actor)) }
                    }
                }
            }
        }
    };
    let content = html! {
        @if page.items.is_empty() {
            p.empty { (visit.say("Er is nog niets vastgelegd.", "Nothing is on record yet.")) }
        } @else {
            (scrolling(visit.say("Logboek", "Events"), table))
        }
        (visit.onward(cursor, page.next))
    };
    view.page(Tab::Events, content).await
}

/// An action that has no words here yet is shown as it is stored.
fn action(visit: &Visit, action: &str) -> String {
    let words = match action {
        "received" => visit.say("ontvangen", "received"),
        "resent" => visit.say("opnieuw ontvangen", "received again"),
        "repaired" => {
            visit.say("hersteld met de opnieuw ontvangen container", "repaired with the container sent again")
        }
        "retried" => visit.say("nieuwe controle gevraagd", "new check requested"),
        "downloaded" => visit.say("gedownload", "downloaded"),
        "fixity-requested" => visit.say("integriteitscontrole gevraagd", "fixity check requested"),
        "fixity-passed" => visit.say("ongewijzigd bevonden", "found unchanged"),
        "fixity-failed" => visit.say("beschadigd bevonden", "found damaged"),
        "totals-entered" => visit.say("totalen ingevoerd", "totals entered"),
        "release-requested" => visit.say("vrijgave gevraagd", "release requested"),
        "release-failed" => visit.say("vrijgave mislukt", "release failed"),
        "purged" => visit.say("container opgeruimd", "container purged"),
        _ => Status::parse(action).map_or(action, |status| status.label(visit.language)),
    };
    capitalised(words)
}

/// The details that mean something to a reader. The REST API gives all.
fn details(visit: &Visit, event: &Event) -> Markup {
    let (files, bytes) = (visit.say("bestanden", "files"), "bytes");
    let shown = [
        ("path", visit.say("pad", "path")),
        ("name", visit.say("naam", "name")),
        ("reason", visit.say("reden", "reason")),
        ("description", visit.say("schade", "damage")),
        ("package", visit.say("pakket", "package")),
        ("errors", visit.say("fouten", "errors")),
        ("warnings", visit.say("waarschuwingen", "warnings")),
        ("notices", visit.say("opmerkingen", "notices")),
        ("expectedFiles", files),
        ("fileCount", files),
        ("expectedBytes", bytes),
        ("containerBytes", bytes),
        ("receivedBytes", bytes),
        ("bytes", bytes),
    ];
    let worded = shown.into_iter().filter_map(|(key, label)| match event.details.get(key)? {
        Value::String(text) => Some(html! { (label) ": " (foreign(text)) }),
        Value::Number(number) => Some(html! { (label) ": " (visit.number(number.as_u64())) }),
        _ => None,
    });
    html! { div.muted { @for (index, detail) in worded.enumerate() { @if index > 0 { " · " } (detail) } } }
}

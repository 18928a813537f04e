//! Was this dossier delivered, and in which delivery?

use maud::{Markup, html};

use crate::{
    export::model::Identifier,
    service::{
        Result, Service,
        access::Caller,
        pages::{
            links,
            parts::{facts, foreign},
            visit::Visit,
        },
        register::archives,
    },
};

pub async fn section(
    service: &Service,
    visit: &Visit,
    caller: &Caller,
    archive: &Identifier,
    wanted: Option<&Identifier>,
) -> Result<Markup> {
    let found = match wanted {
        Some(wanted) => archives::aggregations(service, caller, archive, std::slice::from_ref(wanted)).await?,
        None => Vec::new(),
    };
    Ok(html! {
        h2 { (visit.say("Is dit al geleverd?", "Was this delivered?")) }
        form.row action=(links::archive(archive)) role="search" {
            label.field.growing {
                (visit.say(
                    "Identificatiekenmerk van een serie, dossier of record",
                    "Identifier of a series, dossier or record",
                ))
                input type="search" name="identifier" required value=[wanted];
            }
            button { (visit.say("Zoeken", "Search")) }
        }
        @if let Some(wanted) = wanted.filter(|_| found.is_empty()) {
            p.empty role="status" {
                b { (foreign(wanted.as_str())) }
                (visit.say(
                    " staat niet in het register van dit archief. Geef het hele kenmerk; hoofdletters tellen mee.",
                    " is not in this archive’s register. Give the whole identifier; letter case counts.",
                ))
            }
        }
        @for aggregation in &found {
            div.card.entry {
                (facts([
                    (
                        aggregation.level.label().get(visit.language),
                        Some(html! { b { (foreign(&aggregation.id().to_string())) } }),
                    ),
                    (visit.say("Naam", "Title"), aggregation.title.as_deref().map(foreign)),
                    (visit.say("Onderdeel van", "Part of"), aggregation.parent.as_deref().map(foreign)),
                    (visit.say("Levering", "Delivery"), Some(super::origin(visit, aggregation))),
                ]))
            }
        }
    })
}

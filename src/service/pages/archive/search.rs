//! Was this dossier delivered, and in which delivery?

use maud::{Markup, html};

use crate::{
    export::model::{Identifier, text},
    service::{
        Result, Service,
        access::Caller,
        pages::{
            links,
            parts::{facts, untrusted},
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
        h2 { (text!(visit, "Is dit al geleverd?", "Was this delivered?")) }
        form.row action=(links::archive(archive)) role="search" {
            label.field.growing {
                (text!(
                    visit,
                    "Identificatiekenmerk van een serie, dossier of record",
                    "Identifier of a series, dossier or record",
                ))
                input type="search" name="identifier" required value=[wanted];
            }
            button { (text!(visit, "Zoeken", "Search")) }
        }
        @if let Some(wanted) = wanted.filter(|_| found.is_empty()) {
            p.empty role="status" {
                b { (untrusted(wanted.as_str())) }
                (text!(
                    visit,
                    " staat niet in het register van dit archief. Geef het hele kenmerk; hoofdletters tellen mee.",
                    " is not in this archive’s register. Give the whole identifier; letter case counts.",
                ))
            }
        }
        @for aggregation in &found {
            div.card.entry {
                (facts([
                    (
                        aggregation.level.label().get(visit.language).into(),
                        Some(html! { b { (untrusted(&aggregation.id().to_string())) } }),
                    ),
                    (text!(visit, "Naam", "Title"), aggregation.title.as_deref().map(untrusted)),
                    (text!(visit, "Onderdeel van", "Part of"), aggregation.parent.as_deref().map(untrusted)),
                    (text!(visit, "Levering", "Delivery"), Some(super::origin(visit, aggregation))),
                ]))
            }
        }
    })
}

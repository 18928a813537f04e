//! The tree, one folder at a time. What is in the container is only ever offered as a download.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::{Tab, View, formats};
use crate::{
    export::model::{Noun, text},
    service::{
        Result,
        database::Paging,
        delivery::entries::{self, EntryView, Filter},
        http::Query,
        pages::{
            links,
            parts::{UNKNOWN, facts, scrolling, untrusted},
        },
    },
};

const ENTRY: Noun = Noun { nl: ["item", "items"], en: ["entry", "entries"] };
const PER_PAGE: usize = 100;
const TRAIL_LENGTH: usize = 12;

#[derive(Deserialize)]
pub struct Params {
    entry: Option<u64>,
    cursor: Option<i64>,
}

pub async fn show(view: View, Query(params): Query<Params>) -> Result<Response> {
    let View { service, visit, delivery, .. } = &view;
    if delivery.entry_count == 0 {
        return view.page(Tab::Tree, view.nothing_to_show()).await;
    }
    let entry = entries::get(service, delivery, params.entry.unwrap_or(0)).await?;
    let about = describe(&view, &entry).await?;
    let filter = Filter { parent: Some(entry.number), puid: None };
    let below = entries::list(service, delivery, filter, Paging { cursor: params.cursor, limit: PER_PAGE }).await?;
    let content = html! {
        (about)
        @if !below.items.is_empty() { (table(&view, &below.items)) }
        (visit.cursor_pager(params.cursor, below.next))
    };
    view.page(Tab::Tree, content).await
}

async fn describe(view: &View, entry: &EntryView) -> Result<Markup> {
    let visit = &view.visit;
    let (mut trail, mut parent) = (Vec::new(), entry.parent);
    while let Some(number) = parent.filter(|_| trail.len() < TRAIL_LENGTH) {
        let above = entries::get(&view.service, &view.delivery, number.into()).await?;
        parent = above.parent;
        trail.push(above);
    }
    let identifiers = html! {
        @for id in &entry.identifiers {
            div { (untrusted(&id.value)) @if let Some(source) = &id.source { " (" (untrusted(source)) ")" } }
        }
    };
    let algorithm = entry.checksum_algorithm.map_or("Checksum".into(), |algorithm| algorithm.to_string());
    let download = |part: &str| format!("/v1{}", view.link(&format!("/entries/{}/{part}", entry.number)));
    Ok(html! {
        nav.trail aria-label=(text!(visit, "Pad", "Path")) {
            @if parent.is_some() { "… / " }
            @for above in trail.iter().rev() { (link(view, above)) " / " }
            b { (untrusted(name(entry))) }
        }
        div.card.entry {
            (facts([
                (text!(visit, "Naam", "Title"), entry.title.as_deref().map(untrusted)),
                (text!(visit, "Niveau", "Level"), Some(html! { (level(view, entry)) })),
                (text!(visit, "Kenmerk", "Identifier"), entry.identifier.as_ref().map(|_| identifiers)),
                ("Bytes".into(), entry.size.map(|size| html! { (visit.number(size)) })),
                (text!(visit, "Formaat", "Format"), entry.format.as_ref().map(|format| formats::describe(visit, format))),
                (algorithm, entry.checksum.as_deref().map(|checksum| html! { code { (untrusted(checksum)) } })),
            ]))
            @if view.delivery.is_stored() {
                p.actions {
                    @if entry.size.is_some() {
                        a.button href=(download("content")) {
                            (text!(visit, "Bestand downloaden", "Download the file"))
                        }
                    }
                    @if entry.sidecar.is_some() {
                        a.button href=(download("sidecar")) {
                            (text!(visit, "Metadata downloaden", "Download the sidecar"))
                        }
                    }
                }
            }
        }
    })
}

fn table(view: &View, entries: &[EntryView]) -> Markup {
    let visit = &view.visit;
    let table = html! {
        table.tree {
            thead { tr {
                th { (text!(visit, "Map of bestand", "Folder or file")) }
                th { (text!(visit, "Niveau", "Level")) }
                th.wide-only { (text!(visit, "Kenmerk", "Identifier")) }
                th.wide-only { (text!(visit, "Naam", "Title")) }
                th.number { (text!(visit, "Omvang", "Size")) }
            } }
            tbody {
                @for entry in entries {
                    tr {
                        th.folder[entry.size.is_none()] scope="row" { (link(view, entry)) }
                        td { (level(view, entry)) }
                        td.wide-only { (untrusted(entry.identifier.as_deref().unwrap_or(UNKNOWN))) }
                        td.wide-only { (untrusted(entry.title.as_deref().unwrap_or(UNKNOWN))) }
                        td.number {
                            @if entry.size.is_some() { (visit.size(entry.size)) }
                            @else { (visit.language.count(entry.descendants.into(), ENTRY)) }
                        }
                    }
                }
            }
        }
    };
    scrolling(text!(visit, "Mappen en bestanden", "Folders and files"), table)
}

fn link(view: &View, entry: &EntryView) -> Markup {
    html! { a href=(links::entry(view.delivery.id, entry.number)) { (untrusted(name(entry))) } }
}

fn name(entry: &EntryView) -> &str {
    entry.path.rsplit('/').next().unwrap_or_default()
}

fn level(view: &View, entry: &EntryView) -> &'static str {
    entry.level.map_or(UNKNOWN, |level| level.label().get(view.visit.language))
}

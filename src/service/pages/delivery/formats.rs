//! The formats of a delivery, and the files that have one of them.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::{Tab, View};
use crate::{
    export::{
        format::{self, Encryption, FileFormat, FormatCount},
        model::text,
    },
    service::{
        Result,
        database::Paging,
        delivery::entries::{self, Filter, NO_PUID},
        http::Query,
        pages::{
            links,
            parts::{UNKNOWN, scrolling, untrusted},
            visit::Visit,
        },
    },
};

const PER_PAGE: usize = 100;

#[derive(Deserialize)]
pub struct Params {
    puid: Option<String>,
    cursor: Option<i64>,
}

pub async fn show(view: View, Query(params): Query<Params>) -> Result<Response> {
    let (visit, summary) = (&view.visit, &view.delivery.summary);
    let content = match (summary.formats.as_deref(), &params.puid) {
        (None, _) if view.delivery.has_verdict() => html! { p.empty {
            (text!(
                visit,
                "Deze levering is gecontroleerd voordat qz formaten herkende.",
                "This delivery was checked before qz identified formats.",
            ))
        } },
        (None | Some([]), _) => view.nothing_to_show(),
        (Some(formats), None) => html! {
            (table(&view, formats))
            p.help {
                "Signatures: " (untrusted(summary.signatures.as_deref().unwrap_or(UNKNOWN))) ". "
                (text!(
                    visit,
                    "Een formaat wordt aan zijn bytes herkend; dat is geen validatie.",
                    "A format is recognised by its bytes; that is no validation.",
                ))
            }
        },
        (Some(formats), Some(puid)) => files(&view, formats, puid, params.cursor).await?,
    };
    view.page(Tab::Formats, content).await
}

/// A file's format in a few words.
pub fn describe(visit: &Visit, file: &FileFormat) -> Markup {
    let title = format::title(file.name.as_deref(), file.version.as_deref(), visit.language);
    html! { (untrusted(&title)) @if let Some(puid) = &file.puid { " (" (untrusted(puid)) ")" } " " (remark(visit, file)) }
}

fn remark(visit: &Visit, file: &FileFormat) -> Markup {
    html! {
        @match file.encryption {
            _ if file.damaged => { b { (text!(visit, "beschadigd", "damaged")) } }
            Some(Encryption::Password) => { b { (text!(visit, "vraagt een wachtwoord", "needs a password")) } }
            Some(Encryption::Restricted) => { (text!(visit, "met beperkingen", "restricted")) }
            None => {}
        }
    }
}

fn table(view: &View, formats: &[FormatCount]) -> Markup {
    let visit = &view.visit;
    let [name, puid, status, files, _] = FormatCount::HEADINGS.get(visit.language);
    let link = |row: &FormatCount| links::with(&view.link("/formats"), "puid", row.puid.as_deref().unwrap_or(NO_PUID));
    let table = html! {
        table.formats {
            thead { tr {
                th { (name) } th { (puid) } th { (status) } th.number { (files) }
                th.number { (text!(visit, "Omvang", "Size")) }
            } }
            tbody {
                @for row in formats {
                    tr {
                        th scope="row" { a href=(link(row)) { (untrusted(&row.title(visit.language))) } }
                        td { (untrusted(row.puid.as_deref().unwrap_or(UNKNOWN))) }
                        td { (row.status.label().get(visit.language)) }
                        td.number { (visit.number(row.files)) }
                        td.number { (visit.size(row.bytes)) }
                    }
                }
            }
        }
    };
    scrolling(text!(visit, "Formaten", "Formats"), table)
}

async fn files(view: &View, formats: &[FormatCount], puid: &str, cursor: Option<i64>) -> Result<Markup> {
    let View { service, visit, delivery, .. } = view;
    let filter = Filter { parent: None, puid: Some(puid) };
    let page = entries::list(service, delivery, filter, Paging { cursor, limit: PER_PAGE }).await?;
    let row = formats.iter().find(|row| row.puid.as_deref().unwrap_or(NO_PUID) == puid);
    let table = html! {
        table.formats {
            thead { tr {
                th { (text!(visit, "Bestand", "File")) }
                th { (text!(visit, "Opmerking", "Remark")) }
                th.number { (text!(visit, "Omvang", "Size")) }
            } }
            tbody {
                @for entry in &page.items {
                    tr {
                        th scope="row" { a href=(links::entry(delivery.id, entry.number)) { (untrusted(&entry.path)) } }
                        td { @if let Some(format) = &entry.format { (remark(visit, format)) } }
                        td.number { (visit.size(entry.size)) }
                    }
                }
            }
        }
    };
    Ok(html! {
        h2 { (untrusted(&row.map_or_else(|| puid.into(), |row| row.title(visit.language)))) }
        (scrolling(text!(visit, "Bestanden", "Files"), table))
        (visit.cursor_pager(cursor, page.next))
    })
}

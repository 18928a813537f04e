use axum::{extract::State, response::Response};
use maud::{Markup, html};
use serde::Deserialize;

use crate::{
    export::model::text,
    service::{
        Result, Service,
        database::Paging,
        http::Query,
        pages::{
            form, layout, links,
            parts::{UNKNOWN, scrolling, untrusted},
            visit::{SignedIn, Visit},
        },
        register::archives::{self, Archive},
    },
};

const PER_PAGE: usize = 100;

#[derive(Deserialize)]
pub struct Params {
    cursor: Option<i64>,
}

pub async fn show(
    SignedIn(visit, caller): SignedIn,
    State(service): State<Service>,
    Query(Params { cursor }): Query<Params>,
) -> Result<Response> {
    let page = archives::list(&service, &caller, Paging { cursor, limit: PER_PAGE }).await?;
    let title = text!(visit, "Archieven", "Archives");
    let content = html! {
        div.heading { h1 { (title) } }
        @if page.items.is_empty() {
            p.empty {
                (text!(
                    visit,
                    "Een archief verschijnt hier zodra het is geregistreerd of de eerste export ervan is geaccepteerd.",
                    "An archive appears here once it is registered, or its first export is accepted.",
                ))
            }
        } @else {
            (scrolling(&title, table(&visit, &page.items)))
        }
        (visit.cursor_pager(cursor, page.next))
        @if caller.is_staff() {
            h2 { (text!(visit, "Een archief vooraf registreren", "Register an archive beforehand")) }
            (form::post(&visit, links::ARCHIVES, html! {
                div.row {
                    label.field {
                        (text!(visit, "Archiefnummer", "Archive id")) input name="archiveId" required maxlength="255";
                    }
                    button { (text!(visit, "Registreren", "Register")) }
                }
            }))
        }
    };
    Ok(layout::page(&visit, title, content))
}

fn table(visit: &Visit, archives: &[Archive]) -> Markup {
    html! {
        table {
            thead { tr {
                th { (text!(visit, "Archief", "Archive")) }
                th { (text!(visit, "Naam", "Title")) }
                th.wide-only { (text!(visit, "Verzenders", "Senders")) }
                th.wide-only { (text!(visit, "Profiel", "Profile")) }
                th.number.wide-only { (text!(visit, "Leveringen", "Deliveries")) }
                th.number.wide-only { (text!(visit, "Bestanden", "Files")) }
                th.number { (text!(visit, "Omvang", "Size")) }
            } }
            tbody {
                @for archive in archives {
                    tr {
                        th scope="row" {
                            a href=(links::archive(&archive.archive_id)) { (untrusted(archive.archive_id.as_str())) }
                        }
                        td { (untrusted(archive.title.as_deref().unwrap_or(UNKNOWN))) }
                        td.wide-only {
                            @if archive.senders.is_empty() { (UNKNOWN) } @else { (untrusted(&super::senders(archive))) }
                        }
                        td.wide-only { (untrusted(&archive.profile)) }
                        td.number.wide-only { (visit.number(archive.totals.delivery_count)) }
                        td.number.wide-only { (visit.number(archive.totals.file_count)) }
                        td.number { (visit.size(archive.totals.content_bytes)) }
                    }
                }
            }
        }
    }
}

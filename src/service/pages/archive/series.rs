//! The series in force.

use maud::{Markup, html};

use crate::{
    export::model::text,
    service::{
        pages::{
            parts::{UNKNOWN, scrolling, untrusted},
            visit::Visit,
        },
        register::Aggregation,
    },
};

const PER_PAGE: usize = 50;

pub fn section(visit: &Visit, series: &[Aggregation], page: Option<u64>) -> Markup {
    let last = series.len().div_ceil(PER_PAGE).max(1) as u64;
    let page = page.unwrap_or(1).clamp(1, last);
    let table = html! {
        table.stacked {
            thead { tr {
                th { (text!(visit, "Kenmerk", "Identifier")) }
                th { (text!(visit, "Naam", "Title")) }
                th.wide-only { (text!(visit, "Onderdeel van", "Part of")) }
                th { (text!(visit, "Beschreven in", "Described in")) }
            } }
            tbody {
                @for series in series.iter().skip((page as usize - 1) * PER_PAGE).take(PER_PAGE) {
                    tr {
                        th scope="row" { (untrusted(series.identifier.as_str())) }
                        td { (untrusted(series.title.as_deref().unwrap_or(UNKNOWN))) }
                        td.wide-only { (untrusted(series.parent.as_deref().unwrap_or(UNKNOWN))) }
                        td { (super::origin(visit, series)) }
                    }
                }
            }
        }
    };
    html! {
        h2 { "Series" }
        @if series.is_empty() {
            p.empty { (text!(visit, "Dit archief heeft geen series.", "This archive has no series.")) }
        } @else {
            (scrolling("Series", table))
            (visit.pager(page, last))
        }
    }
}

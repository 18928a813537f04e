//! How complete the metadata is, per level.

use axum::response::Response;
use maud::{Markup, html};

use super::{Tab, View};
use crate::{
    export::{
        model::{Level, Text, text},
        profile::{Completeness, ElementCount, LevelCompleteness, Tally},
    },
    service::{
        Result,
        pages::{
            parts::{capitalised, scrolling, untrusted},
            visit::Visit,
        },
    },
};

/// What staff need to know of every dossier before it can be shown to anyone.
const ACCESS_ELEMENTS: [&str; 2] = ["openbaarheid", "beperkingGebruik"];
const LACKS: Text<[&str; 2]> = Text { nl: [" heeft geen ", " hebben geen "], en: [" has no ", " have no "] };
const GAPS_AT_A_GLANCE: usize = 5;

pub async fn show(view: View) -> Result<Response> {
    let visit = &view.visit;
    let content = match view.delivery.summary.completeness.as_ref().filter(|known| !known.levels.is_empty()) {
        None => view.nothing_to_show(),
        Some(completeness) => html! {
            @let gaps = gaps(completeness);
            @if !gaps.is_empty() { div.gaps { (listed(visit, &gaps)) } }
            h2 { (text!(visit, "Elementen per niveau", "Elements per level")) }
            p.help {
                (text!(
                    visit,
                    "Het aandeel dat het element heeft, zelf of geërfd van een map erboven. \
                     Niet elk element is verplicht.",
                    "The share that has the element, itself or inherited from a folder above. \
                     Not every element is required.",
                ))
            }
            (matrix(visit, &completeness.levels))
            div.tallies {
                (per_level(
                    visit,
                    text!(visit, "Openbaarheid", "Access restrictions"),
                    completeness,
                    |level| &level.access_restrictions,
                ))
                (per_level(
                    visit,
                    text!(visit, "Vertrouwelijkheid", "Confidentiality"),
                    completeness,
                    |level| &level.confidentiality,
                ))
                @if !is_empty(&completeness.extensions) {
                    section {
                        h2 { (text!(visit, "Bestandsextensies", "File extensions")) }
                        table { tbody { (tally(visit, &completeness.extensions)) } }
                    }
                }
            }
        },
    };
    view.page(Tab::Completeness, content).await
}

/// The gaps that matter most, for the delivery's first page.
pub fn at_a_glance(view: &View) -> Markup {
    let gaps = view.delivery.summary.completeness.as_ref().map(gaps).unwrap_or_default();
    html! {
        @if !gaps.is_empty() {
            div.gaps {
                (listed(&view.visit, &gaps[..gaps.len().min(GAPS_AT_A_GLANCE)]))
                a href=(view.link("/completeness")) {
                    @if gaps.len() > GAPS_AT_A_GLANCE {
                        (text!(view.visit, "Alle {} gaten", "All {} gaps", gaps.len()))
                    } @else {
                        (text!(view.visit, "Bekijk de volledigheid", "See completeness"))
                    }
                }
            }
        }
    }
}

/// An element that a whole level lacks was probably never agreed on. One that only some lack is a
/// gap, and so is any lack of a statement on access to a dossier or record. Those come first.
fn gaps(completeness: &Completeness) -> Vec<(&LevelCompleteness, &ElementCount)> {
    let is_pressing = |level: &LevelCompleteness, element: &ElementCount| {
        matches!(level.level, Level::Dossier | Level::Record | Level::Other)
            && ACCESS_ELEMENTS.contains(&element.element.as_str())
    };
    let all = completeness.levels.iter().flat_map(|level| level.elements.iter().map(move |element| (level, element)));
    let mut gaps: Vec<_> = all
        .filter(|(level, element)| element.missing > 0 && (present(element) > 0 || is_pressing(level, element)))
        .collect();
    gaps.sort_by_key(|(level, element)| !is_pressing(level, element));
    gaps
}

fn present(element: &ElementCount) -> u64 {
    element.own + element.inherited
}

fn listed(visit: &Visit, gaps: &[(&LevelCompleteness, &ElementCount)]) -> Markup {
    html! {
        ul.links {
            @for (level, element) in gaps {
                @let lack = LACKS.get(visit.language);
                li {
                    b { (visit.number(element.missing)) } (text!(visit, " van ", " of ")) (objects(visit, level))
                    (lack[usize::from(element.missing != 1)]) code lang="nl" { (element.element) }
                }
            }
        }
    }
}

fn objects(visit: &Visit, level: &LevelCompleteness) -> String {
    visit.language.count(level.count, level.level.noun())
}

fn matrix(visit: &Visit, levels: &[LevelCompleteness]) -> Markup {
    let mut names = Vec::new();
    for element in levels.iter().flat_map(|level| &level.elements) {
        if !names.contains(&&element.element) {
            names.push(&element.element);
        }
    }
    let table = html! {
        table.matrix {
            thead { tr { th { "Element" } @for level in levels { th.number { (objects(visit, level)) } } } }
            tbody {
                @for name in names {
                    tr {
                        th scope="row" { code lang="nl" { (name) } }
                        @for level in levels {
                            (cell(visit, level.elements.iter().find(|known| known.element == *name)))
                        }
                    }
                }
            }
        }
    };
    scrolling(text!(visit, "Elementen per niveau", "Elements per level"), table)
}

fn cell(visit: &Visit, element: Option<&ElementCount>) -> Markup {
    let Some(element) = element else { return html! { td {} } };
    let share = format!("{}%", present(element) * 100 / (present(element) + element.missing).max(1));
    html! {
        @if present(element) == 0 {
            td.number.muted { (share) }
        } @else if element.missing > 0 {
            td.number.gap {
                small { (visit.number(element.missing)) (text!(visit, " zonder", " without")) } " " (share)
            }
        } @else {
            td.number.whole {
                @if element.inherited > 0 {
                    small { (visit.number(element.inherited)) (text!(visit, " geërfd", " inherited")) } " "
                }
                (share)
            }
        }
    }
}

fn per_level(
    visit: &Visit,
    title: String,
    completeness: &Completeness,
    of: fn(&LevelCompleteness) -> &Tally,
) -> Markup {
    let levels: Vec<_> = completeness.levels.iter().filter(|level| !is_empty(of(level))).collect();
    html! {
        @if !levels.is_empty() {
            section {
                h2 { (title) }
                table {
                    @for level in levels {
                        tbody {
                            tr {
                                th.level colspan="2" scope="rowgroup" {
                                    (capitalised(level.level.label().get(visit.language)))
                                }
                            }
                            (tally(visit, of(level)))
                        }
                    }
                }
            }
        }
    }
}

fn is_empty(tally: &Tally) -> bool {
    *tally == Tally::default()
}

fn tally(visit: &Visit, tally: &Tally) -> Markup {
    let rest =
        [(text!(visit, "andere waarden", "other values"), tally.other), (text!(visit, "geen", "none"), tally.missing)];
    html! {
        @for value in &tally.values {
            tr { th scope="row" { (untrusted(&value.value)) } td.number { (visit.number(value.count)) } }
        }
        @for (label, count) in rest {
            @if count > 0 { tr { th scope="row" { i { (label) } } td.number { (visit.number(count)) } } }
        }
    }
}

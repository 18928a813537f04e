//! Small pieces that several pages show.

use maud::{Markup, Render, html};

use super::{links, visit::Visit};
use crate::export::{
    model::{Language, Text, Time, text},
    report::Status,
    rules::{Severity, printable},
};

pub const UNKNOWN: &str = "–";

/// A text from outside. It can neither be markup nor turn the reading direction around it.
pub fn untrusted(text: &str) -> Markup {
    html! { bdi { (printable(text)) } }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A list of labels and values, without those that have no value.
pub fn facts(rows: impl IntoIterator<Item = (String, Option<Markup>)>) -> Markup {
    html! {
        dl.facts {
            @for (label, value) in rows {
                @if let Some(value) = value { div { dt { (label) } dd { (value) } } }
            }
        }
    }
}

/// A figure that is read at a glance, inside a `dl.figures`.
pub fn figure(label: impl Render, value: impl Render, note: Option<Markup>) -> Markup {
    html! { div { dt { (label) } dd.value { (value) } @if let Some(note) = note { dd.note { (note) } } } }
}

/// A table that scrolls sideways where it does not fit, also by keyboard.
pub fn scrolling(label: impl Render, table: Markup) -> Markup {
    html! { div.scrolling role="group" aria-label=(label) tabindex="0" { (table) } }
}

/// In decimal units, as the disks and the export conditions count.
fn size(bytes: u64, language: Language) -> String {
    let mut value = bytes as f64;
    for unit in ["kB", "MB", "GB", "TB", "PB", "EB"].into_iter().filter(|_| bytes >= 1000) {
        value /= 1000.0;
        if value < 999.95 {
            return format!("{value:.1}\u{a0}{unit}").replace('.', Text { nl: ",", en: "." }.get(language));
        }
    }
    format!("{bytes}\u{a0}B")
}

impl Visit {
    pub fn number(&self, number: impl Into<Option<u64>>) -> String {
        number.into().map_or(UNKNOWN.into(), |number| self.language.number(number))
    }

    pub fn size(&self, bytes: impl Into<Option<u64>>) -> String {
        bytes.into().map_or(UNKNOWN.into(), |bytes| size(bytes, self.language))
    }

    /// An error or a failure as a sentence. They start in lower case, and have no full stop.
    pub fn sentence(&self, text: &Text<String>) -> String {
        format!("{}.", capitalised(&printable(text.as_str(self.language).trim_end_matches('.'))))
    }

    pub fn findings(&self, count: u64, severity: Severity) -> String {
        self.language.count(count, severity.noun())
    }

    pub fn time(&self, time: Time) -> Markup {
        html! { time datetime=(time) title=(self.clock.exact(time)) { (self.clock.moment(time, self.language)) } }
    }

    pub fn status(&self, status: Status) -> Markup {
        html! { span class={ "badge " (status.as_str()) } { (status.label().get(self.language)) } }
    }

    pub fn progress(&self, received: u64, total: Option<u64>) -> Markup {
        html! {
            span.transfer {
                progress value=[total.map(|_| received)] max=[total]
                    aria-label=(text!(self, "Ontvangen", "Received")) {}
                span {
                    (self.size(received))
                    @if let Some(total) = total { (text!(self, " van ", " of ")) (self.size(total)) }
                }
            }
        }
    }

    /// The way through a list that goes by cursor.
    pub fn cursor_pager(&self, cursor: Option<i64>, next: Option<i64>) -> Markup {
        html! {
            @if cursor.is_some() || next.is_some() {
                nav.pager aria-label=(text!(self, "Pagina’s", "Pages")) {
                    @if cursor.is_some() {
                        a href=(links::with(&self.here, "cursor", "")) { (text!(self, "Eerste pagina", "First page")) }
                    }
                    @if let Some(next) = next {
                        a rel="next" href=(links::with(&self.here, "cursor", next)) {
                            (text!(self, "Volgende", "Next"))
                        }
                    }
                }
            }
        }
    }

    /// The way through a list whose pages are numbered from 1.
    pub fn pager(&self, page: u64, last: u64) -> Markup {
        let link = |to: u64, label: String| {
            html! { @if to != page { a href=(links::with(&self.here, "page", to)) { (label) } } }
        };
        html! {
            @if last > 1 {
                nav.pager aria-label=(text!(self, "Pagina’s", "Pages")) {
                    span { (text!(self, "Pagina {} van {}", "Page {} of {}", self.number(page), self.number(last))) }
                    (link(1, text!(self, "Eerste", "First")))
                    (link(page.max(2) - 1, text!(self, "Vorige", "Previous")))
                    (link(last.min(page + 1), text!(self, "Volgende", "Next")))
                    (link(last, text!(self, "Laatste", "Last")))
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_never_reads_as_a_thousand_of_a_unit() {
        let shown = |bytes, language| size(bytes, language).replace('\u{a0}', " ");
        assert_eq!(shown(999, Language::En), "999 B");
        assert_eq!(shown(999_949, Language::En), "999.9 kB");
        assert_eq!(shown(999_950, Language::Nl), "1,0 MB");
        assert_eq!(shown(u64::MAX, Language::En), "18.4 EB");
    }
}

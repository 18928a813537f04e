//! Deliveries per day over the last weeks, as a stacked bar chart.

use jiff::{
    ToSpan,
    civil::{Date, Weekday},
};
use maud::{Markup, html};

use super::{clock::day_and_month, visit::Visit};
use crate::{
    export::{
        model::{Text, Time, text},
        report::Status,
    },
    service::{Result, Service, access::Caller, delivery::Filter, monitoring::statistics},
};

const WEEKS: usize = 6;
const DAYS: usize = WEEKS * 7;
/// In pixels. Across, the chart is drawn in percentages, so that its text keeps its size.
const HEIGHT: f64 = 64.0;
const BASE: f64 = 80.0;

/// From the bottom of a bar up. `None` stands for every other status.
const LAYERS: [Option<Status>; 4] = [Some(Status::Released), Some(Status::Accepted), Some(Status::Rejected), None];

type Counts = [u64; LAYERS.len()];

pub struct Chart {
    days: Vec<(Date, Counts)>,
}

impl Chart {
    pub async fn load(service: &Service, caller: &Caller) -> Result<Self> {
        let today = Time::now().date();
        let mut days: Vec<_> = today.series((-1).day()).take(DAYS).map(|day| (day, Counts::default())).collect();
        days.reverse();
        let from = Time::now().minus(std::time::Duration::from_hours(24 * DAYS as u64));
        for day in
            statistics::get(&service.database, caller, Filter { from: Some(from), ..Filter::default() }).await?.days
        {
            if let Some((_, counts)) = days.iter_mut().find(|(date, _)| *date == day.date) {
                let of = &day.totals.statuses;
                let others = day.totals.deliveries - of.released - of.accepted - of.rejected;
                *counts = [of.released, of.accepted, of.rejected, others];
            }
        }
        Ok(Self { days })
    }

    pub fn render(&self, visit: &Visit) -> Markup {
        let top = self.days.iter().map(|(_, counts)| counts.iter().sum::<u64>()).max().unwrap_or(0);
        let in_words = self.days.iter().filter(|(_, counts)| *counts != Counts::default());
        let in_words: Vec<_> = in_words.map(|day| describe(visit, day)).collect();
        html! {
            @if top > 0 {
                figure #chart .chart.card {
                    figcaption {
                        b { (text!(visit, "Afgelopen {WEEKS} weken", "Last {WEEKS} weeks")) }
                        @for (index, layer) in LAYERS.into_iter().enumerate() {
                            span class={ "key " (class(layer)) } {
                                (visit.number(self.days.iter().map(|(_, counts)| counts[index]).sum::<u64>()))
                                " " (label(visit, layer))
                            }
                        }
                    }
                    svg role="img" aria-label=(in_words.join("; ")) width="100%" height=(BASE + 18.0) {
                        text x="0" y=(BASE - HEIGHT - 4.0) { (visit.number(top)) (text!(visit, " per dag", " a day")) }
                        line.faint x1="0" x2="100%" y1=(BASE - HEIGHT) y2=(BASE - HEIGHT) {}
                        @for (index, day) in self.days.iter().enumerate() { (bar(visit, index, day, top)) }
                        line x1="0" x2="100%" y1=(BASE) y2=(BASE) {}
                    }
                }
            }
        }
    }
}

fn bar(visit: &Visit, index: usize, day: &(Date, Counts), top: u64) -> Markup {
    let across = |days: f64| format!("{:.2}%", days * 100.0 / DAYS as f64);
    let up = |count: u64| count as f64 * HEIGHT / top as f64;
    let (date, counts) = day;
    html! {
        @if date.weekday() == Weekday::Monday {
            line x1=(across(index as f64)) x2=(across(index as f64)) y1=(BASE) y2=(BASE + 4.0) {}
            @if index + 6 <= DAYS {
                text x=(across(index as f64)) y=(BASE + 15.0) { (day_and_month(*date, visit.language)) }
            }
        }
        @if *counts != Counts::default() {
            g {
                title { (describe(visit, day)) }
                @for (place, layer) in LAYERS.into_iter().enumerate().filter(|(place, _)| counts[*place] > 0) {
                    rect class=(class(layer)) x=(across(index as f64 + 0.15)) width=(across(0.7))
                        y=(format!("{:.1}", BASE - up(counts[..=place].iter().sum())))
                        height=(format!("{:.1}", up(counts[place]))) {}
                }
            }
        }
    }
}

fn describe(visit: &Visit, (date, counts): &(Date, Counts)) -> String {
    let layers = LAYERS.into_iter().zip(counts).filter(|(_, count)| **count > 0);
    let layers: Vec<_> = layers.map(|(layer, count)| format!("{count} {}", label(visit, layer))).collect();
    format!("{}: {}", day_and_month(*date, visit.language), layers.join(", "))
}

fn class(layer: Option<Status>) -> &'static str {
    layer.map_or("other", Status::as_str)
}

fn label(visit: &Visit, layer: Option<Status>) -> &'static str {
    layer.map_or(Text { nl: "overig", en: "other" }, Status::label).get(visit.language)
}

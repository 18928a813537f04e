//! How complete an export's metadata is.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::export::model::Level;

/// The values are a sender's text: this many are told apart, and this many of those are listed.
const MAX_COUNTED: usize = 1000;
const MAX_LISTED: usize = 25;

/// How complete an export's metadata is, as far as its sidecars could be read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub struct Completeness {
    /// The levels that occur, from the top down.
    pub levels: Vec<LevelCompleteness>,
    /// Files per extension, in lower case.
    pub extensions: Tally,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub struct LevelCompleteness {
    pub level: Level,
    /// The aggregations or files on this level.
    pub count: u64,
    /// The main elements, in the order of the schema.
    pub elements: Vec<ElementCount>,
    /// Per `openbaarheid` (ToPX) or `beperkingGebruik` (MDTO), own or inherited.
    pub access_restrictions: Tally,
    /// Per `vertrouwelijkheid` (ToPX only), own or inherited.
    pub confidentiality: Tally,
}

/// How many on one level have an element with a value in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub struct ElementCount {
    pub element: String,
    /// In their own sidecar.
    pub own: u64,
    /// Only in the sidecar of a folder above (ToPX).
    pub inherited: u64,
    pub missing: u64,
    /// Own and inherited together, from 0 to 1. Rounded down, so 1 means that none lacks it.
    pub share: f64,
}

/// How often each value occurs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub struct Tally {
    /// The 25 most common values at most, the most common first.
    pub values: Vec<ValueCount>,
    /// How many have a value that is not listed.
    pub other: u64,
    /// How many have no value.
    pub missing: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub struct ValueCount {
    /// The sender's text, cut to 100 characters. Several values of one object are joined by "; ".
    pub value: String,
    pub count: u64,
}

impl ElementCount {
    pub(super) fn new(element: &str, own: u64, inherited: u64, missing: u64) -> Self {
        let share = ((own + inherited) * 10_000 / (own + inherited + missing).max(1)) as f64 / 10_000.0;
        Self { element: element.into(), own, inherited, missing, share }
    }
}

/// Builds a [`Tally`].
#[derive(Default)]
pub(super) struct Counter {
    counts: HashMap<String, u64>,
    other: u64,
    missing: u64,
}

impl Counter {
    pub fn add(&mut self, value: Option<&str>) {
        let Some(value) = value else {
            self.missing += 1;
            return;
        };
        if let Some(count) = self.counts.get_mut(value) {
            *count += 1;
        } else if self.counts.len() < MAX_COUNTED {
            self.counts.insert(value.into(), 1);
        } else {
            self.other += 1;
        }
    }

    pub fn finish(self) -> Tally {
        let mut values: Vec<_> = self.counts.into_iter().map(|(value, count)| ValueCount { value, count }).collect();
        values.sort_unstable_by(|a, b| b.count.cmp(&a.count).then_with(|| a.value.cmp(&b.value)));
        let unlisted: u64 = values.drain(MAX_LISTED.min(values.len())..).map(|value| value.count).sum();
        Tally { values, other: self.other + unlisted, missing: self.missing }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tally_stays_short_and_still_adds_up() {
        let mut counter = Counter::default();
        counter.add(None);
        for n in 0..5000 {
            counter.add(Some("pdf"));
            counter.add(Some(&n.to_string()));
        }
        let tally = counter.finish();
        assert_eq!(tally.values.len(), MAX_LISTED);
        assert_eq!(tally.values[0], ValueCount { value: "pdf".into(), count: 5000 });
        assert_eq!((tally.other, tally.missing), (5000 - 24, 1));
    }

    #[test]
    fn one_in_a_million_missing_is_not_complete() {
        assert_eq!(ElementCount::new("naam", 999_999, 0, 1).share, 0.9999);
        assert_eq!(ElementCount::new("naam", 1, 2, 0).share, 1.0);
    }
}

//! Compares an export with what its archive delivered before (§15).

use std::collections::{BTreeSet, HashMap};

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{Entry, Outcome};
use crate::export::{
    model::{DeliveryId, Identifier, Level, ObjectId, Standard},
    rules::{Finding, Value, supplement::*},
    sidecar::Metadata,
};

/// What is kept of an archive or series to compare a later delivery with. This is a stored format.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Particulars {
    pub standard: Option<Standard>,
    pub folder: Option<String>,
    /// The identifiers of the aggregation above. Empty if that is not known.
    pub parents: Vec<ObjectId>,
    pub metadata: Option<Metadata>,
}

impl Particulars {
    pub fn of(outcome: &Outcome, entry: &Entry) -> Self {
        Self {
            standard: outcome.standard,
            folder: Some(entry.path.name_text().nfc().collect()),
            parents: outcome.parent_of(entry).map(|parent| parent.identifiers.to_vec()).unwrap_or_default(),
            metadata: entry.metadata.as_deref().cloned(),
        }
    }
}

/// An aggregation that the archive has.
pub struct Earlier {
    pub id: ObjectId,
    /// With its name; `None` for what the e-Depot held before.
    pub delivery: Option<(DeliveryId, String)>,
    pub particulars: Particulars,
}

/// Earlier aggregations by identifier, the earliest first.
#[derive(Default)]
pub struct Known(HashMap<Identifier, Vec<Earlier>>);

impl FromIterator<Earlier> for Known {
    fn from_iter<I: IntoIterator<Item = Earlier>>(all: I) -> Self {
        let mut known = Self::default();
        for earlier in all {
            known.0.entry(earlier.id.value.clone()).or_default().push(earlier);
        }
        known
    }
}

impl Known {
    fn find<'a>(&self, entry: &'a Entry) -> Option<(&'a ObjectId, &Earlier)> {
        entry.identifiers.iter().find_map(|id| {
            self.0.get(&id.value)?.iter().find(|earlier| earlier.id.matches(id)).map(|earlier| (id, earlier))
        })
    }
}

impl Outcome {
    pub fn parent_of(&self, entry: &Entry) -> Option<&Entry> {
        self.entries.get(entry.parent? as usize)
    }

    /// The entries on a level for which `wanted` holds, with their numbers.
    pub fn on_levels(&self, wanted: fn(Level) -> bool) -> impl Iterator<Item = (u32, Level, &Entry)> {
        (0..).zip(&self.entries).filter_map(move |(number, entry)| {
            entry.level.filter(|&level| wanted(level)).map(|level| (number, level, entry))
        })
    }
}

/// The findings on a supplement, given the earlier `dossiers` (and records) and `groupings` that
/// share an identifier with it.
pub fn compare(outcome: &Outcome, dossiers: &Known, groupings: &Known) -> Vec<Finding> {
    let mut findings = delivered_again(outcome, dossiers);
    for (_, level, entry) in outcome.on_levels(Level::is_grouping) {
        if let Some((id, earlier)) = groupings.find(entry) {
            let now = Particulars::of(outcome, entry);
            let changes =
                [moved(outcome, entry, &now, earlier), renamed(entry, &now, earlier), redescribed(&now, earlier)];
            findings.extend(changes.into_iter().flatten().map(|finding| {
                let place = finding.path.clone().unwrap_or_else(|| sidecar_path(entry).clone());
                finding.at(&place).with("level", level).with("identifier", id.to_string())
            }));
        }
    }
    findings.extend(unneeded_series(outcome));
    findings
}

fn sidecar_path(entry: &Entry) -> &crate::export::model::EntryPath {
    entry.sidecar.as_ref().map_or(&entry.path, |(path, _)| path)
}

/// A dossier that comes again with its records is one cause, so they are counted in its finding.
fn delivered_again(outcome: &Outcome, dossiers: &Known) -> Vec<Finding> {
    let origin = |earlier: &Earlier| earlier.delivery.as_ref().map(|(id, _)| *id);
    let mut repeats: Vec<(u32, Level, &Entry, &ObjectId, &Earlier, u64)> = Vec::new();
    for (number, level, entry) in outcome.on_levels(Level::is_delivered_once) {
        let Some((id, earlier)) = dossiers.find(entry) else { continue };
        match repeats.last_mut() {
            Some((top, _, above, _, first, parts))
                if number <= *top + above.descendants && origin(first) == origin(earlier) =>
            {
                *parts += 1;
            }
            _ => repeats.push((number, level, entry, id, earlier, 0)),
        }
    }
    let element = if outcome.standard == Some(Standard::Mdto) { "identificatie" } else { "identificatiekenmerk" };
    let report = |(_, level, entry, id, earlier, parts): (u32, Level, &Entry, &ObjectId, &Earlier, u64)| {
        let finding = match &earlier.delivery {
            Some((delivery, name)) => ALREADY_DELIVERED
                .finding(if parts > 0 { "delivery-with-parts" } else { "delivery" })
                .with("name", name.as_str())
                .with("delivery", delivery.to_string()),
            None => ALREADY_DELIVERED.finding(if parts > 0 { "holdings-with-parts" } else { "holdings" }),
        };
        let finding = Finding { line: entry.identifier_line, ..finding };
        finding
            .at(sidecar_path(entry))
            .element(element)
            .with("level", level)
            .with("identifier", id.to_string())
            .with("parts", parts)
    };
    repeats.into_iter().map(report).collect()
}

/// An MDTO export may begin below the archive, so a parent that is unknown on either side is no move.
fn moved(outcome: &Outcome, entry: &Entry, now: &Particulars, earlier: &Earlier) -> Option<Finding> {
    let before = &earlier.particulars.parents;
    let (found, expected) = (now.parents.first()?, before.first()?);
    let is_archive = |id: &ObjectId| Some(&id.value) == outcome.archive_id.as_ref();
    let same = |(a, b): (&ObjectId, &ObjectId)| a.matches(b) || (is_archive(a) && is_archive(b));
    if now.parents.iter().any(|a| before.iter().any(|b| same((a, b)))) {
        return None;
    }
    Some(
        SERIES_MOVED
            .finding("moved")
            .at(&entry.path)
            .with("found", found.to_string())
            .with("expected", expected.to_string()),
    )
}

fn renamed(entry: &Entry, now: &Particulars, earlier: &Earlier) -> Option<Finding> {
    let (found, expected) = (now.folder.as_deref()?, earlier.particulars.folder.as_deref()?);
    let (_, name) = earlier.delivery.as_ref().filter(|_| found != expected)?;
    let finding = FOLDER_RENAMED.finding("renamed").at(&entry.path);
    Some(finding.with("found", found).with("expected", expected).with("name", name.as_str()))
}

fn redescribed(now: &Particulars, earlier: &Earlier) -> Option<Finding> {
    let (found, first) = (now.metadata.as_ref()?, earlier.particulars.metadata.as_ref()?);
    let (_, name) = earlier.delivery.as_ref()?;
    let finding = match earlier.particulars.standard {
        Some(standard) if Some(standard) != now.standard => {
            METADATA_IGNORED.finding("other-standard").with("standard", standard.to_string())
        }
        _ => {
            let elements = found.keys().chain(first.keys()).filter(|&element| found.get(element) != first.get(element));
            let elements: BTreeSet<_> = elements.map(String::as_str).collect();
            METADATA_IGNORED.finding("differs").element(elements.first()?).with("elements", Value::all_of(elements))
        }
    };
    Some(finding.with("name", name.as_str()))
}

/// The topmost series with nothing but series below it. An entry whose level is unknown may be a
/// dossier, and an export without any dossier has a finding of its own.
fn unneeded_series(outcome: &Outcome) -> Vec<Finding> {
    if !outcome.complete || outcome.findings.counts().iter().any(|counted| counted.rule == "dossier-missing") {
        return Vec::new();
    }
    let mut is_needed: Vec<_> =
        outcome.entries.iter().map(|entry| !entry.level.is_some_and(Level::is_grouping)).collect();
    for (number, entry) in outcome.entries.iter().enumerate().rev() {
        if let Some(parent) = entry.parent.filter(|_| is_needed[number]) {
            is_needed[parent as usize] = true;
        }
    }
    let is_reported =
        |number: u32| !is_needed[number as usize] && outcome.entries[number as usize].level == Some(Level::Series);
    outcome
        .on_levels(|level| level == Level::Series)
        .filter(|&(number, _, entry)| is_reported(number) && !entry.parent.is_some_and(is_reported))
        .map(|(_, _, entry)| {
            let identifier =
                entry.identifiers.first().map_or_else(|| entry.path.name_text().into(), ToString::to_string);
            SERIES_UNNEEDED.finding("empty").at(&entry.path).with("identifier", identifier)
        })
        .collect()
}

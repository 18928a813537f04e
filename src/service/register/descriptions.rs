//! Compares an archive or series that is sent again with its earlier descriptions (§15).

use std::collections::{BTreeSet, HashMap, HashSet};

use serde::{Deserialize, Serialize};
use sqlx::AnyConnection;
use unicode_normalization::UnicodeNormalization;

use super::{
    origins::OriginDelivery,
    queries::{self, Found, Object, Place},
};
use crate::{
    export::{
        checker::{
            Entry, Outcome,
            repeats::{Class, Earlier, Key},
        },
        model::{Isil, Level, ObjectId, Standard, key},
        rules::{Finding, Value, supplement::*},
        sidecar::Metadata,
    },
    service::{database::Result, delivery::Kind},
};

/// What is kept of an archive or series to compare a later description with. This is a stored format.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Particulars {
    standard: Option<Standard>,
    folder: Option<String>,
    metadata: Option<Metadata>,
}

impl Particulars {
    pub fn of(outcome: &Outcome, entry: &Entry) -> Self {
        Self {
            standard: outcome.standard,
            folder: Some(entry.path.name_text().nfc().collect()),
            metadata: entry.metadata.as_deref().cloned(),
        }
    }
}

/// The identifiers of the folder above an entry or, for the top folder, of what it says it is part of.
pub fn parents<'a>(outcome: &'a Outcome, entry: &Entry) -> &'a [ObjectId] {
    outcome.parent_of(entry).map_or(&outcome.part_of, |parent| &parent.identifiers)
}

/// An archive is known by its number, whoever is named as the source of that.
pub fn archive_in_any_source(outcome: &Outcome) -> Option<ObjectId> {
    outcome.archive_id.clone().map(|value| ObjectId { value, source: None })
}

/// What the register says of the archive and series in an export.
pub struct Descriptions {
    /// By the number of the export's entry.
    in_force: HashMap<u32, Place>,
    objects: HashMap<Place, Object>,
    /// From the first description that gives one.
    parents: HashMap<u32, ObjectId>,
    /// What has the identifiers of those parents.
    found_parents: Found,
}

impl Descriptions {
    pub async fn read(connection: &mut AnyConnection, archive: i64, outcome: &Outcome, found: &Found) -> Result<Self> {
        let all = found.known.all().iter().filter(|earlier| earlier.class == Class::Grouping);
        let all = queries::objects(connection, all.map(|earlier| earlier.details).collect(), false).await?;
        let parent_at = |place: Place| all.get(&place)?.parent.as_ref();
        let itself = archive_in_any_source(outcome);
        let is_archive =
            |earlier: &&Earlier<Place>| all.get(&earlier.details).is_some_and(|it| it.level == Level::Archive);
        let archives: Vec<_> = found.known.groupings(itself.as_slice()).filter(is_archive).collect();
        let (mut in_force, mut parents) = (HashMap::new(), HashMap::new());
        for (number, _, entry) in outcome.registrable().filter(|(_, class, _)| *class == Class::Grouping) {
            let also = if entry.level == Some(Level::Archive) { &archives[..] } else { &[] };
            let earlier = || found.known.groupings(&entry.identifiers).chain(also.iter().copied());
            in_force.extend(found.in_force(earlier()).map(|place| (number, place)));
            let placed = found.in_force(earlier().filter(|earlier| parent_at(earlier.details).is_some()));
            parents.extend(placed.and_then(parent_at).map(|parent| (number, parent.clone())));
        }
        let objects = queries::objects(connection, in_force.values().copied().collect(), true).await?;
        let wanted = parents.values().map(Key::of).collect();
        let found_parents = queries::find(connection, archive, wanted, Class::Content).await?;
        Ok(Self { in_force, objects, parents, found_parents })
    }

    /// `stranger` is the sender, if it may not read this archive.
    pub fn changes(&self, outcome: &Outcome, kind: Kind, stranger: Option<&Isil>, found: &Found) -> Vec<Finding> {
        let mut findings = Vec::new();
        let mut folders = HashMap::new();
        for (number, _, entry) in outcome.registrable() {
            let (Some(&place), Some(level)) = (self.in_force.get(&number), entry.level) else { continue };
            let folder = folders.entry(entry.parent).or_insert_with(|| Folder::above(outcome, entry, found));
            let before = self
                .parents
                .get(&number)
                .filter(|before| level == Level::Series && !folder.is(before, outcome, &self.found_parents));
            let mut changes =
                Vec::from_iter(before.and_then(|before| moved(outcome, entry, before, stranger.is_some())));

            if let Some((delivery, first)) = found.origin_at(place).delivery.as_ref().zip(self.objects.get(&place)) {
                let (now, first) = (Particulars::of(outcome, entry), &first.particulars);
                let delivery = Some(delivery).filter(|it| stranger.is_none() || stranger == it.sender.as_ref());
                changes.extend(renamed(entry, &now, first, delivery));
                // An initial export's description takes the place of those that await release.
                let notice = delivery.filter(|_| kind == Kind::Supplement).and_then(|it| redescribed(&now, first, it));
                changes.extend(notice.map(|notice| notice.at(entry.sidecar_path())));
            }
            let is_known = |id: &&ObjectId| found.known.matching(id).any(|earlier| earlier.class == Class::Grouping);
            let identifier = entry
                .identifiers
                .iter()
                .find(is_known)
                .or(entry.identifiers.first())
                .map(ToString::to_string)
                .unwrap_or_default();
            findings
                .extend(changes.into_iter().map(|it| it.with("level", level).with("identifier", identifier.as_str())));
        }
        findings
    }
}

/// What an entry of the export is part of, in all the ways in which that can be named.
struct Folder<'a> {
    values: HashSet<std::borrow::Cow<'a, str>>,
    keys: HashSet<Key<'a>>,
    /// The register's objects that it matches. They may have further identifiers.
    places: HashSet<Place>,
}

impl<'a> Folder<'a> {
    fn above(outcome: &'a Outcome, entry: &Entry, found: &Found) -> Self {
        let ids = parents(outcome, entry);
        let keys: HashSet<_> = ids.iter().map(Key::of).collect();
        let places = ids.iter().flat_map(|id| found.known.matching(id)).map(|earlier| earlier.details).collect();
        Self { values: keys.iter().map(|key| key.value.clone()).collect(), keys, places }
    }

    fn is(&self, other: &ObjectId, outcome: &Outcome, found: &Found) -> bool {
        let wanted = Key::of(other);
        let is_archive = outcome.archive_id.as_ref().is_some_and(|archive| key(archive.as_str()) == wanted.value);
        let in_any_source = Key { value: wanted.value.clone(), source: "".into() };
        ((is_archive || wanted.source.is_empty()) && self.values.contains(&*wanted.value))
            || self.keys.contains(&wanted)
            || self.keys.contains(&in_any_source)
            || found.known.matching(other).any(|earlier| self.places.contains(&earlier.details))
    }
}

/// A top folder that names no parent has not moved.
fn moved(outcome: &Outcome, entry: &Entry, before: &ObjectId, is_for_stranger: bool) -> Option<Finding> {
    let finding = match is_for_stranger {
        true => SERIES_MOVED.finding("elsewhere"),
        false => SERIES_MOVED.finding("moved").with("expected", before.to_string()),
    };
    Some(finding.at(&entry.path).with("found", parents(outcome, entry).first()?.to_string()))
}

/// Without `delivery`, the sender may not learn the earlier name.
fn renamed(
    entry: &Entry,
    now: &Particulars,
    first: &Particulars,
    delivery: Option<&OriginDelivery>,
) -> Option<Finding> {
    let (found, expected) = (now.folder.as_deref()?, first.folder.as_deref()?);
    let finding = match delivery {
        _ if found == expected => return None,
        Some(delivery) => {
            FOLDER_RENAMED.finding("renamed").with("expected", expected).with("name", delivery.name.as_str())
        }
        None => FOLDER_RENAMED.finding("another-sender"),
    };
    Some(finding.at(&entry.path).with("found", found))
}

fn redescribed(now: &Particulars, first: &Particulars, delivery: &OriginDelivery) -> Option<Finding> {
    let (found, expected) = (now.metadata.as_ref()?, first.metadata.as_ref()?);
    let finding = match first.standard {
        Some(standard) if Some(standard) != now.standard => {
            METADATA_IGNORED.finding("other-standard").with("standard", standard.to_string())
        }
        _ => {
            let elements =
                found.keys().chain(expected.keys()).filter(|&element| found.get(element) != expected.get(element));
            let elements: BTreeSet<_> = elements.map(String::as_str).collect();
            METADATA_IGNORED.finding("differs").element(elements.first()?).with("elements", Value::all_of(elements))
        }
    };
    Some(finding.with("name", delivery.name.as_str()))
}

/// The topmost series with nothing but series below it. An entry whose level is unknown may be a
/// dossier, and an export without any dossier has a finding of its own.
pub fn unneeded_series(outcome: &Outcome) -> Vec<Finding> {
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
        .registrable()
        .filter(|&(number, _, entry)| is_reported(number) && !entry.parent.is_some_and(is_reported))
        .map(|(_, _, entry)| {
            let identifier =
                entry.identifiers.first().map_or_else(|| entry.path.name_text().into(), ToString::to_string);
            SERIES_UNNEEDED.finding("empty").at(&entry.path).with("identifier", identifier)
        })
        .collect()
}

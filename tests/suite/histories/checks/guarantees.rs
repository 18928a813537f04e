//! The guarantees of docs/register.md, held against what was sent and what the service shows.
//!
//! These checks do not use the model, so they also catch a mistake that it shares with the service.
//! Guarantee 7 is checked by bringing every history to an end, and 9 is no matter of histories.

use crate::histories::step::Sender;
use crate::histories::tree::{Id, Level, Object, Tree};
use crate::histories::world::{Archive, Listed, Package, summary};

/// The archive after a step.
pub struct Evidence<'a> {
    pub archive: &'a Archive,
    /// What the service lists of the register.
    pub listed: &'a [Listed],
    pub readers: &'a [Sender],
    /// Those that staff registered.
    pub registered: &'a [Sender],
    /// The deliveries that were accepted before the step.
    pub accepted_before: &'a [usize],
    /// The deliveries that were neither sealed nor released before the step, so that their package is of now.
    pub unpacked_before: &'a [usize],
}

impl Evidence<'_> {
    pub fn broken_guarantees(&self) -> Vec<String> {
        let faults = [
            (1, self.delivered_twice()),
            (2, self.another_archive()),
            (3, self.fresh_packages().find_map(|package| self.ahead_of_its_parent(package))),
            (4, self.fresh_packages().find_map(|package| self.wrongly_marked(package))),
            (5, self.overtaken()),
            (6, self.not_handed_over_once()),
            (8, self.read_by_a_stranger()),
        ];
        faults.into_iter().filter_map(|(number, fault)| Some(format!("Guarantee {number}: {}", fault?))).collect()
    }

    fn tree(&self, number: usize) -> &Tree {
        &self.archive.sent[number].upload.tree
    }

    fn with_status(&self, statuses: &[&str]) -> Vec<usize> {
        (0..self.archive.sent.len()).filter(|&number| statuses.contains(&self.archive.sent[number].status())).collect()
    }

    fn holdings(&self) -> impl Iterator<Item = &Listed> {
        self.listed.iter().filter(|row| row.delivery.is_none())
    }

    fn delivered_twice(&self) -> Option<String> {
        let held_level = |level| if level == Level::File { Level::LooseFile } else { level };
        let mut claims: Vec<_> = self.holdings().map(|row| (&row.id, held_level(row.level), None)).collect();
        for number in self.with_status(&["accepted", "released"]) {
            for object in self.tree(number).registered().filter(|object| object.level != Level::File) {
                claims.extend(object.ids.iter().map(|id| (id, object.level, Some(number))));
            }
        }
        let pairs = claims.iter().flat_map(|a| claims.iter().map(move |b| (a, b)));
        let (a, b) = pairs.into_iter().find(|((id, level, place), (other_id, other_level, other_place))| {
            let are_mdto = id.source.is_some() && other_id.source.is_some();
            let come_once = !level.is_grouping() && (are_mdto || !other_level.is_grouping());
            // Staff may list, without a source, a value that the e-Depot was given with one. That hands nothing over.
            let is_listed_later = |held: &Id, by: &Option<usize>, other: &Id, delivery: &Option<usize>| {
                let is_released = delivery.is_some_and(|number| self.archive.sent[number].status() == "released");
                by.is_none() && held.source.is_none() && other.source.is_some() && is_released
            };
            let is_harmless =
                is_listed_later(id, place, other_id, other_place) || is_listed_later(other_id, other_place, id, place);
            place != other_place && id.matches(other_id) && come_once && !is_harmless
        })?;
        Some(format!("one identifier is in two places (None is the holdings): {a:?} and {b:?}"))
    }

    fn another_archive(&self) -> Option<String> {
        let mut taken_in = self.with_status(&["accepted", "released"]).into_iter();
        let number = taken_in.find(|&number| self.tree(number).holds_another_archive())?;
        Some(format!("delivery {number} holds another archive, and was accepted"))
    }

    fn fresh_packages(&self) -> impl Iterator<Item = &Package> {
        self.archive.packages.iter().filter(|it| it.is_whole && self.unpacked_before.contains(&it.delivery))
    }

    /// Whether the holdings or an earlier package had a folder for which `wanted` holds.
    fn e_depot_had(&self, package: &Package, wanted: impl Fn(&Object) -> bool) -> bool {
        let packed_at =
            |it: &Package| it.manifest["packedAt"].as_str().map(|at| at.parse::<jiff::Timestamp>().unwrap());
        let object = |level, ids| Object::row(level, ids, Vec::new());
        let is_held = self
            .holdings()
            .any(|row| wanted(&object(row.level, vec![row.id.clone()])) || wanted(&object(Level::Archive, Vec::new())));
        let mut earlier = self.archive.packages.iter().filter(|other| packed_at(other) < packed_at(package));
        is_held || earlier.any(|other| self.tree(other.delivery).objects.iter().any(&wanted))
    }

    fn ahead_of_its_parent(&self, package: &Package) -> Option<String> {
        let (number, parent) = (package.delivery, self.tree(package.delivery).part_of()?);
        if self.e_depot_had(package, |had| had.is_meant_by(parent)) {
            return None;
        }
        let mut others = self.with_status(&["accepted", "released"]);
        others.retain(|other| self.accepted_before.contains(other));
        let describers = |id: &Id| others.iter().copied().filter(|&other| self.tree(other).describes(id)).collect();
        let wholes: Vec<usize> = describers(parent);
        // Of deliveries that are part of each other, one has to go first.
        let mut above = wholes.clone();
        for _ in &others {
            above = above.iter().filter_map(|&it| self.tree(it).part_of()).flat_map(describers).collect();
            above.sort_unstable();
            above.dedup();
            if above.contains(&number) {
                return None;
            }
        }
        Some(format!("delivery {number} left ahead of {parent:?}, which delivery {} describes", wholes.first()?))
    }

    fn wrongly_marked(&self, package: &Package) -> Option<String> {
        let marks = summary(&package.manifest).already_in_e_depot;
        let truth = |grouping| self.e_depot_had(package, |had| had.is_same_grouping(grouping));
        let wrong = self.tree(package.delivery).groupings().find(|it| marks.get(&it.path) != Some(&truth(it)))?;
        let (number, mark) = (package.delivery, marks.get(&wrong.path));
        Some(format!("the package of delivery {number} says alreadyInEDepot {mark:?} of {wrong:?}"))
    }

    fn overtaken(&self) -> Option<String> {
        let waiting = *self.with_status(&["checking", "failed"]).first()?;
        let judged = (waiting..self.archive.sent.len()).find(|&later| self.archive.sent[later].findings.is_some())?;
        Some(format!("delivery {judged} has its verdict, and the earlier delivery {waiting} has none yet"))
    }

    fn not_handed_over_once(&self) -> Option<String> {
        self.archive.sent.iter().enumerate().find_map(|(number, sent)| {
            let packages = self.archive.packages.iter().filter(|package| package.delivery == number);
            let are_whole: Vec<_> = packages.map(|package| package.is_whole).collect();
            match (sent.status(), &are_whole[..]) {
                ("released" | "accepted", [true]) => None,
                (status, []) if status != "released" => None,
                (status, _) => Some(format!("delivery {number} is {status}; its packages are whole: {are_whole:?}")),
            }
        })
    }

    fn read_by_a_stranger(&self) -> Option<String> {
        let sent = &self.archive.sent;
        let has_a_right = |reader: Sender| {
            let mut own = sent.iter().filter(|it| it.upload.sender == reader);
            let opened_or_was_given = own.any(|it| it.shown["kind"] == "initial" || it.status() == "released");
            if self.registered.is_empty() { opened_or_was_given } else { self.registered.contains(&reader) }
        };
        if let Some(reader) = self.readers.iter().find(|reader| !has_a_right(reader)) {
            return Some(format!("{reader} reads the archive, and neither opened it nor was given it"));
        }
        sent.iter().enumerate().find_map(|(number, own)| {
            let rules = own.serious_rules();
            let is_stranger = rules.contains("archive-unclaimed") || rules.contains("archive-owner");
            let findings = is_stranger.then(|| serde_json::json!(own.findings).to_string())?;
            let named =
                sent.iter().position(|it| it.upload.sender != own.upload.sender && findings.contains(&it.id))?;
            Some(format!("the findings of delivery {number} name delivery {named}, of another sender"))
        })
    }
}

//! Which delivery may leave, and what its manifest says.

use std::collections::BTreeMap;

use super::{Container, Model, Status};
use crate::histories::step::Outage;
use crate::histories::tree::{ARCHIVE_PREFIX, Id};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Manifest {
    pub is_initial: bool,
    /// By the path of each archive and series.
    pub already_in_e_depot: BTreeMap<String, bool>,
}

impl Model {
    /// The state after the service has taken a release one stage further, if it can.
    pub(super) fn after_release_work(&self, number: usize) -> Option<Self> {
        let delivery = &self.deliveries[number];
        if self.outage == Some(Outage::Inbox) || delivery.is_in_doubt || !self.is_due(number) {
            return None;
        }
        let mut next = self.clone();
        next.deliveries[number].manifest = None;
        if delivery.is_sealed() {
            // The seal is lifted if another delivery now has to go first, or the manifest has become untrue.
            if next.waits_for(number).is_none() && delivery.manifest == Some(self.manifest(number)) {
                return (!delivery.is_obstructed).then(|| self.after_handover(number));
            }
        } else if delivery.container == Container::Spoilt {
            next.deliveries[number].container = Container::KnownSpoilt;
        } else {
            next.deliveries[number].manifest = Some(self.manifest(number));
        }
        Some(next)
    }

    /// Whether the service should be trying to release it.
    pub fn is_due(&self, number: usize) -> bool {
        let delivery = &self.deliveries[number];
        let is_clean = delivery.verdict.as_ref().is_some_and(|verdict| verdict.rules.is_empty());
        let is_automatic = self.auto_release && is_clean && !delivery.is_left_to_staff;
        (delivery.is_requested || delivery.is_sealed() || is_automatic) && self.may_leave(number)
    }

    pub fn may_leave(&self, number: usize) -> bool {
        let delivery = &self.deliveries[number];
        let is_sound = delivery.container != Container::KnownSpoilt && !delivery.totals_differ;
        delivery.is_sealed() || (delivery.status == Status::Accepted && is_sound && self.waits_for(number).is_none())
    }

    pub(super) fn after_handover(&self, number: usize) -> Self {
        let mut next = self.clone();
        if self.senders().is_empty() {
            next.owner = Some(self.deliveries[number].upload.sender);
        }
        next.deliveries[number].status = Status::Released;
        next.released.push(number);
        next
    }

    fn manifest(&self, number: usize) -> Manifest {
        let groupings = self.deliveries[number].tree().groupings();
        let marks = groupings.map(|it| (it.path.clone(), self.e_depot_has(|had| had.is_same_grouping(it))));
        Manifest { is_initial: self.e_depot_is_empty(), already_in_e_depot: marks.collect() }
    }

    /// The first delivery that has to leave before this accepted one.
    pub fn waits_for(&self, number: usize) -> Option<usize> {
        let groupings = self.deliveries[number].tree().groupings();
        let lacking: Vec<_> = groupings.filter(|it| !self.e_depot_has(|had| had.is_same_grouping(it))).collect();
        self.order_of_release().into_iter().take_while(|&before| before != number).find(|&before| {
            let mut described = self.deliveries[before].tree().groupings();
            described.any(|theirs| lacking.iter().any(|ours| ours.is_same_grouping(theirs)))
                || self.is_part_of(number, before)
        })
    }

    fn order_of_release(&self) -> Vec<usize> {
        let mut rest = self.numbers(|delivery| delivery.status == Status::Accepted);
        rest.sort_by_key(|&number| (!self.deliveries[number].is_sealed(), !self.deliveries[number].is_initial()));
        let mut order: Vec<usize> = Vec::new();
        while !rest.is_empty() {
            let is_in = |id: &Id, others: &[usize]| others.iter().any(|&it| self.deliveries[it].tree().describes(id));
            let is_ready = |&number: &usize| {
                let is_settled = |whole: &Id| is_in(whole, &order) || !is_in(whole, &rest);
                self.deliveries[number].is_sealed() || self.lacking_wholes(number).iter().all(is_settled)
            };
            let next = rest.iter().position(is_ready);
            let next = next.or_else(|| rest.iter().position(|&number| self.is_part_of_itself(number, &rest)));
            order.push(rest.remove(next.expect("deliveries that all wait form a circle")));
        }
        order
    }

    /// What a delivery is part of, and the e-Depot lacks: the parent of its top folder, and the archive.
    fn lacking_wholes(&self, number: usize) -> Vec<Id> {
        let tree = self.deliveries[number].tree();
        let wholes = tree.part_of().cloned().into_iter().chain([Id::new(ARCHIVE_PREFIX, None)]);
        wholes.filter(|id| !tree.describes(id) && !self.e_depot_has(|had| had.is_meant_by(id))).collect()
    }

    pub fn is_part_of(&self, part: usize, whole: usize) -> bool {
        self.lacking_wholes(part).iter().any(|id| self.deliveries[whole].tree().describes(id))
    }

    /// Whether it is, by way of deliveries in `among`.
    pub fn is_part_of_itself(&self, number: usize, among: &[usize]) -> bool {
        let mut reached = vec![number];
        among.iter().any(|_| {
            let is_reached = |&whole: &usize| reached.iter().any(|&part| self.is_part_of(part, whole));
            reached = among.iter().copied().filter(is_reached).collect();
            reached.contains(&number)
        })
    }
}

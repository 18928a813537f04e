//! The verdict on the delivery that is first in line.

use std::collections::BTreeSet;

use super::register::{has_moved, is_renamed, repeated};
use super::{Container, Model, Status};
use crate::histories::step::{Outage, Upload};
use crate::histories::tree::{Level, Object, Tree};

const WARNINGS: [&str; 4] = ["archive-unclaimed", "dossier-extended", "folder-renamed", "parent-unknown"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Verdict {
    /// `None` for an export that is not compared with the register. It may break more rules than are listed.
    pub kind: Option<&'static str>,
    /// Of its errors and warnings.
    pub rules: BTreeSet<&'static str>,
}

impl Verdict {
    pub fn accepts(&self) -> bool {
        self.rules.iter().all(|rule| WARNINGS.contains(rule))
    }
}

impl Model {
    /// `None` if no verdict can be given now.
    pub(super) fn after_next_verdict(&self) -> Option<Self> {
        let number = self.first_in_line()?;
        let delivery = &self.deliveries[number];
        if delivery.container != Container::Whole || !self.can_scan(delivery.tree()) {
            return None;
        }
        let (mut next, verdict) = (self.clone(), self.verdict(&delivery.upload));
        if verdict.accepts() && self.register().is_empty() {
            next.owner = Some(delivery.upload.sender);
        }
        next.deliveries[number].status = if verdict.accepts() { Status::Accepted } else { Status::Rejected };
        next.deliveries[number].verdict = Some(verdict);
        Some(next)
    }

    pub fn can_scan(&self, tree: &Tree) -> bool {
        self.outage != Some(Outage::Scanner) && self.scanner_chokes_on.as_ref() != Some(&tree.label)
    }

    fn verdict(&self, upload: &Upload) -> Verdict {
        let (tree, senders, register) = (&upload.tree, self.senders(), self.register());
        if tree.holds_another_archive() {
            return Verdict { kind: None, rules: ["container-name-archive"].into() };
        }
        if !senders.is_empty() && !senders.contains(&upload.sender) {
            return Verdict { kind: None, rules: ["archive-owner"].into() };
        }
        if register.is_empty() {
            return Verdict { kind: Some("initial"), rules: BTreeSet::new() };
        }

        let is_initial = tree.describes_the_archive() && self.lacks_its_initial_export();
        let parent = tree.part_of().filter(|parent| !parent.is_archive_number());
        let parents = register.iter().map(|row| row.object).filter(|it| parent.is_some_and(|id| it.is_meant_by(id)));
        let parents: Vec<_> = parents.map(|parent| parent.level).collect();
        let findings = [
            ("already-delivered", tree.registered().any(|object| !repeated(&register, object).is_empty())),
            ("series-moved", tree.groupings().any(|object| has_moved(&register, object))),
            ("series-unneeded", !is_initial && tree.groupings().any(|object| is_empty_series(tree, object))),
            ("folder-renamed", tree.groupings().any(|object| is_renamed(&register, object))),
            ("parent-unknown", parent.is_some() && parents.is_empty()),
            ("dossier-extended", !parents.is_empty() && !parents.iter().any(|level| level.is_grouping())),
            ("archive-unclaimed", senders.is_empty() && !upload.by_staff),
        ];
        Verdict {
            kind: Some(if is_initial { "initial" } else { "supplement" }),
            rules: findings.into_iter().filter_map(|(rule, is_found)| is_found.then_some(rule)).collect(),
        }
    }

    fn lacks_its_initial_export(&self) -> bool {
        let mut accepted = self.deliveries.iter().filter(|delivery| delivery.status == Status::Accepted);
        self.e_depot_is_empty() && !accepted.any(|delivery| delivery.is_initial() || delivery.is_sealed())
    }
}

pub fn is_empty_series(tree: &Tree, series: &Object) -> bool {
    let mut inside = tree.objects.iter().filter(|object| object.is_inside(series));
    series.level == Level::Series && inside.all(|object| object.level.is_grouping())
}

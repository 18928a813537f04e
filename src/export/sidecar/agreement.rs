//! Holds the elements of one sidecar against the profile. Whether an element that it lacks is
//! inherited is for [`crate::export::profile::Survey`] to say, which sees the whole tree.

use super::{Context, findings::Findings, tree::Node};
use crate::export::{
    model::Standard,
    profile::{Demand, Facts, Profile},
    rules::Finding,
};

pub struct Agreement<'c> {
    profile: &'c Profile,
    standard: Standard,
    /// These have a bit for each of the profile's requirements.
    met: u64,
    triggered: u64,
    /// The level may come later in the sidecar, and decides which of these count.
    pending: Vec<Pending<'c>>,
    per_demand: usize,
    counts: Vec<usize>,
}

struct Pending<'c> {
    demand: &'c Demand,
    at: usize,
    finding: Finding,
}

impl<'c> Agreement<'c> {
    pub fn new(context: &Context<'c>, standard: Standard) -> Self {
        let per_demand = context.limits.findings_per_sidecar.max(1).saturating_add(1);
        Self {
            profile: context.profile,
            standard,
            met: 0,
            triggered: 0,
            pending: Vec::new(),
            per_demand,
            counts: Vec::new(),
        }
    }

    pub fn visit(&mut self, node: Node) {
        let profile = self.profile;
        for (index, requirement) in profile.requirements().iter().enumerate() {
            let bit = 1 << index;
            if node.is_filled() && node.is_at(&requirement.demand.path) {
                self.met |= bit;
            }
            let Some(condition) = &requirement.when else { continue };
            if node.is_at(&condition.path) && node.value().is_some_and(|value| condition.values.contains(value)) {
                self.triggered |= bit;
            }
            if let Some(scope) = requirement.scope()
                && node.is_at(scope)
            {
                if self.triggered & !self.met & bit != 0 {
                    self.hold(index, &requirement.demand, node, || requirement.conditional_finding(condition, profile));
                }
                (self.met, self.triggered) = (self.met & !bit, self.triggered & !bit);
            }
        }
        for (index, constraint) in profile.constraints().iter().enumerate() {
            if node.is_at(&constraint.demand.path)
                && let Some(value) = node.value()
                && let Some(breach) = constraint.breach(value)
            {
                let index = profile.requirements().len() + index;
                self.hold(index, &constraint.demand, node, || constraint.finding(breach, value, profile));
            }
        }
    }

    fn hold(&mut self, index: usize, demand: &'c Demand, node: Node, finding: impl FnOnce() -> Finding) {
        self.counts.resize(self.counts.len().max(index + 1), 0);
        if demand.standards.contains(&self.standard) && self.counts[index] < self.per_demand {
            self.counts[index] += 1;
            self.pending.push(Pending { demand, at: node.at(), finding: finding() });
        }
    }

    pub fn finish(self, facts: &mut Facts, findings: &mut Findings) {
        (facts.met, facts.triggered) = (self.met, self.triggered);
        for Pending { demand, at, finding } in self.pending {
            if demand.applies_to(facts) {
                findings.add(at, demand.element(), || finding);
            }
        }
    }
}

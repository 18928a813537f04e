//! One archive as docs/register.md describes it.
//!
//! A step has an effect at once ([`Model::apply`]). After that the service goes on by itself with
//! verdicts and releases. Those can overtake each other, so a step may have more than one right
//! outcome ([`Model::outcomes`]).

mod holdings;
mod register;
mod release;
mod steps;
mod verdict;

use std::collections::{BTreeSet, HashSet};

pub use holdings::Holdings;
pub use release::Manifest;
pub use verdict::Verdict;

use super::step::{Outage, Sender, Upload};
use super::tree::Tree;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Model {
    /// In the order of arrival.
    pub deliveries: Vec<Delivery>,
    /// The released deliveries, in the order in which the e-Depot got them.
    pub released: Vec<usize>,
    pub holdings: Holdings,
    pub registered_senders: Vec<Sender>,
    /// The sender that opened the archive, or got it by a release.
    pub owner: Option<Sender>,
    pub auto_release: bool,
    pub outage: Option<Outage>,
    /// The label of the export on which the scanner hangs up.
    pub scanner_chokes_on: Option<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Delivery {
    pub upload: Upload,
    /// The minutes in the other names under which it was sent again.
    pub other_names: BTreeSet<u8>,
    pub status: Status,
    pub verdict: Option<Verdict>,
    pub container: Container,
    pub totals_differ: bool,
    pub is_requested: bool,
    pub is_obstructed: bool,
    /// From the moment at which its package is sealed.
    pub manifest: Option<Manifest>,
    /// Whether the inbox has lost all trace of its sealed package.
    pub is_in_doubt: bool,
    /// Staff said that the e-Depot does not have it, so it is not released automatically.
    pub is_left_to_staff: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// `checking` or `failed`
    Unjudged,
    Rejected,
    Accepted,
    Released,
    Withdrawn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Container {
    Whole,
    /// Damaged or lost, and the service has had no reason to look.
    Spoilt,
    KnownSpoilt,
    Purged,
}

impl Delivery {
    fn new(upload: Upload) -> Self {
        Self {
            upload,
            other_names: BTreeSet::new(),
            status: Status::Unjudged,
            verdict: None,
            container: Container::Whole,
            totals_differ: false,
            is_requested: false,
            is_obstructed: false,
            manifest: None,
            is_in_doubt: false,
            is_left_to_staff: false,
        }
    }

    pub fn tree(&self) -> &Tree {
        &self.upload.tree
    }

    pub fn is_in_register(&self) -> bool {
        matches!(self.status, Status::Accepted | Status::Released)
    }

    pub fn is_sealed(&self) -> bool {
        self.status == Status::Accepted && self.manifest.is_some()
    }

    pub fn is_initial(&self) -> bool {
        self.verdict.as_ref().is_some_and(|verdict| verdict.kind == Some("initial"))
    }

    pub fn is_spoilt(&self) -> bool {
        matches!(self.container, Container::Spoilt | Container::KnownSpoilt)
    }
}

impl Model {
    /// The numbers of the deliveries for which `wanted` holds.
    pub fn numbers(&self, wanted: impl Fn(&Delivery) -> bool) -> Vec<usize> {
        (0..self.deliveries.len()).filter(|&number| wanted(&self.deliveries[number])).collect()
    }

    /// The delivery whose verdict comes next.
    pub fn first_in_line(&self) -> Option<usize> {
        self.deliveries.iter().position(|delivery| delivery.status == Status::Unjudged)
    }

    /// The senders that may read the archive. If there are any, only they may deliver to it.
    pub fn senders(&self) -> Vec<Sender> {
        if self.registered_senders.is_empty() { Vec::from_iter(self.owner) } else { self.registered_senders.clone() }
    }

    /// Every state in which the service may come to rest.
    pub fn outcomes(&self) -> Vec<Self> {
        let (mut open, mut seen, mut at_rest) = (vec![self.clone()], HashSet::new(), Vec::new());
        while let Some(state) = open.pop() {
            let releases = (0..state.deliveries.len()).filter_map(|number| state.after_release_work(number));
            let next: Vec<_> = state.after_next_verdict().into_iter().chain(releases).collect();
            if next.is_empty() {
                at_rest.push(state);
            }
            open.extend(next.into_iter().filter(|next| seen.insert(next.clone())));
        }
        at_rest
    }
}

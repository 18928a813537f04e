//! The order in which an archive's accepted deliveries go to the e-Depot.
//!
//! A delivery only ever waits for one before it in a single order, so no two wait for each other.

use std::collections::VecDeque;

/// The deliveries that describe something that the e-Depot does not have, by their place in the list.
pub type Describers<'a> = &'a [usize];

/// An accepted delivery.
#[derive(Default)]
pub struct Pending<'a> {
    /// Its package may be in the e-Depot already, so nothing can go before it.
    pub is_sealed: bool,
    /// For each thing that it is part of. The first of those describers has to be released before it.
    pub needs: Vec<Describers<'a>>,
    /// For each archive or series that it describes. Only the first to leave can bring that as new.
    pub shares: Vec<Describers<'a>>,
}

/// For each delivery, the one that it waits for. They are given in the order that is preferred.
pub fn waits(all: &[Pending]) -> Vec<Option<usize>> {
    let turns = turns(all);
    let waits_for = |(this, pending): (usize, &Pending)| {
        let others = pending.needs.iter().chain(&pending.shares).copied().flatten().copied();
        others.min_by_key(|&other| turns[other]).filter(|&first| turns[first] < turns[this] && !pending.is_sealed)
    };
    all.iter().enumerate().map(waits_for).collect()
}

/// Each delivery's place in the order.
fn turns(all: &[Pending]) -> Vec<Option<usize>> {
    let mut rest: Vec<_> = (0..all.len()).collect();
    rest.sort_by_key(|&this| !all[this].is_sealed);
    let (mut rest, mut turns) = (VecDeque::from(rest), vec![None; all.len()]);
    while let Some(&first) = rest.front() {
        // A delivery without a turn that describes something which `this` is part of and nothing has brought.
        let lacks = |this: usize| {
            let is_unmet = |describers: &&Describers| {
                !all[this].is_sealed && describers.iter().all(|&other| turns[other].is_none())
            };
            all[this]
                .needs
                .iter()
                .filter(is_unmet)
                .find_map(|describers| describers.iter().copied().find(|&other| other != this))
        };
        let next = rest.iter().copied().find(|&this| lacks(this).is_none()).unwrap_or_else(|| {
            // All that are left lack one another. After as many steps as there are, a walk is in a circle.
            let walk = || std::iter::successors(Some(first), |&this| lacks(this));
            walk().skip(rest.len()).take(rest.len()).min().unwrap_or(first)
        });
        turns[next] = Some(all.len() - rest.len());
        let place = rest.iter().position(|&this| this == next).unwrap_or(0);
        rest.remove(place);
    }
    turns
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pending<'a>(needs: &[Describers<'a>], shares: &[Describers<'a>]) -> Pending<'a> {
        Pending { is_sealed: false, needs: needs.into(), shares: shares.into() }
    }

    #[test]
    fn a_part_goes_behind_its_whole_even_if_it_came_first() {
        let (archive, series): (Describers, Describers) = (&[1], &[0, 1]);
        assert_eq!(waits(&[pending(&[archive], &[series]), pending(&[], &[archive, series])]), [Some(1), None]);
    }

    #[test]
    fn a_circle_is_broken_at_its_earliest_and_not_at_what_hangs_from_it() {
        assert_eq!(
            waits(&[pending(&[&[2]], &[]), pending(&[&[2]], &[]), pending(&[&[1]], &[])]),
            [Some(2), None, Some(1)]
        );
    }

    #[test]
    fn whatever_they_need_no_deliveries_wait_for_each_other() {
        let mut random = fastrand::Rng::with_seed(11);
        for _ in 0..2000 {
            let count = random.usize(1..7);
            let things: Vec<Vec<_>> = (0..4).map(|_| (0..count).filter(|_| random.u8(..3) == 0).collect()).collect();
            let delivery = |this| Pending {
                is_sealed: random.u8(..8) == 0,
                needs: things.iter().filter(|_| random.u8(..3) == 0).map(Vec::as_slice).collect(),
                shares: things.iter().filter(|describers| describers.contains(&this)).map(Vec::as_slice).collect(),
            };
            let all: Vec<_> = (0..count).map(delivery).collect();
            let waits = waits(&all);
            for this in 0..count {
                assert!(std::iter::successors(Some(this), |&this| waits[this]).nth(count).is_none(), "{waits:?}");
            }
            for describers in &things {
                let free = describers.iter().filter(|&&this| waits[this].is_none() && !all[this].is_sealed);
                assert!(free.count() <= 1, "two packages would bring one series as new");
            }
        }
    }
}

//! Draws the outages and kills, which hit all histories on one service.

use fastrand::Rng;

use crate::histories::step::Outage;

/// A number of turns in the same circumstances. In a turn, a history may take a step.
pub struct Period {
    pub outage: Option<Outage>,
    pub turns: usize,
    /// Whether one more turn follows, whose work is cut short by `kill -9`.
    pub ends_in_a_kill: bool,
}

/// Each outage once, in either order, with calm before and after.
pub fn periods(seed: u64) -> Vec<Period> {
    let mut rng = Rng::with_seed(seed);
    let mut outages = [Outage::Scanner, Outage::Inbox];
    rng.shuffle(&mut outages);
    let mut periods = Vec::new();
    for outage in [None, Some(outages[0]), None, Some(outages[1]), None] {
        // The scanner may be away from the start. The inbox only matters once something is accepted.
        let is_first_of_all = periods.is_empty() && outages[0] == Outage::Scanner;
        let turns = match outage {
            None if is_first_of_all => rng.usize(0..=4),
            None => rng.usize(3..=5),
            Some(_) => rng.usize(2..=3),
        };
        periods.push(Period { outage, turns, ends_in_a_kill: false });
    }
    for _ in 0..2 {
        // A service that starts makes its inbox, which would end that outage.
        let others: Vec<_> = periods.iter_mut().filter(|period| period.outage != Some(Outage::Inbox)).collect();
        rng.choice(others).unwrap().ends_in_a_kill = true;
    }
    periods
}

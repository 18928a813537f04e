//! Runs many histories on one service. They meet at each outage and each kill.

use std::sync::Mutex;
use std::thread;

use super::history::History;
use super::random;
use super::world::World;
use crate::support::Db;

const SIZE: u64 = 50;
/// Enough to keep the service busy while some histories wait for a retry.
const AT_ONCE: usize = 12;

/// Seeds 1 to 50 are batch 1. Its number gives the outages, so a history that is replayed alone meets the same.
pub fn number(seed: u64) -> u64 {
    seed.div_ceil(SIZE)
}

pub fn run(db: Db, seeds: &[u64]) -> Vec<History> {
    let mut world = World::start(db);
    let mut histories: Vec<_> = seeds.iter().map(|&seed| History::new(seed)).collect();
    for (place, period) in random::periods(number(seeds[0])).into_iter().enumerate() {
        world.set_outage(period.outage);
        each(&mut histories, AT_ONCE, |history| {
            if place > 0 {
                history.meet(&world, period.outage);
            }
            (0..period.turns).for_each(|_| history.attempt(|history| history.take_a_turn(&world)));
        });
        if period.ends_in_a_kill {
            each(&mut histories, seeds.len(), |history| history.begin_step_before_a_kill(&world));
            world.kill_and_restart();
            each(&mut histories, AT_ONCE, |history| history.check(&world));
        }
    }
    each(&mut histories, AT_ONCE, |history| history.drain(&world));
    histories
}

fn each(histories: &mut [History], at_once: usize, work: impl Fn(&mut History) + Sync) {
    let queue = Mutex::new(histories.iter_mut());
    let next = || queue.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..at_once {
            scope.spawn(|| std::iter::from_fn(next).for_each(|history| history.attempt(&work)));
        }
    });
}

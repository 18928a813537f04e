//! Seeded histories of one archive each, held against a model of the register after every step.
//!
//! `QZ_TEST_HISTORIES` sets their number and `QZ_TEST_SEED` the first seed. A failure prints its
//! seed and its steps; that seed with `QZ_TEST_HISTORIES=1` replays it.
//!
//! | Part | Job |
//! |---|---|
//! | `tree`, `step` | What an export holds, and what can happen to an archive |
//! | `random` | Draws exports, steps and outages from a seed |
//! | `model` | What docs/register.md says must come of a step |
//! | `world` | The real service with its scanner and inbox, and how a step is done there |
//! | `checks` | Holds what the service shows against the model, and against the guarantees |
//! | `history`, `batch` | Runs one history, and many on one service |
//! | `cases` | The situations that a run must have come across |

mod batch;
mod cases;
mod checks;
mod history;
mod model;
mod random;
mod step;
mod tree;
mod world;

use crate::support::*;

on_both_databases!(the_service_follows_the_model);

fn the_service_follows_the_model(db: Db) {
    let (first, count) = (env_number("QZ_TEST_SEED", 1), env_number("QZ_TEST_HISTORIES", 10));
    let seeds: Vec<u64> = (first..first + count).collect();

    let (mut tally, mut failed) = (cases::Tally::default(), Vec::new());
    for seeds in seeds.chunk_by(|&a, &b| batch::number(a) == batch::number(b)) {
        for history in batch::run(db, seeds) {
            tally.add(&history.cases);
            if let Some(report) = history.report() {
                println!("On {db:?}, {report}");
                failed.push(history.seed);
            }
        }
    }
    println!("Of {count} histories on {db:?}, this many came across each case:\n{tally}");
    assert!(failed.is_empty(), "the histories with these seeds failed: {failed:?}");
    tally.assert_enough_for(count);
}

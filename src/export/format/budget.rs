//! Limits the work on one file. Work is counted, not timed, so a file gets the same answer on any machine.

use std::{cell::Cell, io};

/// Why the work on a file ended without an answer.
#[derive(Debug)]
pub enum Stop {
    /// The file asks more work than it gets. It is then unknown.
    Defeated,
    Io(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// A unit of work takes about a nanosecond.
pub struct Budget(Cell<u64>);

impl Budget {
    /// It grows with the file, because some signatures ask for a search through all of it.
    pub fn for_size(size: u64) -> Self {
        Self(Cell::new(size.saturating_mul(8).saturating_add(200_000_000)))
    }

    /// For searching or reading that many bytes in one go.
    pub fn spend_on_bytes(&self, count: u64) -> Result<(), Stop> {
        self.spend(16 + count / 16)
    }

    /// For comparing a part of a pattern at that many places.
    pub fn spend_on_comparisons(&self, count: u64) -> Result<(), Stop> {
        self.spend(count * 8)
    }

    fn spend(&self, work: u64) -> Result<(), Stop> {
        self.0.set(self.0.get().checked_sub(work).ok_or(Stop::Defeated)?);
        Ok(())
    }
}

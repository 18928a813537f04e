//! Keeps what a check holds in memory within its limit.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What the allocator adds to each block, on average.
pub const ALLOCATION: usize = 16;

/// An allowance of bytes that is only ever spent. Whether it runs out therefore depends on what is
/// charged to it, and not on the order.
pub struct Budget {
    limit: u64,
    spent: AtomicU64,
}

impl Budget {
    pub fn new(limit: u64) -> Self {
        Self { limit, spent: AtomicU64::new(0) }
    }

    /// Charges the bytes, and says whether they still fit.
    pub fn spend(&self, bytes: usize) -> bool {
        self.spent.fetch_add(bytes as u64, Relaxed) + bytes as u64 <= self.limit
    }

    pub fn is_exceeded(&self) -> bool {
        self.spent.load(Relaxed) > self.limit
    }

    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent.load(Relaxed))
    }
}

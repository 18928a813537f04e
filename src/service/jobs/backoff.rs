//! How long work waits after it has failed.

use std::time::Duration;

/// A pause that doubles with each failure.
#[derive(Clone, Copy, Debug)]
pub struct Backoff {
    pub first: Duration,
    /// The first pause holds even if it is longer than this.
    pub longest: Duration,
}

impl Backoff {
    /// The pause after a failure that `earlier_failures` came before.
    pub fn delay(self, earlier_failures: u64) -> Duration {
        self.first.saturating_mul(1 << earlier_failures.min(31)).min(self.longest.max(self.first))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pause_doubles_up_to_the_longest() {
        let backoff = |first| Backoff { first: Duration::from_secs(first), longest: Duration::from_secs(60) };
        assert_eq!([0, 1, 3, 4, u64::MAX].map(|failures| backoff(5).delay(failures).as_secs()), [5, 10, 40, 60, 60]);
        assert_eq!(backoff(90).delay(2).as_secs(), 90);
    }
}

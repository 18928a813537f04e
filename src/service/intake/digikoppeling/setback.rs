//! What becomes of a transfer after a try that made no delivery (GB013).

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{
    message::{Failure, FileStatus},
    transfer::{Direction, Transfer},
};
use crate::{
    export::model::{Time, text},
    service::{Error, jobs::Backoff},
};

const LONGEST_DELAY: Duration = Duration::from_secs(15 * 60);
const LONGEST_RETRY_AFTER: Duration = Duration::from_secs(6 * 3600);
const MOST_REFUSALS: u32 = 5;
const MOST_MISMATCHES: u32 = 2;

#[derive(Debug)]
pub enum Setback {
    /// The service is stopping.
    Paused,
    /// It will pass, such as a broken line. The sender may have said how long that takes.
    Temporary(Failure, Option<Duration>),
    /// The sender's server answers, but not with the file. That seldom passes.
    Refusal(Failure),
    /// The whole file is here, and has another checksum.
    Mismatch(Failure),
    /// The lifetime that the message gave the file is over.
    Expired,
    Final(Failure),
}

/// How often each kind of setback has happened. This is a stored format.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Tries {
    /// The tries since the last one that brought bytes.
    pub fruitless: u32,
    pub refusals: u32,
    pub mismatches: u32,
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        let failure = FileStatus::UnknownError.because(error.text());
        match error {
            Error::Forbidden(_) | Error::TooLarge(_) => Self::Final(failure),
            Error::Internal(_) | Error::Unavailable(_) => {
                tracing::error!(cause = ?error.cause(), "a transfer met a fault on our side");
                Self::Temporary(failure, None)
            }
            _ => Self::Temporary(failure, None),
        }
    }
}

impl From<std::io::Error> for Setback {
    fn from(error: std::io::Error) -> Self {
        Error::from(error).into()
    }
}

pub fn backoff(first: Duration) -> Backoff {
    Backoff { first, longest: LONGEST_DELAY }
}

impl Transfer {
    pub fn set_back(&mut self, setback: Setback, first_delay: Duration) {
        use Setback::*;
        match setback {
            Paused => self.queue(Time::now()),
            Expired => self.expire(FileStatus::UnknownError.because(text!(
                "de tijd om het bestand op te halen is verstreken",
                "the time for fetching the file ran out"
            ))),
            Final(failure) => self.fail(failure),
            // The fault may be the message's, so the file stays.
            Temporary(failure, _) | Refusal(failure) | Mismatch(failure) if self.direction == Direction::Push => {
                self.await_message(Some(failure));
            }
            Refusal(failure) if self.tries.refusals + 1 >= MOST_REFUSALS => self.fail(failure),
            Mismatch(failure) if self.tries.mismatches + 1 >= MOST_MISMATCHES => self.fail(failure),
            Refusal(failure) => {
                self.tries.refusals += 1;
                self.try_later(failure, first_delay, None);
            }
            Mismatch(failure) => {
                self.tries.mismatches += 1;
                self.received_bytes = 0;
                self.try_later(failure, first_delay, None);
            }
            Temporary(failure, asked) => self.try_later(failure, first_delay, asked),
        }
    }

    fn try_later(&mut self, failure: Failure, first_delay: Duration, asked: Option<Duration>) {
        let asked = asked.unwrap_or_default().min(LONGEST_RETRY_AFTER);
        let delay = backoff(first_delay).delay(self.tries.fruitless.into()).max(asked);
        let due_at = Time::now().plus(delay);
        self.queue(self.expires_at.filter(|_| !self.has_expired()).map_or(due_at, |end| due_at.min(end)));
        self.tries.fruitless = self.tries.fruitless.saturating_add(1);
        self.failure = Some(failure);
        // A file that is here whole is never given up for a fault on our side.
        if self.has_expired() && Some(self.received_bytes) != self.size {
            self.set_back(Setback::Expired, first_delay);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pull() -> Transfer {
        Transfer::new(Direction::Pull, "NL-VbGA".parse().unwrap(), String::new(), "a.tar".into())
    }

    /// In whole tens of seconds, so that the time the test takes does not count.
    fn delay_after(transfer: &mut Transfer, asked: Option<u64>) -> i64 {
        let before = Time::now();
        let setback =
            Setback::Temporary(FileStatus::UnknownError.because(text!("weg", "down")), asked.map(Duration::from_secs));
        transfer.set_back(setback, Duration::from_secs(60));
        (transfer.due_at.unwrap().millis() - before.millis()) / 10_000 * 10
    }

    #[test]
    fn the_delay_doubles_up_to_a_quarter_of_an_hour_and_ends_with_the_lifetime() {
        let mut transfer = pull();
        let delays: Vec<_> = (0..40).map(|_| delay_after(&mut transfer, None)).collect();
        assert_eq!((&delays[..5], delays[39]), (&[60, 120, 240, 480, 900][..], 900));
        assert_eq!(delay_after(&mut transfer, Some(3600)), 3600);
        assert_eq!(delay_after(&mut transfer, Some(u64::MAX)), 6 * 3600);
        transfer.expires_at = Some(Time::now().plus(Duration::from_secs(30)));
        delay_after(&mut transfer, None);
        assert_eq!(transfer.due_at, transfer.expires_at);
    }

    #[test]
    fn after_its_lifetime_only_a_whole_file_is_tried_again() {
        let mut transfer = Transfer { size: Some(9), received_bytes: 9, expires_at: Some(Time::now()), ..pull() };
        assert_eq!(delay_after(&mut transfer, None), 60);
        transfer.received_bytes = 8;
        transfer.set_back(Error::StorageFull.into(), Duration::from_secs(60));
        assert!(transfer.status.has_ended());
    }
}

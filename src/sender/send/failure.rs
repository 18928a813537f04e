//! Why a request failed, and whether to try it again.

use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use reqwest::{Response, StatusCode, header};

use crate::{
    export::rules::printable,
    service::{http::Problem, settings::Period},
};

const FIRST_PAUSE: Duration = Duration::from_millis(250);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("the connection broke ({0})")]
    Line(String),
    #[error("the service answers {status}{detail}")]
    Refused { status: StatusCode, detail: String, retry_after: Option<Duration> },
    #[error(transparent)]
    Final(#[from] anyhow::Error),
}

impl From<reqwest::Error> for Failure {
    fn from(error: reqwest::Error) -> Self {
        Self::Line(anyhow::Error::new(error.without_url()).root_cause().to_string())
    }
}

impl Failure {
    pub async fn refusal(response: Response) -> Self {
        let text = |name| response.headers().get(name)?.to_str().ok();
        let (status, retry_after) = (response.status(), text(header::RETRY_AFTER).and_then(|text| text.parse().ok()));
        let detail = match text(header::LOCATION).filter(|_| status.is_redirection()) {
            Some(location) => format!(": qz follows no redirect; if {location} is the service, give that as --url"),
            None => response.json::<Problem>().await.map(|problem| format!(": {}", problem.detail)).unwrap_or_default(),
        };
        Self::Refused { status, detail, retry_after: retry_after.map(Duration::from_secs) }
    }

    pub fn status(&self) -> Option<u16> {
        match self {
            Self::Refused { status, .. } => Some(status.as_u16()),
            _ => None,
        }
    }

    fn may_pass(&self) -> bool {
        matches!(self, Self::Line(_)) || matches!(self.status(), Some(408 | 409 | 421 | 423 | 502..=504))
    }
}

/// Pauses ever longer between tries, and gives up after a time without progress.
pub struct Patience {
    limit: Period,
    /// When the first of these failures came.
    since: Option<Instant>,
    pause: Duration,
}

impl Patience {
    pub fn new(limit: Period) -> Self {
        Self { limit, since: None, pause: FIRST_PAUSE }
    }

    /// Returns when it is time for another try, or gives the failure back.
    pub async fn wait_out(&mut self, failure: Failure, bar: &ProgressBar) -> Result<(), Failure> {
        if !failure.may_pass() {
            return Err(failure);
        }
        let Some(left) = self.limit.duration().checked_sub(self.since.get_or_insert_with(Instant::now).elapsed())
        else {
            return Err(anyhow::Error::new(failure).context(format!("gave up after {}", self.limit)).into());
        };
        let asked = if let Failure::Refused { retry_after, .. } = failure { retry_after } else { None };
        bar.suspend(|| eprintln!("qz: {}; trying again", printable(&failure.to_string())));
        let pause = self.pause.mul_f64(0.5 + fastrand::f64() / 2.0).max(asked.unwrap_or_default());
        tokio::time::sleep(pause.min(left)).await;
        self.pause = (self.pause * 2).min(LONGEST_PAUSE);
        Ok(())
    }
}

/// A 404 as `None`.
pub fn if_found<T>(result: Result<T, Failure>) -> Result<Option<T>, Failure> {
    match result {
        Err(failure) if failure.status() == Some(404) => Ok(None),
        result => result.map(Some),
    }
}

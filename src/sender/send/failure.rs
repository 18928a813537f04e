//! Why a request failed, and whether to try it again.

use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use reqwest::{Response, StatusCode, header};
use serde::Deserialize;

use super::Client;
use crate::export::model::{Explain, Text, text};

const FIRST_PAUSE: Duration = Duration::from_millis(250);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

#[derive(Debug)]
pub enum Failure {
    Line(Text<String>),
    Refused { status: StatusCode, detail: Option<Text<String>>, retry_after: Option<Duration> },
    Final(anyhow::Error),
}

/// What is read of a refusal. The service words it in the language that was asked for.
#[derive(Deserialize)]
struct Problem {
    detail: Text<String>,
}

impl From<reqwest::Error> for Failure {
    fn from(error: reqwest::Error) -> Self {
        Self::Line(Text::verbatim(anyhow::Error::new(error.without_url()).root_cause().to_string()))
    }
}

impl From<anyhow::Error> for Failure {
    fn from(error: anyhow::Error) -> Self {
        Self::Final(error)
    }
}

impl From<Failure> for anyhow::Error {
    fn from(failure: Failure) -> Self {
        failure.text().into()
    }
}

impl Failure {
    pub async fn refusal(response: Response) -> Self {
        let text = |name| response.headers().get(name)?.to_str().ok();
        let (status, retry_after) = (response.status(), text(header::RETRY_AFTER).and_then(|text| text.parse().ok()));
        let detail = match text(header::LOCATION).filter(|_| status.is_redirection()) {
            Some(location) => Some(text!(
                "qz volgt geen doorverwijzing; is {location} de dienst, geef dat dan als --url",
                "qz follows no redirect; if {location} is the service, give that as --url"
            )),
            None => response.json::<Problem>().await.ok().map(|problem| problem.detail),
        };
        Self::Refused { status, detail, retry_after: retry_after.map(Duration::from_secs) }
    }

    fn text(&self) -> Text<String> {
        match self {
            Self::Line(Text { nl, en }) => text!("de verbinding is verbroken ({nl})", "the connection broke ({en})"),
            Self::Refused { status, detail, .. } => {
                let answer = text!("de dienst antwoordt {status}", "the service answers {status}");
                detail.iter().fold(answer, |answer, detail| answer.join(": ", detail))
            }
            Self::Final(error) => Text::of_error(error),
        }
    }

    pub fn status(&self) -> Option<u16> {
        match self {
            Self::Refused { status, .. } => Some(status.as_u16()),
            _ => None,
        }
    }

    fn is_temporary(&self) -> bool {
        matches!(self, Self::Line(_)) || matches!(self.status(), Some(408 | 409 | 421 | 423 | 502..=504))
    }
}

/// Pauses ever longer between tries, and gives up after a time without progress.
pub struct Retries<'a> {
    client: &'a Client,
    /// When the first of these failures came.
    since: Option<Instant>,
    pause: Duration,
}

impl<'a> Retries<'a> {
    pub fn new(client: &'a Client) -> Self {
        Self { client, since: None, pause: FIRST_PAUSE }
    }

    /// Returns when it is time for another try, or gives the failure back.
    pub async fn wait_out(&mut self, failure: Failure, bar: &ProgressBar) -> Result<(), Failure> {
        if !failure.is_temporary() {
            return Err(failure);
        }
        let limit = self.client.retry_for;
        let Some(left) = limit.duration().checked_sub(self.since.get_or_insert_with(Instant::now).elapsed()) else {
            return Ok(Err(failure).explain(text!("opgegeven na {limit}", "gave up after {limit}"))?);
        };
        let asked = if let Failure::Refused { retry_after, .. } = failure { retry_after } else { None };
        bar.suspend(|| self.client.tell(failure.text().join("; ", &text!("nieuwe poging volgt", "trying again"))));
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

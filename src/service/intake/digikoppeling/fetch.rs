//! One try at fetching what is missing of a file (GB001 to GB005).

use std::time::{Duration, SystemTime};

use futures_util::TryStreamExt;
use reqwest::{
    Client, Response, StatusCode,
    header::{self, HeaderName},
};
use url::Url;

use super::{
    client::{self, Hosts},
    message::FileStatus,
    part::Part,
    setback::Setback,
    transfer::Transfer,
};
use crate::{
    export::model::{Text, text},
    service::{Error, Service, delivery::receive, jobs::Lease},
};

type Result<T> = std::result::Result<T, Setback>;

const REDIRECT: Text = Text { nl: "een doorverwijzing wordt niet gevolgd", en: "a redirect is not followed" };
const BROKE_OFF: Text = Text { nl: "de overdracht is afgebroken", en: "the transfer broke off" };
const UNREACHABLE: Text =
    Text { nl: "de server van de verzender is niet bereikbaar", en: "the sender's server cannot be reached" };

struct Fetch<'a, 'p> {
    service: &'a Service,
    lease: &'a Lease,
    transfer: &'a mut Transfer,
    part: &'a mut Part<'p>,
    client: Client,
    url: Url,
    size: u64,
}

/// Succeeds once `part` has the size that the message gave.
pub async fn fetch(service: &Service, lease: &Lease, transfer: &mut Transfer, part: &mut Part<'_>) -> Result<()> {
    let size = transfer.size.unwrap_or(0);
    if size > 0 && part.length() >= size {
        return Ok(());
    }
    if transfer.has_expired() {
        return Err(Setback::Expired);
    }
    // The settings may have changed since the message came.
    let hosts = Hosts::of(&service.settings, &transfer.sender);
    let url: Url =
        transfer.url.as_deref().unwrap_or_default().parse().map_err(anyhow::Error::from).map_err(Error::from)?;
    hosts.permit(&url).map_err(Error::Forbidden)?;
    receive::require_within_limit(service, size)?;
    service.quarantine.transfers.require_room(size - part.length().min(size))?;
    let owner = service.clone();
    let client = tokio::task::spawn_blocking(move || client::client(&owner.settings, hosts)).await;
    let client = client.map_err(Error::from)?.map_err(Error::from)?;
    Fetch { service, lease, transfer, part, client, url, size }.run().await
}

impl Fetch<'_, '_> {
    /// A server may answer with less than the range that was asked for.
    async fn run(mut self) -> Result<()> {
        loop {
            let before = self.part.length();
            let response = self.request().await?;
            let is_partial = response.status() == StatusCode::PARTIAL_CONTENT;
            self.position(&response).await?;
            self.read(response).await?;
            match self.part.length() {
                length if length == self.size => return Ok(()),
                length if is_partial && length > before => {}
                length => return Err(self.wrong_size(Some(length))),
            }
        }
    }

    async fn request(&self) -> Result<Response> {
        let mut request = self.client.get(self.url.clone()).header(header::ACCEPT_ENCODING, "identity");
        if self.part.length() > 0 {
            request = request.header(header::RANGE, format!("bytes={}-", self.part.length()));
            if let Some(validator) = &self.transfer.validator {
                request = request.header(header::IF_RANGE, validator);
            }
        }
        let patience = self.service.settings.receiving.stall_timeout;
        let answer = tokio::time::timeout(patience.duration(), request.send());
        match self.service.stopping.run_until_cancelled(answer).await.ok_or(Setback::Paused)? {
            Ok(Ok(response)) => Ok(response),
            Ok(Err(error)) if error.is_redirect() => Err(Error::Forbidden(with_cause(REDIRECT, &error)).into()),
            Ok(Err(error)) => Err(temporary(with_cause(UNREACHABLE, &error))),
            Err(_) => Err(temporary(text!(
                "de server van de verzender antwoordde niet binnen {patience}",
                "the sender's server did not answer within {patience}"
            ))),
        }
    }

    /// Cuts the file back to where the body of `response` begins.
    async fn position(&mut self, response: &Response) -> Result<()> {
        let (start, total) = content_range(header_text(response, header::CONTENT_RANGE).unwrap_or_default());
        let (start, total) = match response.status() {
            StatusCode::OK => (Some(0), response.content_length()),
            StatusCode::PARTIAL_CONTENT => (start, total),
            StatusCode::RANGE_NOT_SATISFIABLE => (None, total),
            _ => return Err(refused(response)),
        };
        if let Some(total) = total.filter(|&total| total != self.size) {
            return Err(self.wrong_size(Some(total)));
        }
        let validator = validator(response);
        // Not every server heeds If-Range.
        let has_changed = validator.as_ref().zip(self.transfer.validator.as_ref()).is_some_and(|(new, old)| new != old);
        match start {
            Some(0) => {
                self.part.cut(0).await?;
                self.transfer.validator.clone_from(&validator);
                let start_over = |now: &mut Transfer| (now.validator, now.received_bytes) = (validator, 0);
                super::update_leased(self.service, self.lease, start_over).await?;
                Ok(())
            }
            Some(start) if start <= self.part.length() && !has_changed => Ok(self.part.cut(start).await?),
            _ => {
                self.part.cut(0).await?;
                let reason = text!(
                    "de server van de verzender stuurde een deel dat niet op het bestand aansluit",
                    "the sender's server answered with a range that does not continue the file"
                );
                Err(Setback::Refusal(FileStatus::UnknownError.because(reason)))
            }
        }
    }

    async fn read(&mut self, response: Response) -> Result<()> {
        let body = response.bytes_stream().map_err(|error| Error::Invalid(with_cause(BROKE_OFF, &error)));
        match self.part.fill(body, self.size, &self.service.stopping).await {
            Err(Error::Busy(_)) => Err(Setback::Paused),
            Err(Error::TooLarge(_)) => {
                self.part.cut(0).await?;
                Err(self.wrong_size(None))
            }
            filled => Ok(filled?),
        }
    }

    /// `found` is `None` if all that is known is that the file is larger.
    fn wrong_size(&self, found: Option<u64>) -> Setback {
        let Text { nl, en } = found.map_or_else(|| text!("meer", "more"), |found| text!("{found}", "{found}"));
        let reason = text!(
            "het bericht noemt {} bytes, maar de server van de verzender heeft er {nl}",
            "the message gives {} bytes, and the sender's server has {en}",
            self.size
        );
        Setback::Refusal(FileStatus::IncorrectFileSize.because(reason))
    }
}

fn temporary(reason: Text<String>) -> Setback {
    Setback::Temporary(FileStatus::UnknownError.because(reason), None)
}

fn refused(response: &Response) -> Setback {
    let reason =
        text!("de server van de verzender antwoordde {}", "the sender's server answered {}", response.status());
    match response.status().as_u16() {
        404 => Setback::Refusal(FileStatus::FileNotFound.because(reason)),
        410 => Setback::Final(FileStatus::FileNotFound.because(reason)),
        408 | 425 | 429 | 500.. => {
            let asked = header_text(response, header::RETRY_AFTER).and_then(retry_after);
            Setback::Temporary(FileStatus::UnknownError.because(reason), asked)
        }
        _ => Setback::Refusal(FileStatus::UnknownError.because(reason)),
    }
}

fn retry_after(text: &str) -> Option<Duration> {
    let until = || httpdate::parse_http_date(text).ok()?.duration_since(SystemTime::now()).ok();
    text.parse().ok().map(Duration::from_secs).or_else(until)
}

/// The first byte and the whole size in `bytes 10-19/20`.
fn content_range(text: &str) -> (Option<u64>, Option<u64>) {
    let (range, total) = text.strip_prefix("bytes ").and_then(|rest| rest.split_once('/')).unwrap_or_default();
    (range.split_once('-').and_then(|(start, _)| start.parse().ok()), total.parse().ok())
}

/// If-Range takes no weak ETag, and a date only where there is no ETag (RFC 7233, 3.2).
fn validator(response: &Response) -> Option<String> {
    match header_text(response, header::ETAG) {
        Some(tag) => (!tag.starts_with("W/")).then(|| tag.to_owned()),
        None => header_text(response, header::LAST_MODIFIED).map(str::to_owned),
    }
}

fn header_text(response: &Response, name: HeaderName) -> Option<&str> {
    response.headers().get(name)?.to_str().ok()
}

/// Adds the innermost error to `what`. The outer ones add only the URL, whose query may be a secret.
fn with_cause(what: Text, error: &reqwest::Error) -> Text<String> {
    let cause = match std::iter::successors(std::error::Error::source(error), |error| error.source()).last() {
        // The refusal of a redirect is a `Text` of our own.
        Some(inner) => inner.downcast_ref().cloned().unwrap_or_else(|| Text::verbatim(inner.to_string())),
        None => text!("er is geen oorzaak gegeven", "no cause is given"),
    };
    Text::per_language(|it| format!("{}: {}", what.get(it), cause.as_str(it).replace(char::is_control, " ")))
}

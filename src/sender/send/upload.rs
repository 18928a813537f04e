//! Uploads a container by tus, and resumes where the service says it has got to.
//!
//! Nothing is kept on this side: a later run finds its upload by name and digest.

use std::{io::SeekFrom, path::Path};

use anyhow::anyhow;
use base64::prelude::*;
use futures_util::TryStreamExt;
use indicatif::ProgressBar;
use reqwest::{Body, Method, RequestBuilder, Response, header};
use serde::Deserialize;
use tokio::{
    io::{AsyncReadExt, AsyncSeekExt},
    sync::watch,
};
use tokio_util::io::ReaderStream;
use uuid::Uuid;

use super::{
    Client,
    connection::STALL_TIMEOUT,
    failure::{Failure, Retries, if_found},
};
use crate::export::{
    checker::Declared,
    model::{DeliveryId, Explain, text},
};

/// Bytes per request, so that a proxy that buffers a request loses no more than this.
const CHUNK: u64 = 64 << 20;
/// Tries in a row that reach another replica, after which ours counts as gone.
const MISDIRECTED_LIMIT: u32 = 5;
const RESTART_LIMIT: u32 = 2;

pub struct Container<'a> {
    pub path: &'a Path,
    pub name: &'a str,
    pub bytes: u64,
    pub sha256: &'a str,
    pub declared: Declared,
}

/// What is read of an upload that the service has yet to get whole.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Unfinished {
    id: Uuid,
    name: String,
    announced_sha256: Option<String>,
    received_bytes: u64,
}

struct Transfer<'a> {
    client: &'a Client,
    container: &'a Container<'a>,
    bar: &'a ProgressBar,
    id: Option<Uuid>,
    /// The bytes that the service has acknowledged.
    offset: u64,
    retries: Retries<'a>,
    misdirected: u32,
}

impl Client {
    /// Once this gives a delivery, the container is stored durably.
    pub async fn upload(&self, container: &Container<'_>, bar: &ProgressBar) -> anyhow::Result<DeliveryId> {
        let mut restarts = 0;
        loop {
            let retries = Retries::new(self);
            let mut transfer = Transfer { client: self, container, bar, id: None, offset: 0, retries, misdirected: 0 };
            match transfer.run().await {
                Err(failure) if matches!(failure.status(), Some(404 | 410 | 421)) && restarts < RESTART_LIMIT => {
                    bar.suspend(|| {
                        self.tell(text!(
                            "de dienst heeft deze upload niet meer; die begint opnieuw",
                            "the service no longer has this upload; beginning again"
                        ))
                    });
                    if let Some(id) = transfer.id {
                        if_found(self.fetch(|| transfer.tus(Method::DELETE, id)).await)?;
                    }
                    restarts += 1;
                }
                result => return Ok(result?),
            }
        }
    }

    /// The uploads of this container, the furthest first. Staff are shown those of senders too.
    async fn unfinished(&self, container: &Container<'_>) -> Result<Vec<Uuid>, Failure> {
        let mut all: Vec<Unfinished> = self.items(|| self.request(Method::GET, &["uploads"])).await?;
        all.retain(|it| it.name == container.name && it.announced_sha256.as_deref() == Some(container.sha256));
        all.sort_by_key(|it| std::cmp::Reverse(it.received_bytes));
        Ok(all.iter().map(|it| it.id).collect())
    }
}

impl Transfer<'_> {
    async fn run(&mut self) -> Result<DeliveryId, Failure> {
        loop {
            let failure = match self.attempt().await {
                Ok(delivery) => return Ok(delivery),
                Err(failure) => failure,
            };
            self.misdirected += u32::from(failure.status() == Some(421));
            if self.misdirected >= MISDIRECTED_LIMIT {
                return Err(failure);
            }
            self.retries.wait_out(failure, self.bar).await?;
        }
    }

    async fn attempt(&mut self) -> Result<DeliveryId, Failure> {
        let (id, mut answer) = match self.id {
            Some(id) => (id, self.head(id).await?),
            None => self.find_or_create().await?,
        };
        loop {
            if let Some(delivery) = linked_delivery(&answer) {
                return Ok(delivery);
            }
            let offset = text(&answer, "upload-offset").and_then(|offset| offset.parse().ok());
            let offset = offset.filter(|&offset| offset < self.container.bytes);
            let offset = offset.explain(text!(
                "het antwoord van de dienst noemt geen offset en geen levering",
                "the service's answer has neither an offset nor a delivery"
            ))?;
            if offset > self.offset {
                (self.retries, self.misdirected) = (Retries::new(self.client), 0);
            }
            self.offset = offset;
            answer = self.patch(id).await?;
            if text(&answer, "upload-offset") == Some(&offset.to_string()) {
                return Err(anyhow!(text!(
                    "de dienst heeft geen van de bytes bevestigd; misschien houdt een proxy ze tegen",
                    "the service acknowledged none of the bytes; a proxy may be dropping them"
                ))
                .into());
            }
        }
    }

    async fn find_or_create(&mut self) -> Result<(Uuid, Response), Failure> {
        for id in self.client.unfinished(self.container).await? {
            self.id = Some(id);
            if let Some(answer) = if_found(self.head(id).await)? {
                let offset = text(&answer, "upload-offset").unwrap_or("0").parse().unwrap_or(0);
                self.bar.suspend(|| {
                    self.client.tell(text!(
                        "een eerdere upload gaat verder bij byte {offset}",
                        "resuming an earlier upload at byte {offset}"
                    ))
                });
                self.bar.set_position(offset);
                self.bar.reset_eta();
                return Ok((id, answer));
            }
            self.id = None;
        }
        let creation = (self.client.request(Method::POST, &["uploads"]).timeout(STALL_TIMEOUT))
            .header("tus-resumable", "1.0.0")
            .header("upload-length", self.container.bytes)
            .header("upload-metadata", self.container.metadata())
            .header(header::CONTENT_LENGTH, 0);
        let answer = self.client.send(creation).await?;
        let id = text(&answer, "location").and_then(|location| location.rsplit('/').next()?.parse().ok());
        Ok((
            *self.id.insert(id.explain(text!(
                "de dienst heeft de nieuwe upload geen adres gegeven",
                "the service did not name the new upload"
            ))?),
            answer,
        ))
    }

    fn tus(&self, method: Method, id: Uuid) -> RequestBuilder {
        self.client.request(method, &["uploads", &id.to_string()]).header("tus-resumable", "1.0.0")
    }

    async fn head(&self, id: Uuid) -> Result<Response, Failure> {
        self.client.send(self.tus(Method::HEAD, id).timeout(STALL_TIMEOUT)).await
    }

    /// A slow line that moves is never given up.
    async fn patch(&self, id: Uuid) -> Result<Response, Failure> {
        let Container { path, bytes, .. } = *self.container;
        let unreadable = || text!("kan {} niet lezen", "cannot read {}", path.display());
        let mut file = tokio::fs::File::open(path).await.explain(unreadable())?;
        if file.metadata().await.explain(unreadable())?.len() != bytes {
            return Err(anyhow!(text!(
                "{} is na de controle gewijzigd",
                "{} has changed since it was checked",
                path.display()
            ))
            .into());
        }
        file.seek(SeekFrom::Start(self.offset)).await.explain(unreadable())?;
        let (size, (sent, mut moved)) = (CHUNK.min(bytes - self.offset), watch::channel(self.offset));
        let counter = sent.clone();
        let chunks = ReaderStream::with_capacity(file.take(size), 128 << 10)
            .inspect_ok(move |chunk| counter.send_modify(|sent| *sent += chunk.len() as u64));
        let request = (self.tus(Method::PATCH, id))
            .header("upload-offset", self.offset)
            .header(header::CONTENT_TYPE, "application/offset+octet-stream")
            .header(header::CONTENT_LENGTH, size)
            .body(Body::wrap_stream(chunks));
        let silence = async {
            while tokio::time::timeout(STALL_TIMEOUT, moved.changed()).await.is_ok() {
                self.bar.set_position(*sent.borrow());
            }
        };
        tokio::select! {
            answer = self.client.send(request) => answer,
            () = silence => Err(Failure::Line(text!("er is {}s lang niets verzonden", "nothing moved for {}s", STALL_TIMEOUT.as_secs()))),
        }
    }
}

impl Container<'_> {
    fn metadata(&self) -> String {
        let totals = [("expectedFiles", self.declared.files), ("expectedBytes", self.declared.bytes)];
        let totals = totals.into_iter().filter_map(|(key, total)| Some((key, total?.to_string())));
        let pairs = [("filename", self.name.to_owned()), ("sha256", self.sha256.to_owned())].into_iter().chain(totals);
        pairs.map(|(key, value)| format!("{key} {}", BASE64_STANDARD.encode(value))).collect::<Vec<_>>().join(",")
    }
}

fn text<'a>(answer: &'a Response, name: &str) -> Option<&'a str> {
    answer.headers().get(name)?.to_str().ok()
}

fn linked_delivery(answer: &Response) -> Option<DeliveryId> {
    let lines = answer.headers().get_all(header::LINK).iter().filter_map(|line| line.to_str().ok());
    let link = lines.flat_map(|line| line.split(',')).find(|link| link.contains("rel=\"delivery\""))?;
    link.split_once('>')?.0.rsplit('/').next()?.parse().ok()
}

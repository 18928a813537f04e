//! The file of a transfer, while its bytes arrive.
//!
//! A whole file is linked into the quarantine, so it is never written to again: starting over takes
//! a new file.

use std::{fs::File, io, pin::pin, sync::Arc, time::Duration};

use bytes::Bytes;
use futures_util::{Stream, StreamExt};
use tokio::time::{Instant, sleep_until};
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use crate::{
    export::model::text,
    service::{
        Error, Result, Service,
        jobs::Lease,
        quarantine::{
            GrowingFiles,
            disk::{blocking, try_lock},
        },
    },
};

const BUFFER: usize = 1 << 20;
const PROGRESS_INTERVAL: Duration = Duration::from_secs(1);

pub struct Part<'a> {
    service: &'a Service,
    lease: &'a Lease,
    file: Arc<File>,
    length: u64,
}

impl<'a> Part<'a> {
    /// The file of the transfer that `lease` is on, with the bytes that it has so far.
    pub async fn open(service: &'a Service, lease: &'a Lease) -> Result<Self> {
        let file = open_alone(&service.quarantine.transfers, lease.subject()?).await?;
        let measured = file.clone();
        Ok(Self { service, lease, file, length: blocking(move || measured.metadata()).await?.len() })
    }

    pub fn length(&self) -> u64 {
        self.length
    }

    /// Drops the bytes from `offset` on.
    pub async fn cut(&mut self, offset: u64) -> Result<()> {
        if offset == 0 {
            let (files, id) = (&self.service.quarantine.transfers, self.lease.subject()?);
            files.remove(id).await?;
            self.file = open_alone(files, id).await?;
        } else {
            let file = self.file.clone();
            blocking(move || file.set_len(offset)).await?;
        }
        self.length = offset;
        Ok(())
    }

    /// Makes the file survive a power cut.
    pub async fn sync(&self) -> io::Result<()> {
        let file = self.file.clone();
        blocking(move || file.sync_all()).await
    }

    /// Appends `body`, to a length of `limit` at most. What came before an error is kept.
    pub async fn fill(
        &mut self,
        body: impl Stream<Item = Result<Bytes>>,
        limit: u64,
        stop: &CancellationToken,
    ) -> Result<()> {
        let patience = self.service.settings.receiving.stall_timeout;
        let (mut body, mut buffer) = (pin!(body), Vec::new());
        let (mut last_chunk, mut last_note) = (Instant::now(), Instant::now());
        let outcome = loop {
            tokio::select! {
                biased;
                () = stop.cancelled() => {
                    let reason = text!("de dienst stopt; stuur het opnieuw", "the service is stopping; send it again");
                    break Err(Error::Busy(reason));
                }
                () = sleep_until(last_note + PROGRESS_INTERVAL) => {
                    self.write(&mut buffer).await?;
                    self.note_progress().await?;
                    last_note = Instant::now();
                }
                next = body.next() => match next {
                    None => break Ok(()),
                    Some(Err(error)) => break Err(error),
                    Some(Ok(chunk)) if self.length + (buffer.len() + chunk.len()) as u64 > limit => {
                        break Err(Error::TooLarge(text!(
                            "dit bestand mag hoogstens {limit} bytes groot zijn",
                            "this file may hold {limit} bytes"
                        )));
                    }
                    Some(Ok(chunk)) => {
                        buffer.extend_from_slice(&chunk);
                        if buffer.len() >= BUFFER {
                            self.write(&mut buffer).await?;
                        }
                        last_chunk = Instant::now();
                    }
                },
                () = sleep_until(last_chunk + patience.duration()) => {
                    break Err(Error::stalled(patience));
                }
            }
        };
        self.write(&mut buffer).await?;
        outcome
    }

    async fn write(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        let size = buffer.len() as u64;
        if size > 0 {
            self.service.quarantine.transfers.write_at(&self.file, self.length, std::mem::take(buffer).into()).await?;
            self.length += size;
        }
        Ok(())
    }

    /// Fails only if the lease is lost: bytes can go on arriving while the database is away.
    async fn note_progress(&self) -> Result<()> {
        match super::update_leased(self.service, self.lease, |transfer| transfer.received_bytes = self.length).await {
            Err(error @ Error::Conflict(_)) => Err(error),
            _ => Ok(()),
        }
    }
}

/// Opens and locks a transfer's file. If it is locked, a replica that lost its lease may still write
/// to it: that file then loses its name, and a new one is made.
async fn open_alone(files: &GrowingFiles<Uuid>, id: Uuid) -> io::Result<Arc<File>> {
    let file = files.open(id).await?;
    if try_lock(&file).await? {
        return Ok(file);
    }
    files.remove(id).await?;
    let file = files.open(id).await?;
    try_lock(&file).await?.then_some(file).ok_or(io::ErrorKind::WouldBlock.into())
}

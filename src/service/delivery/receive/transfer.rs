//! Gets the bytes of an arrival onto disk, checking them on the way if there is a slot for that.

use std::{fs::File, io, pin::pin, sync::atomic::Ordering};

use bytes::Bytes;
use futures_util::{Stream, StreamExt};
use tokio::sync::{OwnedSemaphorePermit, mpsc};

use super::Upload;
use crate::{
    export::{
        checker::{self, Options, Outcome},
        model::text,
    },
    service::{
        Error, Result, Service,
        delivery::{Delivery, check, fixity::damage::sha256_of},
        quarantine::{
            Incoming,
            disk::blocking,
            spool::{RunningCheck, Spool, Spooled},
        },
    },
};

/// Chunks between the network and the disk. Hyper reads at most 400 KiB at a time.
const CHUNKS_IN_FLIGHT: usize = 4;

/// A container that is whole and synced, but not yet acknowledged.
pub struct Arrived {
    pub bytes: u64,
    pub sha256: [u8; 32],
    pub early: Option<EarlyCheck>,
}

/// A check that began before the container was stored.
pub struct EarlyCheck {
    pub progress: Progress,
    pub slot: OwnedSemaphorePermit,
}

pub enum Progress {
    Running(RunningCheck),
    Done(Box<Outcome>),
}

/// The options for a check that can begin now. The name's archive gives the profile.
async fn early_options(service: &Service, delivery: &Delivery) -> Result<Option<(Options, OwnedSemaphorePermit)>> {
    let Ok(slot) = service.live_slots.clone().try_acquire_owned() else { return Ok(None) };
    Ok(Some((check::options_for(service, delivery, delivery.summary.archive_id.as_ref()).await?, slot)))
}

pub(super) async fn transfer(
    service: &Service,
    upload: &Upload,
    body: impl Stream<Item = Result<Bytes>>,
) -> Result<Arrived> {
    let (options, slot) = early_options(service, &upload.delivery).await?.unzip();
    let (chunks, queue) = mpsc::channel(CHUNKS_IN_FLIGHT);
    let (incoming, id) = (service.quarantine.incoming.clone(), upload.delivery.id);
    let writing = blocking(move || write(Spool::start(incoming.create(id)?, options)?, queue, &incoming));
    // Both are awaited, so the file is closed before anyone removes it.
    let (read, written) = tokio::join!(read_body(service, body, upload, chunks), writing);
    read?;
    let Spooled { bytes, sha256, check } = written?;
    let early = check.zip(slot).map(|(check, slot)| EarlyCheck { progress: Progress::Running(check), slot });
    Ok(Arrived { bytes, sha256, early })
}

/// Passes the chunks on, and then `None` for a proper end. If the writer gives up, so does this,
/// and the writer has the reason.
async fn read_body(
    service: &Service,
    body: impl Stream<Item = Result<Bytes>>,
    upload: &Upload,
    chunks: mpsc::Sender<Option<Bytes>>,
) -> Result<()> {
    let patience = service.settings.receiving.stall_timeout;
    let mut body = pin!(body);
    loop {
        let chunk = tokio::select! {
            next = tokio::time::timeout(patience.duration(), body.next()) => {
                next.map_err(|_| Error::stalled(patience))?.transpose()?
            }
            () = chunks.closed() => return Ok(()),
            () = service.aborting.cancelled() => return Err(Error::Busy(text!("de dienst stopt; stuur de container opnieuw", "the service is stopping; send it again"))),
        };
        let length = chunk.as_ref().map(|chunk| chunk.len() as u64);
        if let Some(length) = length {
            super::require_within_limit(service, upload.received.fetch_add(length, Ordering::Relaxed) + length)?;
        }
        if chunks.send(chunk).await.is_err() || length.is_none() {
            return Ok(());
        }
    }
}

/// Syncs and hashes a file that arrived by other means. A check gives the hash in the same pass.
pub(super) async fn read_arrived(service: &Service, upload: &Upload, file: File) -> Result<Arrived> {
    let early = early_options(service, &upload.delivery).await?;
    let received = upload.received.clone();
    let arrived = blocking(move || {
        file.sync_all()?;
        let bytes = file.metadata()?.len();
        received.store(bytes, Ordering::Relaxed);
        if let Some((options, slot)) = early
            && let Ok(outcome) = checker::check_file(file.try_clone()?, options, &|_| {})
            && let Some(sha256) = outcome.container_sha256
        {
            let early = Some(EarlyCheck { progress: Progress::Done(Box::new(outcome)), slot });
            return Ok(Arrived { bytes, sha256, early });
        }
        Ok(Arrived { bytes, sha256: sha256_of(&file, &|| false)?, early: None })
    })
    .await?;
    super::require_within_limit(service, arrived.bytes)?;
    Ok(arrived)
}

fn write(mut spool: Spool, mut queue: mpsc::Receiver<Option<Bytes>>, incoming: &Incoming) -> io::Result<Spooled> {
    let mut length = 0;
    while let Some(chunk) = queue.blocking_recv().ok_or(io::ErrorKind::UnexpectedEof)? {
        incoming.require_room_to_grow(length, chunk.len() as u64)?;
        length += chunk.len() as u64;
        spool.write(chunk)?;
    }
    spool.finish()
}

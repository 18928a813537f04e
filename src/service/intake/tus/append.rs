//! Gets the bytes of one request into an upload, and keeps what arrived if it breaks off.

use std::time::Duration;

use futures_util::StreamExt;
use tokio::time::{Instant, sleep_until};
use tokio_util::task::AbortOnDropHandle;

use super::{
    queries::Upload,
    turn::{self, Turn},
};
use crate::{
    export::model::text,
    service::{Error, Result, Service, delivery::receive, http::body::Chunks, quarantine::disk::blocking},
};

/// A crash loses what arrived in about this long.
const SAVE_EVERY: Duration = Duration::from_secs(1);

pub fn too_long(upload: &Upload) -> Error {
    Error::TooLarge(text!(
        "de body is langer dan de Upload-Length van {} bytes toelaat",
        "the body goes past the Upload-Length of {} bytes",
        upload.length
    ))
}

/// Succeeds if the body ends properly, or if the upload has all its bytes whatever came after.
pub async fn write_body(service: &Service, turn: &mut Turn, mut body: Chunks) -> Result<()> {
    // Watching has its own task: paused in the `select!` below, it could keep a database connection.
    let (own, id, lock_requests) = (service.clone(), turn.upload.id, turn.upload.lock_requests);
    let mut over = AbortOnDropHandle::new(tokio::spawn(async move { turn::until_over(&own, id, lock_requests).await }));
    let _slot = tokio::select! {
        slot = receive::upload_slot(service) => slot?,
        reason = &mut over => return Err(reason?),
    };
    let patience = service.settings.receiving.stall_timeout;
    let mut written = turn.upload.received;
    let (mut last_byte, mut last_save) = (Instant::now(), Instant::now());
    let ending = loop {
        // The last byte only counts once it is clear that no more follow.
        let has_unsaved = turn.upload.received < written && written < turn.upload.length;
        let chunk = tokio::select! {
            biased;
            reason = &mut over => break Err(reason?),
            () = sleep_until(last_save + SAVE_EVERY), if has_unsaved => {
                save(service, turn, written).await?;
                last_save = Instant::now();
                continue;
            }
            next = body.next() => match next {
                Some(Ok(chunk)) => chunk,
                Some(Err(error)) => break Err(error),
                None => break Ok(()),
            },
            () = sleep_until(last_byte + patience.duration()) => {
                break Err(Error::stalled(patience));
            }
        };
        let size = chunk.len() as u64;
        if written + size > turn.upload.length {
            return Err(too_long(&turn.upload));
        }
        // Whatever an earlier request left past the offset is written over.
        if let Err(error) = service.quarantine.uploads.write_at(&turn.file, written, chunk).await {
            break Err(error.into());
        }
        (written, last_byte) = (written + size, Instant::now());
    };
    if written > turn.upload.received {
        save(service, turn, written).await?;
    }
    if written == turn.upload.length { Ok(()) } else { ending }
}

async fn save(service: &Service, turn: &mut Turn, written: u64) -> Result<()> {
    let file = turn.file.clone();
    blocking(move || file.sync_data()).await?;
    turn.upload.received = written;
    super::record(service, &mut turn.upload).await?.then_some(()).ok_or_else(super::not_found)
}

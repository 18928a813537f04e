//! The file of a transfer, while its bytes arrive.
//!
//! A whole file is linked into the quarantine, so it is never written to again: starting over takes
//! a new file.

use std::{
    fs::{File, TryLockError},
    io,
    os::unix::fs::{FileExt, OpenOptionsExt},
    path::{Path, PathBuf},
    pin::pin,
    sync::Arc,
    time::Duration,
};

use bytes::Bytes;
use futures_util::{Stream, StreamExt};
use tokio::time::{Instant, sleep_until};
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use super::transfers;
use crate::{
    export::model::untranslated,
    service::{
        Error, Result, Service,
        quarantine::disk::{self, blocking},
        settings::Settings,
    },
};

const BUFFER: usize = 1 << 20;
const PROGRESS_INTERVAL: Duration = Duration::from_secs(1);

pub fn directory(settings: &Settings) -> PathBuf {
    settings.data_dir.join("quarantine").join("digikoppeling")
}

pub fn path(settings: &Settings, transfer: Uuid) -> PathBuf {
    directory(settings).join(format!("{transfer}.part"))
}

pub async fn remove(settings: &Settings, transfer: Uuid) -> io::Result<()> {
    let path = path(settings, transfer);
    blocking(move || disk::remove(&path)).await
}

/// The transfers that have a file on this replica's disk.
pub async fn list(settings: &Settings) -> io::Result<Vec<Uuid>> {
    let directory = directory(settings);
    let id_of = |entry: std::fs::DirEntry| entry.file_name().to_str()?.strip_suffix(".part")?.parse().ok();
    blocking(move || Ok(std::fs::read_dir(directory)?.flatten().filter_map(id_of).collect())).await
}

pub struct Part {
    transfer: Uuid,
    path: PathBuf,
    file: Arc<File>,
    length: u64,
}

impl Part {
    /// With the bytes that it has, or new.
    pub async fn open(settings: &Settings, transfer: Uuid) -> io::Result<Self> {
        let path = path(settings, transfer);
        blocking(move || {
            let file = open_alone(&path)?;
            Ok(Self { transfer, length: file.metadata()?.len(), file: Arc::new(file), path })
        })
        .await
    }

    pub fn length(&self) -> u64 {
        self.length
    }

    /// Drops the bytes from `offset` on.
    pub async fn cut(&mut self, offset: u64) -> io::Result<()> {
        let (path, file) = (self.path.clone(), self.file.clone());
        self.file = match offset {
            0 => Arc::new(blocking(move || disk::remove(&path).and_then(|()| open_alone(&path))).await?),
            _ => blocking(move || file.set_len(offset).map(|()| file)).await?,
        };
        self.length = offset;
        Ok(())
    }

    /// Makes the file survive a power cut.
    pub async fn sync(&self, settings: &Settings) -> io::Result<()> {
        let (file, directory) = (self.file.clone(), directory(settings));
        blocking(move || file.sync_all().and_then(|()| disk::sync_directory(&directory))).await
    }

    /// Appends `body`, to a length of `limit` at most. What came before an error is kept.
    pub async fn fill(
        &mut self,
        service: &Service,
        body: impl Stream<Item = Result<Bytes>>,
        limit: u64,
        stop: &CancellationToken,
    ) -> Result<()> {
        let patience = service.settings.receiving.stall_timeout;
        let (mut body, mut buffer) = (pin!(body), Vec::new());
        let (mut last_chunk, mut last_note) = (Instant::now(), Instant::now());
        let outcome = loop {
            tokio::select! {
                biased;
                () = stop.cancelled() => break Err(Error::Busy(untranslated("the service is stopping; send it again"))),
                () = sleep_until(last_note + PROGRESS_INTERVAL) => {
                    self.write(service, &mut buffer).await?;
                    self.note_progress(service).await?;
                    last_note = Instant::now();
                }
                next = body.next() => match next {
                    None => break Ok(()),
                    Some(Err(error)) => break Err(error),
                    Some(Ok(chunk)) if self.length + (buffer.len() + chunk.len()) as u64 > limit => {
                        break Err(Error::TooLarge(untranslated(format!("this file may hold {limit} bytes"))));
                    }
                    Some(Ok(chunk)) => {
                        buffer.extend_from_slice(&chunk);
                        if buffer.len() >= BUFFER {
                            self.write(service, &mut buffer).await?;
                        }
                        last_chunk = Instant::now();
                    }
                },
                () = sleep_until(last_chunk + patience.duration()) => {
                    break Err(Error::Stalled(untranslated(format!("nothing arrived for {patience}"))));
                }
            }
        };
        self.write(service, &mut buffer).await?;
        outcome
    }

    async fn write(&mut self, service: &Service, buffer: &mut Vec<u8>) -> io::Result<()> {
        if buffer.is_empty() {
            return Ok(());
        }
        let (bytes, file, offset) = (std::mem::take(buffer), self.file.clone(), self.length);
        let incoming = service.quarantine.incoming.clone();
        *buffer = blocking(move || {
            incoming.require_room(bytes.len() as u64)?;
            file.write_all_at(&bytes, offset).map(|()| bytes)
        })
        .await?;
        self.length += buffer.len() as u64;
        buffer.clear();
        Ok(())
    }

    /// Fails only if the transfer is no longer ours: bytes can arrive without the database.
    async fn note_progress(&self, service: &Service) -> Result<()> {
        match transfers::change_held_transfer(service, self.transfer, |transfer| transfer.received_bytes = self.length)
            .await
        {
            Err(error @ Error::Conflict(_)) => Err(error),
            _ => Ok(()),
        }
    }
}

/// A replica that lost its lease but still lives may go on writing. It is left with its own file.
fn open_alone(path: &Path) -> io::Result<File> {
    let open = || File::options().write(true).create(true).truncate(false).mode(0o640).open(path);
    let file = open()?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => {
            disk::remove(path)?;
            let file = open()?;
            file.try_lock()?;
            Ok(file)
        }
        Err(TryLockError::Error(error)) => Err(error),
    }
}

use std::{
    fs::{self, File},
    io,
    os::unix::fs::OpenOptionsExt,
    path::PathBuf,
};

use anyhow::Context;

use super::disk::{self, Space, blocking};
use crate::export::model::DeliveryId;

/// The directory in which containers arrive. Nothing in it has been acknowledged.
#[derive(Clone)]
pub struct Incoming {
    directory: PathBuf,
    reserve: u64,
}

impl Incoming {
    pub(super) fn new(directory: PathBuf, reserve: u64) -> anyhow::Result<Self> {
        disk::create_directory(&directory).with_context(|| format!("cannot create {}", directory.display()))?;
        Ok(Self { directory, reserve })
    }

    pub fn path(&self, id: DeliveryId) -> PathBuf {
        self.directory.join(format!("{id}.part"))
    }

    pub fn create(&self, id: DeliveryId) -> io::Result<File> {
        File::options().read(true).write(true).create_new(true).mode(0o640).open(self.path(id))
    }

    pub async fn remove(&self, id: DeliveryId) -> io::Result<()> {
        let path = self.path(id);
        blocking(move || disk::remove(&path)).await
    }

    pub async fn list(&self) -> io::Result<Vec<DeliveryId>> {
        let directory = self.directory.clone();
        let id_of = |entry: fs::DirEntry| entry.file_name().to_str()?.strip_suffix(".part")?.parse().ok();
        blocking(move || Ok(fs::read_dir(directory)?.flatten().filter_map(id_of).collect())).await
    }

    pub fn space(&self) -> io::Result<Space> {
        disk::space(&self.directory)
    }

    /// Fails unless `bytes` more leave the reserve free, which the database may need. On a small
    /// disk the reserve is a twentieth of it.
    pub fn require_room(&self, bytes: u64) -> io::Result<()> {
        let space = self.space()?;
        // Some network and user-space file systems give no figures at all.
        let is_full = space.total > 0 && space.free < bytes.saturating_add(self.reserve.min(space.total / 20));
        if is_full { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
    }

    pub(super) async fn probe(&self) -> io::Result<()> {
        let this = self.clone();
        blocking(move || io::Write::write_all(&mut tempfile::tempfile_in(&this.directory)?, b"qz")).await
    }
}

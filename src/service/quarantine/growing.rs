//! Directories of files whose bytes are still arriving.

use std::{
    fmt::Display,
    fs::{self, File},
    io,
    marker::PhantomData,
    os::unix::fs::{FileExt, OpenOptionsExt},
    path::{Path, PathBuf},
    str::FromStr,
    sync::Arc,
};

use anyhow::Context;
use bytes::Bytes;

use super::disk::{self, Space, blocking};

/// Free space is looked at each time a file has grown by this much.
const ROOM_STEP: u64 = 4 << 20;

/// The files `ID.part` of one directory on the local disk. None of them is a stored container yet.
#[derive(Clone)]
pub struct GrowingFiles<Id> {
    directory: Arc<Path>,
    /// The bytes of the disk that these files leave free, because the database may need them.
    reserve: u64,
    id: PhantomData<Id>,
}

impl<Id: Display + FromStr + Send + 'static> GrowingFiles<Id> {
    pub(super) fn new(directory: PathBuf, reserve: u64) -> anyhow::Result<Self> {
        disk::create_directory(&directory).with_context(|| format!("cannot create {}", directory.display()))?;
        Ok(Self { directory: directory.into(), reserve, id: PhantomData })
    }

    pub fn directory(&self) -> &Path {
        &self.directory
    }

    pub fn path(&self, id: Id) -> PathBuf {
        self.directory.join(format!("{id}.part"))
    }

    /// Makes a new file to read and write, and blocks meanwhile.
    pub fn create(&self, id: Id) -> io::Result<File> {
        File::options().read(true).write(true).create_new(true).mode(0o640).open(self.path(id))
    }

    /// Opens a file to write, with the bytes that it has. A new one's name survives a power cut.
    pub async fn open(&self, id: Id) -> io::Result<Arc<File>> {
        let (path, directory) = (self.path(id), self.directory.clone());
        blocking(move || {
            let file = File::options().write(true).create(true).truncate(false).mode(0o640).open(path)?;
            if file.metadata()?.len() == 0 {
                disk::sync_directory(&directory)?;
            }
            Ok(Arc::new(file))
        })
        .await
    }

    /// Writes to one of the files, unless the disk is down to its reserve.
    pub async fn write_at(&self, file: &Arc<File>, offset: u64, bytes: Bytes) -> io::Result<()> {
        let (files, file) = (Self { directory: self.directory.clone(), ..*self }, file.clone());
        blocking(move || {
            files.require_room_to_grow(offset, bytes.len() as u64)?;
            file.write_all_at(&bytes, offset)
        })
        .await
    }

    /// Succeeds also if the file was not there.
    pub async fn remove(&self, id: Id) -> io::Result<()> {
        let path = self.path(id);
        blocking(move || disk::remove(&path)).await
    }

    pub async fn list(&self) -> io::Result<Vec<Id>> {
        let directory = self.directory.clone();
        let id_of = |entry: fs::DirEntry| entry.file_name().to_str()?.strip_suffix(".part")?.parse().ok();
        blocking(move || Ok(fs::read_dir(directory)?.flatten().filter_map(id_of).collect())).await
    }

    pub fn space(&self) -> io::Result<Space> {
        disk::space(&self.directory)
    }

    /// Fails unless `bytes` more leave the reserve free.
    pub fn require_room(&self, bytes: u64) -> io::Result<()> {
        disk::require_room(&self.directory, bytes, self.reserve)
    }

    /// As [`Self::require_room`], for each write to a file that has `length`. It looks only every few MiB.
    pub fn require_room_to_grow(&self, length: u64, bytes: u64) -> io::Result<()> {
        if (length + bytes) / ROOM_STEP > length / ROOM_STEP { self.require_room(bytes) } else { Ok(()) }
    }

    pub(super) async fn probe(&self) -> io::Result<()> {
        let directory = self.directory.clone();
        blocking(move || io::Write::write_all(&mut tempfile::tempfile_in(directory)?, b"qz")).await
    }
}

//! File operations whose effect survives a power cut, file locks, and free space.

use std::{
    fs::{self, DirBuilder, File, TryLockError},
    io,
    os::unix::fs::DirBuilderExt,
    path::Path,
    sync::Arc,
};

/// Runs file work off the runtime's threads. A panic in it becomes an error.
pub async fn blocking<T: Send + 'static>(work: impl FnOnce() -> io::Result<T> + Send + 'static) -> io::Result<T> {
    let span = tracing::Span::current();
    tokio::task::spawn_blocking(move || span.in_scope(work)).await.map_err(io::Error::other)?
}

/// Creates a directory, and any above it, for this user and its group alone.
pub fn create_directory(path: &Path) -> io::Result<()> {
    if path.is_dir() {
        return Ok(());
    }
    let parent = parent_of(path);
    create_directory(parent)?;
    DirBuilder::new().recursive(true).mode(0o750).create(path)?;
    sync_directory(parent)
}

/// A new or renamed file is only safe once its directory is synced too.
pub fn sync_directory(path: &Path) -> io::Result<()> {
    File::open(path)?.sync_all()
}

/// Renames a file that is already synced.
pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    fs::rename(from, to)?;
    sync_directory(parent_of(to))
}

/// Succeeds also if the file was not there.
pub fn remove(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        result => result.and_then(|()| sync_directory(parent_of(path))),
    }
}

/// Takes a file's lock if it is free. The lock ends with the last handle on the file.
pub async fn try_lock(file: &Arc<File>) -> io::Result<bool> {
    let file = file.clone();
    blocking(move || match file.try_lock() {
        Ok(()) => Ok(true),
        Err(TryLockError::WouldBlock) => Ok(false),
        Err(TryLockError::Error(error)) => Err(error),
    })
    .await
}

fn parent_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[derive(Clone, Copy, Debug)]
pub struct Space {
    pub free: u64,
    pub total: u64,
}

pub fn space(path: &Path) -> io::Result<Space> {
    let system = rustix::fs::statvfs(path)?;
    Ok(Space {
        free: system.f_bavail.saturating_mul(system.f_frsize),
        total: system.f_blocks.saturating_mul(system.f_frsize),
    })
}

/// Fails unless `bytes` more leave `reserve` free on the disk of `path`. On a small disk the
/// reserve is a twentieth of it.
pub fn require_room(path: &Path, bytes: u64, reserve: u64) -> io::Result<()> {
    let space = space(path)?;
    // Some network and user-space file systems give no figures at all.
    let is_full = space.total > 0 && space.free < bytes.saturating_add(reserve.min(space.total / 20));
    if is_full { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
}

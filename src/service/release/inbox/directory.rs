//! An inbox on a disk or a share.
//!
//! A package is staged as `.DELIVERY.TOKEN/package` and renamed to `DELIVERY`. That can succeed only
//! once. A marker is put beside it just before, so a marker without a package shows that it did.
//! To revoke a package is to rename it to `revoked`, which rules the other rename out.

use std::{
    fs::{self, DirBuilder, File},
    io::{self, BufReader, BufWriter, ErrorKind, Read, Write},
    os::unix::fs::{DirBuilderExt, OpenOptionsExt},
    path::{Path, PathBuf},
};

use anyhow::Context;

use super::{Attempt, Inbox, MANIFEST, Trace, drop_from_cache};
use crate::service::quarantine::disk;

const MARKER: &str = "publishing";
const REVOKED: &str = "revoked";
const BUFFER: u64 = 256 << 10;
/// The terminating NUL included.
const PATH_MAX: usize = 4096;

pub struct Directory {
    root: PathBuf,
    /// The free space to leave: the database may be on the same disk.
    reserve: u64,
}

impl Directory {
    pub fn new(root: PathBuf, reserve: u64) -> anyhow::Result<Self> {
        disk::create_directory(&root)
            .and_then(|()| tempfile::tempfile_in(&root))
            .with_context(|| format!("cannot write in the inbox {}: see release.directory", root.display()))?;
        Ok(Self { root, reserve })
    }

    fn staging(&self, attempt: &Attempt) -> PathBuf {
        self.root.join(format!(".{attempt}"))
    }

    fn staged(&self, attempt: &Attempt) -> PathBuf {
        self.staging(attempt).join("package")
    }

    fn has_published(&self, attempt: &Attempt) -> bool {
        self.root.join(self.package_name(attempt)).join(MANIFEST).exists()
    }
}

impl Inbox for Directory {
    fn package_name(&self, attempt: &Attempt) -> String {
        attempt.delivery.to_string()
    }

    fn has_room_for_path(&self, attempt: &Attempt, path: &str) -> bool {
        std::path::absolute(self.staged(attempt).join(path)).is_ok_and(|path| path.as_os_str().len() < PATH_MAX)
    }

    fn begin(&self, attempt: &Attempt, bytes: u64) -> io::Result<()> {
        self.discard(attempt)?;
        disk::require_room(&self.root, bytes, self.reserve)?;
        create_folder(&self.staging(attempt))?;
        create_folder(&self.staged(attempt))
    }

    fn add_folder(&self, attempt: &Attempt, path: &str) -> io::Result<()> {
        create_folder(&self.staged(attempt).join(path))
    }

    fn add_file(&self, attempt: &Attempt, path: &str, size: u64, content: &mut (dyn Read + Send)) -> io::Result<()> {
        let file = File::options().write(true).create_new(true).mode(0o660).open(self.staged(attempt).join(path))?;
        let mut out = BufWriter::with_capacity(size.min(BUFFER) as usize, file);
        io::copy(content, &mut out)?;
        out.flush()
    }

    fn finish(&self, attempt: &Attempt, manifest: &str, files: usize) -> io::Result<()> {
        self.add_file(attempt, MANIFEST, manifest.len() as u64, &mut manifest.as_bytes())?;
        sync_tree(&self.staging(attempt), files)?;
        disk::sync_directory(&self.root)
    }

    fn read_file(&self, attempt: &Attempt, path: &str, out: &mut dyn Write) -> io::Result<()> {
        let file = File::open(self.staged(attempt).join(path))?;
        drop_from_cache(&file);
        io::copy(&mut BufReader::with_capacity(BUFFER as usize, file), out).map(drop)
    }

    fn count_files(&self, attempt: &Attempt) -> io::Result<usize> {
        let mut files = 0;
        for entry in walkdir::WalkDir::new(self.staged(attempt)) {
            let entry = entry?;
            files += usize::from(!entry.file_type().is_dir() && entry.path() != self.staged(attempt).join(MANIFEST));
        }
        Ok(files)
    }

    fn trace(&self, attempt: &Attempt) -> io::Result<Trace> {
        // An inbox that is away is an error, not a package that is missing.
        fs::read_dir(&self.root)?;
        let staging = self.staging(attempt);
        let sign_of_publishing = if attempt.is_format_1 { staging.clone() } else { staging.join(MARKER) };
        Ok(if self.staged(attempt).try_exists()? {
            Trace::Staged
        } else if staging.join(REVOKED).try_exists()? {
            Trace::Revoked
        } else if sign_of_publishing.try_exists()? || self.has_published(attempt) {
            disk::sync_directory(&self.root)?;
            unless_missing(disk::sync_directory(&staging))?;
            Trace::Published
        } else {
            Trace::Missing
        })
    }

    fn publish(&self, attempt: &Attempt) -> io::Result<()> {
        let (staging, staged) = (self.staging(attempt), self.staged(attempt));
        File::create(staging.join(MARKER))?;
        disk::sync_directory(&staging)?;
        match fs::rename(&staged, self.root.join(self.package_name(attempt))) {
            // It was released before the database was restored from a backup.
            Err(_) if self.has_published(attempt) => unless_missing(fs::remove_dir_all(staged)),
            Err(error) if staged.try_exists()? => disk::remove(&staging.join(MARKER)).and(Err(error)),
            result => unless_missing(result),
        }
    }

    fn revoke(&self, attempt: &Attempt) -> io::Result<()> {
        unless_missing(disk::rename(&self.staged(attempt), &self.staging(attempt).join(REVOKED)))
    }

    fn attempts(&self) -> io::Result<Vec<Attempt>> {
        let attempt_of = |entry: fs::DirEntry| Attempt::parse(entry.file_name().to_str()?.strip_prefix('.')?);
        fs::read_dir(&self.root)?.filter_map(|entry| entry.map(attempt_of).transpose()).collect()
    }

    fn forget(&self, attempt: &Attempt) -> io::Result<()> {
        self.discard(attempt)
    }

    fn discard(&self, attempt: &Attempt) -> io::Result<()> {
        unless_missing(fs::remove_dir_all(self.staging(attempt)))
    }
}

/// The umask decides whether the group may take packages out.
fn create_folder(path: &Path) -> io::Result<()> {
    DirBuilder::new().mode(0o770).create(path)
}

fn sync_tree(top: &Path, files: usize) -> io::Result<()> {
    // After one flush of everything, the sync of each file has little left to wait for.
    #[cfg(target_os = "linux")]
    if files > 100 {
        rustix::fs::syncfs(File::open(top)?)?;
    }
    walkdir::WalkDir::new(top).into_iter().try_for_each(|entry| File::open(entry?.path())?.sync_all())
}

fn unless_missing(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) })
}

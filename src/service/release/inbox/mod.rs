//! Where the e-Depot collects packages: a directory or a bucket.

mod bucket;
mod directory;

use std::{
    fmt,
    fs::File,
    io::{self, Read, Write},
    sync::Arc,
};

use anyhow::ensure;
use bucket::InBucket;
use directory::Directory;

use crate::{
    export::model::DeliveryId,
    service::{quarantine::Bucket, settings::Settings},
};

pub const MANIFEST: &str = "manifest.json";

/// One try at staging a delivery. No two write in the same place, so a replica that goes on after
/// losing its lease harms nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub delivery: DeliveryId,
    pub token: String,
    /// Whether it was sealed in format 1, which left less evidence of publishing a package.
    pub is_format_1: bool,
}

impl Attempt {
    pub fn new(delivery: DeliveryId) -> Self {
        Self { delivery, token: format!("{:08x}", fastrand::u32(..)), is_format_1: false }
    }

    fn parse(text: &str) -> Option<Self> {
        let (delivery, token) = text.split_once('.')?;
        let is_token = token.len() == 8 && token.bytes().all(|byte| byte.is_ascii_hexdigit());
        Some(Self { delivery: delivery.parse().ok().filter(|_| is_token)?, token: token.into(), is_format_1: false })
    }
}

impl fmt::Display for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.delivery, self.token)
    }
}

/// What the inbox shows of a finished package.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trace {
    /// It waits where the e-Depot does not look. It need not be whole.
    Staged,
    /// The e-Depot may have taken it out since.
    Published,
    /// It was never published, and no longer can be.
    Revoked,
    /// Nothing tells whether it was published.
    Missing,
}

/// Every method blocks. Paths are within the package, with `/` between their names.
pub trait Inbox: Send + Sync {
    /// The folder in which the e-Depot finds the package.
    fn package_name(&self, attempt: &Attempt) -> String;

    fn has_room_for_path(&self, attempt: &Attempt, path: &str) -> bool;

    /// Starts an empty package, which will hold about `bytes`.
    fn begin(&self, attempt: &Attempt, bytes: u64) -> io::Result<()>;

    fn add_folder(&self, attempt: &Attempt, path: &str) -> io::Result<()>;

    fn add_file(&self, attempt: &Attempt, path: &str, size: u64, content: &mut (dyn Read + Send)) -> io::Result<()>;

    /// Adds the manifest to the `files` that are there. On return all of it survives a power cut.
    fn finish(&self, attempt: &Attempt, manifest: &str, files: usize) -> io::Result<()>;

    /// Reads a staged file back from the storage, be it the manifest.
    fn read_file(&self, attempt: &Attempt, path: &str, out: &mut dyn Write) -> io::Result<()>;

    /// How many files a staged package has besides its manifest.
    fn count_files(&self, attempt: &Attempt) -> io::Result<usize>;

    /// It fails while the inbox is away, and holds until [`Self::forget`].
    fn trace(&self, attempt: &Attempt) -> io::Result<Trace>;

    /// Shows a staged package to the e-Depot, in one step. If another replica has published or revoked
    /// it meanwhile, nothing happens.
    fn publish(&self, attempt: &Attempt) -> io::Result<()>;

    /// Makes sure that a package which is still staged is never published.
    fn revoke(&self, attempt: &Attempt) -> io::Result<()>;

    /// The attempts that are neither forgotten nor discarded.
    fn attempts(&self) -> io::Result<Vec<Attempt>>;

    /// Removes the trace of a published package.
    fn forget(&self, attempt: &Attempt) -> io::Result<()>;

    /// Removes a package that will never be published.
    fn discard(&self, attempt: &Attempt) -> io::Result<()>;
}

/// A bucket is not contacted yet: deliveries are taken in also while it is away.
pub fn open(settings: &Settings) -> anyhow::Result<Arc<dyn Inbox>> {
    if let Some(bucket) = Bucket::new(&settings.release.bucket, "release.bucket")? {
        ensure!(settings.release.directory.is_none(), "there is one inbox: set release.directory or release.bucket");
        return Ok(Arc::new(InBucket::new(bucket)));
    }
    let path = settings.release.directory.clone().unwrap_or_else(|| settings.data_dir.join("inbox"));
    Ok(Arc::new(Directory::new(path, settings.receiving.disk_reserve.as_u64())?))
}

/// Whether a file system refused a name as too long, as invalid, or as equal to another.
pub fn is_refused_name(error: &io::Error) -> bool {
    use rustix::io::Errno;
    matches!(Errno::from_io_error(error), Some(Errno::NAMETOOLONG | Errno::ILSEQ | Errno::INVAL | Errno::EXIST))
}

/// What is in memory says nothing of what is on the disk.
pub fn drop_from_cache(file: &File) {
    #[cfg(target_os = "linux")]
    let _ = rustix::fs::fadvise(file, 0, None, rustix::fs::Advice::DontNeed);
    #[cfg(not(target_os = "linux"))]
    let _ = file;
}

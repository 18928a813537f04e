//! Tells whether a file has changed, without reading it.

use rustix::fs::{FileType, Stat};
use serde::{Deserialize, Serialize};

/// What tells one state of a file from any other. This is a stored format. It has no device
/// number, which differs between the machines that mount one share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    pub kind: Kind,
    pub inode: i128,
    pub size: u64,
    /// Both times are in nanoseconds. A sender can set `modified`, but not `changed`.
    pub modified: i128,
    pub changed: i128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    File,
    Folder,
    /// A link of either kind, a pipe or a device.
    Other,
}

impl From<Stat> for Stamp {
    fn from(stat: Stat) -> Self {
        Self {
            kind: match FileType::from_raw_mode(stat.st_mode) {
                FileType::RegularFile if stat.st_nlink <= 1 => Kind::File,
                FileType::Directory => Kind::Folder,
                _ => Kind::Other,
            },
            inode: stat.st_ino.into(),
            size: stat.st_size.unsigned_abs(),
            modified: i128::from(stat.st_mtime) * 1_000_000_000 + i128::from(stat.st_mtime_nsec),
            changed: i128::from(stat.st_ctime) * 1_000_000_000 + i128::from(stat.st_ctime_nsec),
        }
    }
}

impl Stamp {
    /// Whether nothing happened to the file since, but for a rename.
    pub fn is_renamed(self, before: Self) -> bool {
        Self { changed: before.changed, ..self } == before
    }
}

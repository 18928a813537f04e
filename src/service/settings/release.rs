use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{Bucket, Period};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Release {
    /// The e-Depot's inbox; by default `inbox` in the data directory.
    pub directory: Option<PathBuf>,
    /// In place of the directory.
    pub bucket: Bucket,
    pub format: ReleaseFormat,
    /// How long after a fault a release is tried again.
    pub retry_delay: Period,
}

impl Default for Release {
    fn default() -> Self {
        Self {
            directory: None,
            bucket: Bucket::default(),
            format: ReleaseFormat::Container,
            retry_delay: Period::seconds(30),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ReleaseFormat {
    /// The container as it was sent, with a manifest.
    Container,
    /// The unpacked tree as a BagIt bag.
    Bagit,
}

/// How long a container is kept once its delivery has each status. Without a period, until staff purge it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Retention {
    pub rejected: Option<Period>,
    pub withdrawn: Option<Period>,
    pub released: Option<Period>,
}

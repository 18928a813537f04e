//! The sections on the drop folder and on resumable uploads.

use std::{num::NonZeroU32, path::PathBuf};

use serde::{Deserialize, Serialize};

use super::Period;
use crate::export::model::Language;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DropFolder {
    /// Holds a folder per sender. Without it there is no drop folder.
    pub directory: Option<PathBuf>,
    pub poll_interval: Period,
    pub quiet_period: Period,
    pub incomplete_timeout: Period,
    pub language: Language,
}

impl Default for DropFolder {
    fn default() -> Self {
        Self {
            directory: None,
            poll_interval: Period::seconds(5),
            quiet_period: Period::seconds(60),
            incomplete_timeout: Period::days(1),
            language: Language::Nl,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Uploads {
    /// Counted from the last byte that arrived.
    pub expire_after: Period,
    /// Unfinished uploads. Staff count as one sender.
    pub per_sender: NonZeroU32,
}

impl Default for Uploads {
    fn default() -> Self {
        Self { expire_after: Period::days(7), per_sender: const { NonZeroU32::new(50).unwrap() } }
    }
}

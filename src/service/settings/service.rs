//! The sections on receiving, checking and keeping deliveries.

use std::num::{NonZeroU16, NonZeroU32};

use bytesize::ByteSize;
use serde::{Deserialize, Serialize};

use super::Period;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Receiving {
    pub at_once: NonZeroU16,
    pub queue_timeout: Period,
    pub stall_timeout: Period,
    pub disk_reserve: ByteSize,
}

impl Default for Receiving {
    fn default() -> Self {
        Self {
            at_once: const { NonZeroU16::new(16).unwrap() },
            queue_timeout: Period::seconds(30),
            stall_timeout: Period::seconds(120),
            disk_reserve: ByteSize::gib(1),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Checking {
    pub at_once: NonZeroU16,
    pub attempts: NonZeroU32,
    pub retry_delay: Period,
}

impl Default for Checking {
    fn default() -> Self {
        Self {
            at_once: const { NonZeroU16::new(2).unwrap() },
            attempts: const { NonZeroU32::new(5).unwrap() },
            retry_delay: Period::seconds(2),
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Archives {
    pub require_registration: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scanner {
    /// The path of clamd's socket, or `host:port`.
    pub clamd: Option<String>,
    pub max_file_size: ByteSize,
    pub timeout: Period,
}

impl Default for Scanner {
    fn default() -> Self {
        Self { clamd: None, max_file_size: ByteSize::mib(25), timeout: Period::seconds(300) }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Fixity {
    pub scheduled: bool,
    pub interval: Period,
}

impl Default for Fixity {
    fn default() -> Self {
        Self { scheduled: true, interval: Period::days(30) }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Replica {
    pub lease: Period,
    pub shutdown_grace: Period,
}

impl Default for Replica {
    fn default() -> Self {
        Self { lease: Period::seconds(10), shutdown_grace: Period::seconds(8) }
    }
}

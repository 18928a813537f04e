//! The sections on object storage, webhooks and the log.

use std::{collections::BTreeMap, num::NonZeroU32};

use serde::{Deserialize, Serialize};

use super::{Period, Secret};
use crate::export::model::Isil;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Quarantine {
    pub bucket: Bucket,
}

/// An S3-compatible bucket. It is in use once it has a name.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Bucket {
    pub name: Option<String>,
    /// The folder in the bucket.
    pub prefix: Option<String>,
    pub endpoint: Option<String>,
    pub region: Option<String>,
    pub access_key_id: Option<String>,
    pub secret_access_key: Option<Secret>,
    /// How long one part may take to send, and how long an answer may stall.
    pub timeout: Period,
}

impl Default for Bucket {
    fn default() -> Self {
        Self {
            name: None,
            prefix: None,
            endpoint: None,
            region: None,
            access_key_id: None,
            secret_access_key: None,
            timeout: Period::seconds(120),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Webhooks {
    /// By a name of the administrator's choice.
    pub endpoints: BTreeMap<String, WebhookEndpoint>,
    pub timeout: Period,
    pub retry_delay: Period,
    pub attempts: NonZeroU32,
}

impl Default for Webhooks {
    fn default() -> Self {
        Self {
            endpoints: BTreeMap::new(),
            timeout: Period::seconds(15),
            retry_delay: Period::seconds(5),
            attempts: const { NonZeroU32::new(30).unwrap() },
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct WebhookEndpoint {
    /// Many receivers take a key in their URL.
    pub url: Option<Secret>,
    pub secret: Option<Secret>,
    /// Signs as well, while the receiver changes over.
    pub previous_secret: Option<Secret>,
    pub events: Option<Vec<String>>,
    /// Only this sender's deliveries.
    pub sender: Option<Isil>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Log {
    pub format: LogFormat,
    pub level: LogLevel,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LogFormat {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LogLevel {
    Error,
    Warn,
    #[default]
    Info,
    Debug,
}

//! The settings of the service. `docs/settings.md` describes each.

mod digikoppeling;
mod intake;
mod operations;
mod pages;
mod release;
mod secret;
mod service;

use std::{net::SocketAddr, path::PathBuf};

pub use digikoppeling::*;
pub use intake::*;
pub use operations::*;
pub use pages::*;
pub use release::*;
pub use secret::Secret;
use serde::{Deserialize, Serialize};
pub use service::*;

pub use crate::export::model::Period;
use crate::export::{format::FormatSettings, model::Limits};

/// Every section is always present and every key has a default, because the names of the
/// environment variables are read from the default value.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub listen: SocketAddr,
    pub data_dir: PathBuf,
    pub database_url: Option<Secret>,
    pub admin_token: Option<Secret>,
    pub limits: Limits,
    pub formats: FormatSettings,
    pub receiving: Receiving,
    pub checking: Checking,
    pub archives: Archives,
    pub scanner: Scanner,
    pub fixity: Fixity,
    pub replica: Replica,
    pub quarantine: Quarantine,
    pub tls: Tls,
    pub digikoppeling: Digikoppeling,
    pub drop: DropFolder,
    pub uploads: Uploads,
    pub release: Release,
    pub retention: Retention,
    pub web: Web,
    pub webhooks: Webhooks,
    pub log: Log,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            listen: ([127, 0, 0, 1], 8080).into(),
            data_dir: "qz-data".into(),
            database_url: None,
            admin_token: None,
            limits: Default::default(),
            formats: Default::default(),
            receiving: Default::default(),
            checking: Default::default(),
            archives: Default::default(),
            scanner: Default::default(),
            fixity: Default::default(),
            replica: Default::default(),
            quarantine: Default::default(),
            tls: Default::default(),
            digikoppeling: Default::default(),
            drop: Default::default(),
            uploads: Default::default(),
            release: Default::default(),
            retention: Default::default(),
            web: Default::default(),
            webhooks: Default::default(),
            log: Default::default(),
        }
    }
}

use std::{path::PathBuf, sync::Arc};

use serde::{Deserialize, Serialize};
use url::Url;

use super::Signatures;

/// The `[formats]` settings.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FormatSettings {
    /// The folder with PRONOM's two signature files. Without it, the built-in table is used.
    pub signatures: Option<PathBuf>,
    /// The list of PRONOM's releases, for `qz formats update`.
    pub update_url: Url,
}

impl Default for FormatSettings {
    fn default() -> Self {
        let update_url = Url::parse("https://pronom.nationalarchives.gov.uk/signatures.json").expect("it is a URL");
        Self { signatures: None, update_url }
    }
}

impl FormatSettings {
    pub fn load_signatures(&self) -> anyhow::Result<Arc<Signatures>> {
        self.signatures
            .as_deref()
            .map_or_else(|| Ok(Signatures::built_in()), |folder| Ok(Signatures::load(folder)?.into()))
    }
}

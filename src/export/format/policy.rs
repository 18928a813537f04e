//! Which formats an archive prefers, and which it accepts.

use std::{collections::BTreeSet, sync::LazyLock};

use serde::{Deserialize, Serialize};

use crate::export::model::Text;

/// Lists of PUIDs.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Policy {
    pub preferred: BTreeSet<String>,
    pub acceptable: BTreeSet<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema), schema(as = FormatStatus))]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Preferred,
    Acceptable,
    Unlisted,
    /// Nothing identifies the file.
    Unknown,
}

impl Policy {
    /// After the Nationaal Archief's Norm Voorkeursformaten.
    pub fn norm() -> &'static Self {
        static NORM: LazyLock<Policy> =
            LazyLock::new(|| toml::from_str(include_str!("policy.toml")).expect("the tests load the default policy"));
        &NORM
    }

    pub fn standing(&self, puid: &str) -> Standing {
        if self.preferred.contains(puid) {
            Standing::Preferred
        } else if self.acceptable.contains(puid) {
            Standing::Acceptable
        } else {
            Standing::Unlisted
        }
    }
}

impl Standing {
    pub fn label(self) -> Text {
        match self {
            Self::Preferred => Text { nl: "voorkeur", en: "preferred" },
            Self::Acceptable => Text { nl: "acceptabel", en: "acceptable" },
            Self::Unlisted => Text { nl: "niet vermeld", en: "unlisted" },
            Self::Unknown => Text { nl: "onbekend", en: "unknown" },
        }
    }
}

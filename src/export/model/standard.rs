use std::fmt;

use serde::{Deserialize, Serialize};

/// A metadata standard that `qz` can check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
pub enum Standard {
    #[serde(rename = "topx-2.1")]
    Topx21,
    #[serde(rename = "topx-2.3")]
    Topx23,
    /// MDTO 1.0, in XML schema 1.0 or 1.0.1.
    #[serde(rename = "mdto-1.0")]
    Mdto,
}

impl Standard {
    pub const ALL: [Self; 3] = [Self::Topx21, Self::Topx23, Self::Mdto];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Topx21 => "topx-2.1",
            Self::Topx23 => "topx-2.3",
            Self::Mdto => "mdto-1.0",
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|standard| standard.as_str() == text)
    }

    pub fn is_topx(self) -> bool {
        self != Self::Mdto
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Topx21 => "ToPX 2.1",
            Self::Topx23 => "ToPX 2.3",
            Self::Mdto => "MDTO",
        })
    }
}

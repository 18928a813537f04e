use serde::{Deserialize, Serialize};

use super::Period;

/// The pages.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Web {
    /// Counted from signing in.
    pub session_lifetime: Period,
    /// Browsers come over HTTPS, through a proxy that does not say so in `X-Forwarded-Proto`.
    pub behind_https: bool,
    /// An IANA name. Without one, times are shown as in the Netherlands.
    pub time_zone: Option<String>,
}

impl Default for Web {
    fn default() -> Self {
        Self { session_lifetime: Period::seconds(12 * 3600), behind_https: false, time_zone: None }
    }
}

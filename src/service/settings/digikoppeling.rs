//! The sections on TLS and on Digikoppeling Grote Berichten.

use std::{collections::BTreeMap, fmt, num::NonZeroU16, path::PathBuf, str::FromStr};

use serde::{Deserialize, Serialize};
use url::Url;

use super::{Period, Secret};
use crate::export::model::Isil;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tls {
    pub certificate: Option<PathBuf>,
    pub key: Option<PathBuf>,
    pub client_authorities: Option<PathBuf>,
    pub revocation_lists: Option<PathBuf>,
    pub allow_expired_lists: bool,
    pub senders: BTreeMap<Oin, Isil>,
    pub handshake_timeout: Period,
    pub reload_interval: Period,
}

impl Tls {
    pub fn is_on(&self) -> bool {
        self.certificate.is_some()
    }
}

impl Default for Tls {
    fn default() -> Self {
        Self {
            certificate: None,
            key: None,
            client_authorities: None,
            revocation_lists: None,
            allow_expired_lists: false,
            senders: BTreeMap::new(),
            handshake_timeout: Period::seconds(10),
            reload_interval: Period::seconds(60),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Digikoppeling {
    /// By ISIL code.
    pub hosts: BTreeMap<String, Vec<Host>>,
    pub certificate: Option<PathBuf>,
    pub key: Option<PathBuf>,
    pub server_authorities: Option<PathBuf>,
    pub revocation_lists: Option<PathBuf>,
    pub proxy: Option<Secret>,
    pub fetches_at_once: NonZeroU16,
    pub retry_delay: Period,
    pub give_up_after: Period,
    pub message_timeout: Period,
}

impl Digikoppeling {
    pub fn hosts_of(&self, sender: &Isil) -> Vec<Host> {
        let own = self.hosts.iter().filter(|(code, _)| code.parse::<Isil>().is_ok_and(|code| code == *sender));
        own.flat_map(|(_, hosts)| hosts.clone()).collect()
    }
}

impl Default for Digikoppeling {
    fn default() -> Self {
        Self {
            hosts: BTreeMap::new(),
            certificate: None,
            key: None,
            server_authorities: None,
            revocation_lists: None,
            proxy: None,
            fetches_at_once: const { NonZeroU16::new(4).unwrap() },
            retry_delay: Period::seconds(10),
            give_up_after: Period::days(7),
            message_timeout: Period::days(7),
        }
    }
}

/// The number by which Dutch government knows an organisation (organisatie-identificatienummer).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Oin(String);

impl FromStr for Oin {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.len() == 20 && text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Self(text.into()));
        }
        Err(format!("{text:?} is not an OIN: expected 20 digits, leading zeros included"))
    }
}

impl TryFrom<String> for Oin {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for Oin {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A host and a port from which files may be fetched, spelled as in a parsed URL.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Host(String);

impl Host {
    /// `None` for a URL that is not https, or that holds a user name or a password.
    pub fn of(url: &Url) -> Option<Self> {
        let is_plain = url.scheme() == "https" && url.username().is_empty() && url.password().is_none();
        is_plain.then_some(Self(format!("{}:{}", url.host()?, url.port_or_known_default()?)))
    }
}

impl TryFrom<String> for Host {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let url = Url::parse(&format!("https://{}", text.trim())).ok();
        url.filter(|_| !text.contains(['/', '\\', '?', '#', '*', ',', ';'])).as_ref().and_then(Self::of).ok_or_else(
            || {
                format!(
                    "{text:?} is not one host, such as gb.example.nl or gb.example.nl:8443, without https://, path or *"
                )
            },
        )
    }
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_host_matches_its_own_urls_and_no_others() {
        let host = Host::try_from("GB.Example.nl".to_owned()).ok();
        let of = |url: &str| Host::of(&url.parse().unwrap());
        for url in ["https://gb.example.nl/a", "https://GB.EXAMPLE.NL:443/a?b"] {
            assert_eq!(of(url), host, "{url}");
        }
        for url in [
            "http://gb.example.nl:443/",
            "https://gb.example.nl:8443/",
            "https://www.gb.example.nl/",
            "https://gb.example.nl.example.org/",
            "https://gb.example.nl@example.org/",
            "https://someone@gb.example.nl/",
            "https://example.org/gb.example.nl",
        ] {
            assert_ne!(of(url), host, "{url}");
        }
    }

    #[test]
    fn a_host_is_given_bare() {
        for text in ["", "https://gb.example.nl", "gb.example.nl/files", "*.example.nl", "a@example.nl", "a.nl,b.nl"] {
            assert!(Host::try_from(text.to_owned()).is_err(), "{text}");
        }
        assert_eq!(Host::try_from("[::1]:8443".to_owned()).unwrap().to_string(), "[::1]:8443");
    }
}

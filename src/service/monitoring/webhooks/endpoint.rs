//! Signs a message and posts it.

use std::time::Duration;

use anyhow::{Context, ensure};
use base64::{Engine, prelude::BASE64_STANDARD};
use hmac::{Hmac, KeyInit, Mac};
use reqwest::{Client, header, redirect};
use sha2::Sha256;
use url::Url;

use super::KINDS;
use crate::service::settings::{Secret, WebhookEndpoint};

pub struct Endpoint {
    pub name: String,
    url: Url,
    keys: Vec<Hmac<Sha256>>,
    client: Client,
}

/// Why a message was not taken. The cause never quotes the URL.
pub struct Refusal {
    pub cause: String,
    pub retry_after: Option<Duration>,
}

impl Endpoint {
    pub fn new(name: &str, settings: &WebhookEndpoint, timeout: Duration) -> anyhow::Result<Self> {
        ensure!(
            (1..=64).contains(&name.len()) && name.bytes().all(|b| b.is_ascii_alphanumeric() || b"-_".contains(&b)),
            "an endpoint's name is 1 to 64 ASCII letters, digits, hyphens or underscores"
        );
        let url = settings.url.as_ref().and_then(|url| Url::parse(url.expose()).ok());
        let url = url.filter(|url| ["http", "https"].contains(&url.scheme()));
        let url = url.context("url must be given, and begin with https:// or http://")?;
        let known = KINDS.map(|kind| kind.name);
        for event in settings.events.iter().flatten() {
            ensure!(known.contains(&event.as_str()), "{event:?} is not an event; there are {}", known.join(", "));
        }
        let mut keys = vec![key("secret", settings.secret.as_ref())?];
        if settings.previous_secret.is_some() {
            keys.push(key("previous_secret", settings.previous_secret.as_ref())?);
        }
        let mut client = Client::builder()
            .user_agent(concat!("qz/", env!("CARGO_PKG_VERSION")))
            .redirect(redirect::Policy::none())
            .timeout(timeout);
        if url.scheme() == "http" {
            // So that a machine without root certificates will do.
            client = client.tls_certs_only([]);
        }
        Ok(Self { name: name.into(), url, keys, client: client.build()? })
    }

    pub async fn send(&self, id: &str, body: &str) -> Result<(), Refusal> {
        let timestamp = jiff::Timestamp::now().as_second();
        let request = (self.client.post(self.url.clone()))
            .header(header::CONTENT_TYPE, "application/json")
            .header("webhook-id", id)
            .header("webhook-timestamp", timestamp)
            .header("webhook-signature", self.signatures(&format!("{id}.{timestamp}.{body}")))
            .body(body.to_owned());
        let response = request.send().await.map_err(|error| Refusal {
            cause: format!("{:#}", anyhow::Error::from(error.without_url())),
            retry_after: None,
        })?;
        if response.status().is_success() {
            return Ok(());
        }
        let seconds = response.headers().get(header::RETRY_AFTER).and_then(|value| value.to_str().ok()?.parse().ok());
        Err(Refusal {
            cause: format!("the answer was {}", response.status()),
            retry_after: seconds.map(Duration::from_secs),
        })
    }

    fn signatures(&self, content: &str) -> String {
        let sign =
            |key: &Hmac<Sha256>| BASE64_STANDARD.encode(key.clone().chain_update(content).finalize().into_bytes());
        self.keys.iter().map(|key| format!("v1,{}", sign(key))).collect::<Vec<_>>().join(" ")
    }
}

fn key(setting: &str, secret: Option<&Secret>) -> anyhow::Result<Hmac<Sha256>> {
    let bytes = secret.and_then(|secret| BASE64_STANDARD.decode(secret.expose().trim().strip_prefix("whsec_")?).ok());
    let key =
        bytes.filter(|bytes| (24..=64).contains(&bytes.len())).and_then(|bytes| Hmac::new_from_slice(&bytes).ok());
    key.with_context(|| {
        format!("{setting} must be whsec_ and 24 to 64 bytes in Base64; make one with: echo whsec_$(openssl rand -base64 32)")
    })
}

//! The HTTP client for a PULL: mutual TLS, and no other hosts than the sender's own.

use std::path::Path;

use anyhow::{Context, anyhow};
use reqwest::{Client, Proxy, redirect};
use rustls::{ClientConfig, client::WebPkiServerVerifier};
use url::Url;

use super::pki::{self, Identity, Trust};
use crate::{
    export::model::{Isil, Text, text},
    service::settings::{Host, Settings},
};

const MOST_REDIRECTS: usize = 5;

/// Where one sender's files may be fetched.
#[derive(Clone)]
pub struct Hosts {
    sender: Isil,
    hosts: Vec<Host>,
}

impl Hosts {
    pub fn of(settings: &Settings, sender: &Isil) -> Self {
        Self { sender: sender.clone(), hosts: settings.digikoppeling.hosts_of(sender) }
    }

    pub fn permit(&self, url: &Url) -> Result<(), Text<String>> {
        match Host::of(url) {
            Some(host) if self.hosts.contains(&host) => Ok(()),
            Some(host) => Err(text!(
                "{host} staat niet bij de hosts van {} in digikoppeling.hosts",
                "{host} is not among the hosts of {} in digikoppeling.hosts",
                self.sender
            )),
            None => Err(text!(
                "een bestand wordt alleen opgehaald van een https-URL zonder gebruikersnaam of wachtwoord",
                "a file is only fetched from an https URL without a user name or password"
            )),
        }
    }
}

/// Finds at the start what would otherwise fail the first fetch.
pub fn validate(settings: &Settings) -> anyhow::Result<()> {
    for code in settings.digikoppeling.hosts.keys() {
        code.parse::<Isil>().context("digikoppeling.hosts")?;
    }
    let Some(code) = settings.digikoppeling.hosts.keys().next() else { return Ok(()) };
    client(settings, Hosts::of(settings, &code.parse()?))?;
    if own_or_shared(&settings.digikoppeling.revocation_lists, &settings.tls.revocation_lists).is_none() {
        tracing::warn!("files are also fetched from a server whose certificate is revoked: set tls.revocation_lists");
    }
    Ok(())
}

/// Reads the certificates and revocation lists afresh, so that renewed ones count from the next try.
pub fn client(settings: &Settings, hosts: Hosts) -> anyhow::Result<Client> {
    let redirects = redirect::Policy::custom(move |attempt| match hosts.permit(attempt.url()) {
        Ok(()) if attempt.previous().len() > MOST_REDIRECTS => {
            attempt.error(text!("het zijn er te veel", "there are too many"))
        }
        Ok(()) => attempt.follow(),
        Err(reason) => attempt.error(reason),
    });
    let mut builder = Client::builder()
        .tls_backend_preconfigured(tls(settings)?)
        .https_only(true)
        .http1_only()
        .redirect(redirects)
        .referer(false)
        .no_proxy()
        .user_agent(concat!("qz/", env!("CARGO_PKG_VERSION")));
    if let Some(proxy) = &settings.digikoppeling.proxy {
        let url = Url::parse(proxy.expose()).ok().filter(|url| url.scheme() == "http");
        let proxy = url.and_then(|url| Proxy::all(url).ok());
        builder = builder.proxy(proxy.ok_or_else(|| anyhow!("digikoppeling.proxy must read http://HOST:PORT"))?);
    }
    Ok(builder.build()?)
}

fn tls(settings: &Settings) -> anyhow::Result<ClientConfig> {
    let (own, shared) = (&settings.digikoppeling, &settings.tls);
    let identity = match (&own.certificate, &own.key) {
        (None, None) => shared.certificate.as_ref().zip(shared.key.as_ref()),
        (certificate, key) => certificate.as_ref().zip(key.as_ref()),
    };
    let (certificate, key) = identity
        .context("fetching needs digikoppeling.certificate and digikoppeling.key, or tls.certificate and tls.key")?;
    let authorities = own_or_shared(&own.server_authorities, &shared.client_authorities)
        .context("fetching needs digikoppeling.server_authorities or tls.client_authorities")?;
    let trust = Trust::read(authorities, own_or_shared(&own.revocation_lists, &shared.revocation_lists))?;
    let mut verifier =
        WebPkiServerVerifier::builder_with_provider(trust.roots()?, pki::provider()).with_crls(trust.lists());
    if !shared.allow_expired_lists {
        verifier = verifier.enforce_revocation_expiration();
    }
    Ok(ClientConfig::builder_with_provider(pki::provider())
        .with_safe_default_protocol_versions()?
        .with_webpki_verifier(verifier.build().context("a revocation list cannot be used")?)
        .with_client_cert_resolver(Identity::read(certificate, key)?.signer))
}

fn own_or_shared<'a>(own: &'a Option<impl AsRef<Path>>, shared: &'a Option<impl AsRef<Path>>) -> Option<&'a Path> {
    own.as_ref().map(AsRef::as_ref).or(shared.as_ref().map(AsRef::as_ref))
}

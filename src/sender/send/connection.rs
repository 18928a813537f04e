//! The address, the token and TLS, and requests that are tried again.

use std::{
    cell::Cell,
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{anyhow, ensure};
use bytes::Bytes;
use reqwest::{
    Certificate, Identity, Method, RequestBuilder, Response,
    header::{ACCEPT_LANGUAGE, AUTHORIZATION, HeaderMap, HeaderValue},
};
use serde::{Deserialize, de::DeserializeOwned};
use url::{Host, Url};

use super::failure::{Failure, Retries};
use crate::export::{
    model::{Explain, Language, Period, Text, text},
    rules::printable,
};

/// A line on which nothing moves for this long counts as broken.
pub(super) const STALL_TIMEOUT: Duration = Duration::from_secs(120);

/// The flags that say where the service is and who calls it.
#[derive(clap::Args)]
pub struct Access {
    /// The address of the service, such as https://qz.example.nl
    #[arg(long, env = "QZ_URL", value_hint = clap::ValueHint::Url)]
    url: Url,
    /// A file that holds your token [default: the token in QZ_TOKEN]
    #[arg(long, value_name = "FILE")]
    token_file: Option<PathBuf>,
    /// Trust these certificate authorities (PEM), and not those of the system
    #[arg(long, value_name = "FILE")]
    ca_cert: Option<PathBuf>,
    /// Your client certificate with its chain (PEM). It can take the place of a token
    #[arg(long, value_name = "FILE")]
    client_cert: Option<PathBuf>,
    /// Its private key (PEM) [default: in the certificate's file]
    #[arg(long, value_name = "FILE", requires = "client_cert")]
    client_key: Option<PathBuf>,
    /// How long to keep trying without progress
    #[arg(long, value_name = "PERIOD", default_value = "1h")]
    retry_for: Period,
}

pub struct Client {
    http: reqwest::Client,
    base: Url,
    pub(super) retry_for: Period,
    language: Language,
    /// Until the service has answered once, a broken line is more likely a wrong address.
    has_answered: Cell<bool>,
}

impl Client {
    pub fn new(access: &Access, language: Language) -> anyhow::Result<Self> {
        let url = &access.url;
        ensure!(
            matches!(url.scheme(), "http" | "https"),
            text!("--url moet beginnen met https:// of http://", "--url must begin with https:// or http://")
        );
        ensure!(
            url.username().is_empty() && url.password().is_none(),
            text!("--url mag geen gebruiker of wachtwoord bevatten", "--url may not hold a user or password")
        );
        let token = token(access)?;
        ensure!(
            token.is_some() || access.client_cert.is_some(),
            text!("geef uw token in QZ_TOKEN of met --token-file", "give your token in QZ_TOKEN or with --token-file")
        );
        let mut headers = HeaderMap::from_iter(token.map(|token| (AUTHORIZATION, token)));
        headers.insert(ACCEPT_LANGUAGE, HeaderValue::from_static(language.code()));
        let mut http = reqwest::Client::builder()
            .user_agent(concat!("qz/", env!("CARGO_PKG_VERSION")))
            .default_headers(headers)
            .redirect(reqwest::redirect::Policy::none())
            .connect_timeout(Duration::from_secs(30));
        if let Some(path) = &access.ca_cert {
            let certificates = Certificate::from_pem_bundle(read_text(path)?.as_bytes()).ok();
            let certificates = certificates.filter(|all| !all.is_empty());
            http = http.tls_certs_only(certificates.explain(text!(
                "{} bevat geen PEM-certificaat",
                "{} holds no PEM certificate",
                path.display()
            ))?);
        } else if url.scheme() == "http" {
            // The system may have no authorities, which is then no fault.
            http = http.tls_certs_only([]);
        }
        if let Some(path) = &access.client_cert {
            let key = access.client_key.as_deref().map(read_text).transpose()?.unwrap_or_default();
            let identity = Identity::from_pem(format!("{}\n{key}", read_text(path)?).as_bytes());
            http = http.identity(identity.explain(text!(
                "het clientcertificaat moet PEM zijn, met een sleutel zonder wachtwoord",
                "the client certificate needs PEM, and a key without a password"
            ))?);
        }
        let mut base = url.clone();
        base.set_query(None);
        base.set_path(url.path().trim_end_matches('/').trim_end_matches("/v1"));
        let http = http.build().explain(text!("kan TLS niet instellen", "cannot set up TLS"))?;
        let client = Self { http, base, retry_for: access.retry_for, language, has_answered: false.into() };
        if url.scheme() == "http" && !is_loopback(url) {
            client.tell(text!(
                "zonder https gaan het token en de export onversleuteld over het netwerk",
                "without https, the token and the export travel unencrypted"
            ));
        }
        Ok(client)
    }

    /// Tells the user how it goes, on standard error.
    pub fn tell(&self, news: Text<String>) {
        eprintln!("qz: {}", printable(news.as_str(self.language)));
    }

    /// `segments` follow `/v1`, and may hold any character.
    pub(super) fn request(&self, method: Method, segments: &[&str]) -> RequestBuilder {
        let mut url = self.base.clone();
        if let Ok(mut path) = url.path_segments_mut() {
            path.pop_if_empty().push("v1").extend(segments);
        }
        self.http.request(method, url)
    }

    /// One try. Only a 2xx is a success.
    pub(super) async fn send(&self, request: RequestBuilder) -> Result<Response, Failure> {
        let response = match request.send().await {
            Err(error) if !self.has_answered.get() => {
                let cause = Text::of_error(&error.without_url().into());
                return Err(
                    anyhow!(text!("kan {} niet bereiken", "cannot reach {}", self.base).join(": ", &cause)).into()
                );
            }
            response => response?,
        };
        self.has_answered.set(true);
        if response.status().is_success() { Ok(response) } else { Err(Failure::refusal(response).await) }
    }

    /// The body of the answer to a request that can be repeated.
    pub(super) async fn fetch(&self, request: impl Fn() -> RequestBuilder) -> Result<Bytes, Failure> {
        let mut retries = Retries::new(self);
        loop {
            match async { Ok(self.send(request().timeout(STALL_TIMEOUT)).await?.bytes().await?) }.await {
                Ok(body) => return Ok(body),
                Err(failure) => retries.wait_out(failure, &indicatif::ProgressBar::hidden()).await?,
            }
        }
    }

    /// Every item of a list.
    pub(super) async fn items<T: DeserializeOwned>(
        &self,
        request: impl Fn() -> RequestBuilder,
    ) -> Result<Vec<T>, Failure> {
        let (mut items, mut cursor) = (Vec::new(), Vec::new());
        loop {
            let page: List<T> = parse(&self.fetch(|| request().query(&cursor)).await?)?;
            items.extend(page.items);
            let Some(next) = page.next else { return Ok(items) };
            let pairs = url::form_urlencoded::parse(next.split_once('?').unwrap_or_default().1.as_bytes());
            cursor = pairs.into_owned().filter(|(name, _)| name == "cursor").collect();
            if cursor.is_empty() {
                return Err(anyhow!(text!(
                    "de dienst noemt een volgende pagina zonder cursor",
                    "the service names a next page without a cursor"
                ))
                .into());
            }
        }
    }
}

#[derive(Deserialize)]
struct List<T> {
    items: Vec<T>,
    next: Option<String>,
}

pub(super) fn parse<T: DeserializeOwned>(body: &[u8]) -> anyhow::Result<T> {
    serde_json::from_slice(body).explain(text!(
        "het antwoord komt niet van een qz-dienst; controleer --url",
        "the answer is not that of a qz service; check --url"
    ))
}

fn token(access: &Access) -> anyhow::Result<Option<HeaderValue>> {
    let text = match &access.token_file {
        Some(path) => Some(read_text(path)?)
            .filter(|text| !text.trim().is_empty())
            .explain(text!("--token-file is leeg", "--token-file is empty"))?,
        None => std::env::var_os("QZ_TOKEN").unwrap_or_default().to_string_lossy().into_owned(),
    };
    let token = text.trim();
    ensure!(
        token.bytes().all(|byte| byte.is_ascii_graphic()),
        text!(
            "het token moet één woord zijn, met niets eromheen",
            "the token must be one word, with nothing else beside it"
        )
    );
    let mut value = HeaderValue::try_from(format!("Bearer {token}"))?;
    value.set_sensitive(true);
    Ok((!token.is_empty()).then_some(value))
}

/// Also with a byte order mark or in UTF-16, as Windows saves it.
fn read_text(path: &Path) -> anyhow::Result<String> {
    let bytes = fs::read(path).explain(text!("kan {} niet lezen", "cannot read {}", path.display()))?;
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        host => host == Some(Host::Domain("localhost")),
    }
}

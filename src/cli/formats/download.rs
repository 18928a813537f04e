//! Fetches the files that PRONOM's list of releases calls the latest. DROID reads the same list.

use std::{io::Read, time::Duration};

use anyhow::ensure;
use reqwest::blocking::Client;
use serde::Deserialize;
use url::Url;

use crate::export::{
    format::SignatureFile,
    model::{Explain, text},
};

/// The larger file has 4 MB.
const LARGEST_MIB: u64 = 64;

pub struct Download {
    /// That of a [`SignatureFile`], so it is safe in a path.
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Deserialize)]
struct Releases {
    latest_signature: Release,
    latest_container_signature: Release,
}

#[derive(Deserialize)]
struct Release {
    /// Relative to the list.
    location: String,
}

pub fn newest(list: &Url) -> anyhow::Result<[Download; 2]> {
    let client = client(list)?;
    let releases: Releases = serde_json::from_slice(&get(&client, list)?).explain(text!(
        "{} is geen lijst van uitgaven van PRONOM",
        "{} is not a list of PRONOM's releases",
        shown(list)
    ))?;
    let download = |Release { location }, kind: SignatureFile| {
        let unexpected = || {
            text!(
                "de lijst noemt een onverwacht bestand: {location:.200}",
                "the list names an unexpected file: {location:.200}"
            )
        };
        let url = list.join(&location).explain(unexpected())?;
        let name = url.path().rsplit('/').next().filter(|name| kind.version(name).is_some()).explain(unexpected())?;
        anyhow::Ok(Download { name: name.into(), bytes: get(&client, &url)? })
    };
    Ok([
        download(releases.latest_signature, SignatureFile::BINARY)?,
        download(releases.latest_container_signature, SignatureFile::CONTAINER)?,
    ])
}

fn client(list: &Url) -> reqwest::Result<Client> {
    let client =
        Client::builder().user_agent(concat!("qz/", env!("CARGO_PKG_VERSION"))).timeout(Duration::from_secs(60));
    if list.scheme() == "http" {
        // The system may have no authorities, which is then no fault.
        client.tls_certs_only([]).build()
    } else {
        client.https_only(true).build()
    }
}

fn get(client: &Client, url: &Url) -> anyhow::Result<Vec<u8>> {
    let get = || {
        let response = client.get(url.clone()).send().and_then(|response| response.error_for_status());
        let mut bytes = Vec::new();
        response.map_err(reqwest::Error::without_url)?.take((LARGEST_MIB << 20) + 1).read_to_end(&mut bytes)?;
        let fits = bytes.len() as u64 <= LARGEST_MIB << 20;
        ensure!(fits, text!("het is groter dan {LARGEST_MIB} MiB", "it is larger than {LARGEST_MIB} MiB"));
        Ok(bytes)
    };
    get().explain(text!("kan {} niet ophalen", "cannot fetch {}", shown(url)))
}

/// Without the password that a mirror's address may hold.
fn shown(url: &Url) -> String {
    format!("{}://{}", url.scheme(), &url[url::Position::BeforeHost..url::Position::AfterPath])
}

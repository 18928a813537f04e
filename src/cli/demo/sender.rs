//! Delivers over HTTP, as a government body's system would.

use anyhow::{Context, ensure};
use reqwest::{Client, RequestBuilder};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::json;

use crate::export::{
    example::{Export, SENDER},
    model::Language,
    report::{Summary, WordedFinding},
};

pub struct Sender {
    client: Client,
    url: String,
    pub token: String,
}

impl Sender {
    /// Has the administrator issue a token for the sender of the examples.
    pub async fn register(url: &str, admin_token: &str) -> anyhow::Result<Self> {
        #[derive(Deserialize)]
        struct Issued {
            token: String,
        }
        // It speaks plain HTTP to this process, also on a machine without certificates.
        let client = Client::builder().no_proxy().tls_certs_only([]).build()?;
        let wanted = json!({"role": "sender", "sender": SENDER, "name": "DMS Gemeente Voorbeeld"});
        let Issued { token } =
            answer(client.post(format!("{url}/v1/tokens")).bearer_auth(admin_token).json(&wanted)).await?;
        Ok(Self { client, url: url.to_owned(), token })
    }

    /// Posts the export with its totals, and gives the verdict with the first page of findings.
    pub async fn deliver(&self, export: &Export, language: Language) -> anyhow::Result<(Summary, Vec<WordedFinding>)> {
        #[derive(Deserialize)]
        struct Delivery {
            id: String,
            #[serde(flatten)]
            summary: Summary,
        }
        #[derive(Deserialize)]
        struct Page {
            items: Vec<WordedFinding>,
        }
        let deliveries = format!("{}/v1/deliveries", self.url);
        let upload = (self.client.post(&deliveries).bearer_auth(&self.token))
            .query(&[("name", &export.name)])
            .query(&[("expectedFiles", export.file_count), ("expectedBytes", export.content_bytes)])
            .header("Content-Type", "application/x-tar")
            .header("Prefer", "wait=600")
            .body(export.tar());
        let Delivery { id, summary } =
            answer(upload).await.with_context(|| format!("cannot deliver {}", export.name))?;

        let findings = self.client.get(format!("{deliveries}/{id}/findings")).bearer_auth(&self.token);
        let Page { items } = answer(findings.header("Accept-Language", language.code())).await?;
        Ok((summary, items))
    }
}

async fn answer<T: DeserializeOwned>(request: RequestBuilder) -> anyhow::Result<T> {
    let response = request.send().await?;
    ensure!(response.status().is_success(), "the service answered {}", response.text().await?);
    Ok(response.json().await?)
}

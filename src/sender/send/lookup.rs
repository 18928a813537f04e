//! What the service knows that a check on the sender's side cannot.

use std::sync::Arc;

use reqwest::Method;
use serde::Deserialize;
use serde_json::json;

use super::{Client, delivery::Delivery, failure::if_found};
use crate::export::{
    checker::{
        Outcome,
        repeats::{self, Class, Earlier, Key, Known, Source},
    },
    model::{DeliveryId, Explain, Identifier, Level, ObjectId, text},
    profile::Profile,
    report::{Status, Summary},
    rules::Finding,
};

/// Identifiers per request. At their longest in ToPX they stay within the limit on a JSON body.
const BATCH: usize = 2000;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Aggregation {
    identifier: Identifier,
    source: Option<Identifier>,
    level: Level,
    delivery_id: Option<DeliveryId>,
    delivery_name: Option<String>,
}

impl Client {
    /// Fails if this is no service that would take an upload from us.
    pub async fn probe(&self) -> anyhow::Result<()> {
        let listed = if_found(self.items::<serde::de::IgnoredAny>(|| self.request(Method::GET, &["uploads"])).await)?;
        listed.map(drop).explain(text!(
            "op dit adres draait geen qz-dienst; controleer --url",
            "there is no qz service at this address; check --url"
        ))
    }

    /// `None` for an archive that the service does not have for us.
    pub async fn profile(&self, archive: &Identifier) -> anyhow::Result<Option<Arc<Profile>>> {
        let file =
            if_found(self.fetch(|| self.request(Method::GET, &["archives", archive.as_str(), "profile"])).await)?;
        let profile = file.map(|file| Profile::parse(&file)).transpose();
        Ok(profile
            .explain(text!(
                "deze versie van qz kan het profiel van het archief niet lezen",
                "this version of qz cannot read the archive's profile"
            ))?
            .map(Arc::new))
    }

    /// The delivery of which sending this container would be a retry.
    pub async fn original(&self, ours: &Summary) -> anyhow::Result<Option<Delivery>> {
        let Some(archive) = &ours.archive_id else { return Ok(None) };
        let query = [("archiveId", archive.as_str()), ("limit", "1000")];
        let all: Vec<Delivery> = self.items(|| self.request(Method::GET, &["deliveries"]).query(&query)).await?;
        Ok(all.into_iter().find(|Delivery { summary: theirs, .. }| {
            let counts = match theirs.status {
                Status::Accepted | Status::Released => true,
                Status::Checking => theirs.name == ours.name,
                _ => false,
            };
            counts && theirs.container_sha256 == ours.container_sha256 && theirs.sender == ours.sender
        }))
    }

    /// The findings that the service would make on objects that it already has.
    pub async fn delivered_before(&self, outcome: &Outcome) -> anyhow::Result<Vec<Finding>> {
        let Some(archive) = &outcome.archive_id else { return Ok(Vec::new()) };
        // Any other file can only repeat a loose one. That is rare, and left to the service.
        let objects = outcome.registrable().filter(|(_, class, _)| *class != Class::OtherFile);
        let mut identifiers: Vec<_> =
            objects.flat_map(|(_, _, entry)| &entry.identifiers).map(|id| &id.value).collect();
        identifiers.sort_unstable();
        identifiers.dedup();
        let mut found: Vec<Aggregation> = Vec::new();
        for batch in identifiers.chunks(BATCH) {
            let path = ["archives", archive.as_str(), "aggregations", "_search"];
            let search = self.items(|| self.request(Method::POST, &path).json(&json!({"identifiers": batch})));
            let Some(items) = if_found(search.await)? else { break };
            found.extend(items);
        }
        let earlier = found.into_iter().map(|it| Earlier {
            key: Key::of(&ObjectId { value: it.identifier, source: it.source }).into_owned(),
            class: Class::of(it.level),
            details: it.delivery_id.zip(it.delivery_name),
        });
        Ok(repeats::already_delivered(outcome, &Known::new(earlier.collect()), |delivery| {
            delivery.as_ref().map_or(Source::Holdings, |(id, name)| Source::Delivery(*id, name))
        }))
    }
}

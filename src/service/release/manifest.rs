//! `manifest.json`: what the e-Depot is told of a package. `docs/inbox.md` describes it.

use serde::Serialize;
use serde_json::json;

use crate::{
    export::model::{Level, ObjectId, Time},
    service::{
        delivery::{Delivery, Kind},
        settings::ReleaseFormat,
    },
};

pub struct Manifest {
    pub delivery: Delivery,
    pub format: ReleaseFormat,
    /// As the e-Depot sees it, which a withdrawal may have changed since the verdict.
    pub kind: Kind,
    pub groupings: Vec<Grouping>,
}

/// The archive, or a series.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Grouping {
    pub level: Level,
    pub path: String,
    pub identifiers: Vec<ObjectId>,
    pub title: Option<String>,
    pub already_in_e_depot: bool,
}

/// Where in the package the export is.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Payload {
    pub r#type: PayloadType,
    pub path: String,
    /// Why a bag holds the container and not the tree.
    pub not_unpacked_because: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PayloadType {
    Container,
    Tree,
}

impl Manifest {
    pub fn text(&self, payload: &Payload) -> String {
        let (delivery, summary) = (&self.delivery, &self.delivery.summary);
        let manifest = json!({
            "manifestVersion": 1,
            "format": self.format,
            "payload": payload,
            "deliveryId": delivery.id,
            "name": summary.name,
            "sender": summary.sender,
            "archiveId": summary.archive_id,
            "kind": self.kind,
            "standard": summary.standard,
            "profile": summary.profile,
            "profileDigest": summary.profile_digest,
            "checkerVersion": summary.checker_version,
            "fileCount": summary.file_count,
            "contentBytes": summary.content_bytes,
            "containerBytes": summary.container_bytes,
            "containerSha256": summary.container_sha256,
            "aggregations": summary.aggregations,
            "warnings": summary.warnings,
            "virusScan": summary.virus_scan,
            "signatures": summary.signatures,
            "formats": summary.formats,
            "receivedAt": delivery.received_at,
            "checkedAt": delivery.checked_at,
            "packedAt": Time::now(),
            "groupings": self.groupings,
        });
        format!("{manifest:#}\n")
    }
}

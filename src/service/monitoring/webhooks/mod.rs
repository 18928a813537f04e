//! Tells other systems of verdicts and releases, in the form of Standard Webhooks.
//!
//! A message is in the database from its event until the endpoint has taken it. So it is sent at
//! least once, and again only if a replica dies or loses its database between sending and recording.

mod endpoint;
mod jobs;
mod queries;

pub use jobs::{RESULTS, start};
pub use queries::Queue;
use serde_json::json;
use sqlx::AnyConnection;

use crate::service::{
    database::Result,
    monitoring::queries::NewEvent,
    settings::{WebhookEndpoint, Webhooks},
};

/// A type of message, and the action in a delivery's event log that causes it.
struct Kind {
    action: &'static str,
    name: &'static str,
    by_default: bool,
}

const KINDS: [Kind; 7] = [
    Kind { action: "accepted", name: "delivery.accepted", by_default: true },
    Kind { action: "rejected", name: "delivery.rejected", by_default: true },
    Kind { action: "released", name: "delivery.released", by_default: true },
    Kind { action: "withdrawn", name: "delivery.withdrawn", by_default: false },
    Kind { action: "failed", name: "delivery.failed", by_default: false },
    Kind { action: "release-failed", name: "delivery.release_failed", by_default: false },
    Kind { action: "fixity-failed", name: "delivery.fixity_failed", by_default: false },
];

/// Queues a message for each endpoint that wants to hear of `event`, and says how many.
pub async fn enqueue(connection: &mut AnyConnection, settings: &Webhooks, event: &NewEvent) -> Result<usize> {
    let Some(kind) = KINDS.iter().find(|kind| kind.action == event.action) else { return Ok(0) };
    let mut queued = 0;
    for (name, endpoint) in &settings.endpoints {
        if wants(endpoint, kind, event) {
            let id = queries::insert(connection, name, event, &body(kind, event)).await?;
            jobs::enqueue(connection, name, &id, event.at).await?;
            queued += 1;
        }
    }
    Ok(queued)
}

fn wants(endpoint: &WebhookEndpoint, kind: &Kind, event: &NewEvent) -> bool {
    endpoint.events.as_ref().map_or(kind.by_default, |names| names.iter().any(|name| name == kind.name))
        && (endpoint.sender.is_none() || endpoint.sender == event.delivery.summary.sender)
}

/// Names no file or record: whoever needs those asks with a token. The status is left out too,
/// since it may have moved on.
fn body(kind: &Kind, event: &NewEvent) -> String {
    let (delivery, summary) = (&event.delivery, &event.delivery.summary);
    let data = json!({
        "id": delivery.id,
        "name": summary.name,
        "sender": summary.sender,
        "archiveId": summary.archive_id,
        "kind": delivery.kind,
        "fileCount": summary.file_count,
        "contentBytes": summary.content_bytes,
        "containerSha256": summary.container_sha256,
        "errors": summary.errors,
        "warnings": summary.warnings,
        "notices": summary.notices,
        "reason": event.details.get("reason").or(event.details.get("description")),
    });
    json!({"type": kind.name, "timestamp": event.at, "data": data}).to_string()
}

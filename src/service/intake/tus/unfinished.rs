//! The list of uploads that can be resumed.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{
    metadata,
    queries::{self, Upload},
};
use crate::{
    export::model::{Isil, Time},
    service::{
        Result, Service,
        access::Caller,
        database::{Page, Paging},
    },
};

/// An upload that can be resumed.
#[derive(Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Upload)]
pub struct Unfinished {
    #[schema(value_type = String, format = "uuid")]
    pub id: Uuid,
    /// The container's name.
    pub name: String,
    pub announced_bytes: u64,
    /// If its metadata gives one.
    pub announced_sha256: Option<String>,
    pub received_bytes: u64,
    pub expires_at: Time,
}

impl Unfinished {
    fn of(upload: &Upload) -> Result<Self> {
        let arrival = metadata::arrival(&upload.metadata, upload.length)?;
        Ok(Self {
            id: upload.id,
            name: arrival.name,
            announced_sha256: arrival.sha256.map(hex::encode),
            announced_bytes: upload.length,
            received_bytes: upload.received,
            expires_at: upload.expires_at,
        })
    }
}

/// Oldest first. A sender sees only its own.
pub async fn list(service: &Service, caller: &Caller, paging: Paging) -> Result<Page<Unfinished>> {
    caller.require_party()?;
    let page =
        queries::unfinished(&mut *service.database.read().await?, caller.sender().map(Isil::key), paging).await?;
    Ok(Page { items: page.items.iter().map(Unfinished::of).collect::<Result<_>>()?, next: page.next })
}

//! Totals of deliveries by day, sender and archive.

mod queries;
mod routes;

use std::collections::BTreeMap;

use jiff::civil::Date;
pub use routes::routes;
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    export::{
        model::{Identifier, Isil},
        report::Status,
    },
    service::{Result, access::Caller, database::Database, delivery::Filter},
};

/// Deliveries count under their present status. Each list adds up to `totals`.
#[derive(Debug, Default, Serialize, ToSchema)]
pub struct Statistics {
    pub totals: Totals,
    /// Oldest first. A day without deliveries is left out.
    pub days: Vec<DayTotals>,
    pub senders: Vec<SenderTotals>,
    pub archives: Vec<ArchiveTotals>,
}

#[derive(Debug, Serialize, ToSchema)]
pub struct DayTotals {
    /// The day in UTC on which the first byte arrived.
    #[schema(value_type = String, format = Date)]
    pub date: Date,
    #[serde(flatten)]
    pub totals: Totals,
}

#[derive(Debug, Serialize, ToSchema)]
pub struct SenderTotals {
    /// Null for deliveries that name none.
    #[schema(value_type = Option<String>)]
    pub sender: Option<Isil>,
    #[serde(flatten)]
    pub totals: Totals,
}

#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ArchiveTotals {
    /// Null for deliveries that name none.
    #[schema(value_type = Option<String>)]
    pub archive_id: Option<Identifier>,
    #[serde(flatten)]
    pub totals: Totals,
}

#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = DeliveryTotals)]
pub struct Totals {
    pub deliveries: u64,
    pub statuses: StatusCounts,
    /// Of every delivery with a verdict. Sidecars are not counted (§14).
    pub file_count: u64,
    pub content_bytes: u64,
    /// Of every container that arrived whole.
    pub container_bytes: u64,
    /// Of the deliveries that are accepted or released.
    pub accepted_file_count: u64,
    pub accepted_content_bytes: u64,
}

#[derive(Clone, Debug, Default, Serialize, ToSchema)]
pub struct StatusCounts {
    pub receiving: u64,
    pub interrupted: u64,
    pub checking: u64,
    pub accepted: u64,
    pub rejected: u64,
    pub failed: u64,
    pub released: u64,
    pub withdrawn: u64,
}

impl Totals {
    fn add(&mut self, group: &queries::Group) {
        let counts = &mut self.statuses;
        *match group.status {
            Status::Receiving => &mut counts.receiving,
            Status::Interrupted => &mut counts.interrupted,
            Status::Checking => &mut counts.checking,
            Status::Accepted => &mut counts.accepted,
            Status::Rejected => &mut counts.rejected,
            Status::Failed => &mut counts.failed,
            Status::Released => &mut counts.released,
            Status::Withdrawn => &mut counts.withdrawn,
        } += group.deliveries;
        self.deliveries += group.deliveries;
        self.file_count = self.file_count.saturating_add(group.file_count);
        self.content_bytes = self.content_bytes.saturating_add(group.content_bytes);
        self.container_bytes = self.container_bytes.saturating_add(group.container_bytes);
        if matches!(group.status, Status::Accepted | Status::Released) {
            self.accepted_file_count += group.file_count;
            self.accepted_content_bytes += group.content_bytes;
        }
    }
}

/// Every role may ask. A sender gets the figures of its own deliveries.
pub async fn get(database: &Database, caller: &Caller, mut filter: Filter) -> Result<Statistics> {
    match caller.sender() {
        Some(own) if filter.sender.get_or_insert_with(|| own.clone()) != own => return Ok(Statistics::default()),
        Some(_) => {}
        None => caller.require_observer()?,
    }
    Ok(add_up(&queries::groups(&mut *database.read().await?, &filter).await?))
}

fn add_up(groups: &[queries::Group]) -> Statistics {
    let mut totals = Totals::default();
    let (mut days, mut senders, mut archives) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
    for group in groups {
        let queries::Group { date, sender, archive_id, .. } = group;
        totals.add(group);
        days.entry(date).or_insert_with(|| DayTotals { date: *date, totals: Totals::default() }).totals.add(group);
        let new = || SenderTotals { sender: sender.clone(), totals: Totals::default() };
        senders.entry(sender.as_ref().map(Isil::key)).or_insert_with(new).totals.add(group);
        let new = || ArchiveTotals { archive_id: archive_id.clone(), totals: Totals::default() };
        archives.entry(archive_id).or_insert_with(new).totals.add(group);
    }
    Statistics {
        totals,
        days: days.into_values().collect(),
        senders: senders.into_values().collect(),
        archives: archives.into_values().collect(),
    }
}

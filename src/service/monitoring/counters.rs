//! Totals over all replicas and all time. They are kept in the database, so that they outlast a
//! restart and a scrape need not add up deliveries.

use std::collections::BTreeMap;

use super::queries::NewEvent;
use crate::{
    export::{report::Status, rules::Severity},
    service::delivery::Delivery,
};

/// The statuses that an event is named after.
pub const STATUSES: [Status; 6] =
    [Status::Interrupted, Status::Accepted, Status::Rejected, Status::Failed, Status::Released, Status::Withdrawn];

/// The upper bounds of a check's duration, in milliseconds.
pub const CHECK_BUCKETS: [u64; 11] =
    [100, 250, 1_000, 2_500, 10_000, 30_000, 60_000, 300_000, 1_800_000, 14_400_000, u64::MAX];

#[derive(Clone, Copy)]
pub enum Counter<'a> {
    Deliveries(Status),
    ContainerBytes,
    Files,
    ContentBytes,
    Findings(&'a str, Severity),
    /// The checks that fall in one of [`CHECK_BUCKETS`].
    Checks(u64),
    CheckMillis,
    Fixity {
        passed: bool,
    },
    WebhookAttempts {
        endpoint: &'a str,
        result: &'a str,
    },
}

impl Counter<'_> {
    /// The name and label under which it is stored.
    fn key(self) -> (String, String) {
        let (name, label) = match self {
            Self::Deliveries(status) => ("deliveries", status.as_str().into()),
            Self::ContainerBytes => ("container-bytes", String::new()),
            Self::Files => ("files", String::new()),
            Self::ContentBytes => ("content-bytes", String::new()),
            Self::Findings(rule, severity) => ("findings", format!("{rule} {}", severity.as_str())),
            Self::Checks(bound) => ("checks", bound.to_string()),
            Self::CheckMillis => ("check-millis", String::new()),
            Self::Fixity { passed } => ("fixity", if passed { "passed" } else { "failed" }.into()),
            Self::WebhookAttempts { endpoint, result } => ("webhook-attempts", format!("{endpoint} {result}")),
        };
        (name.into(), label)
    }
}

/// Totals by the name and label under which they are stored.
#[derive(Debug, Default)]
pub struct Counters(pub BTreeMap<(String, String), u64>);

impl Counters {
    pub fn get(&self, counter: Counter) -> u64 {
        self.0.get(&counter.key()).copied().unwrap_or(0)
    }

    pub fn add(&mut self, counter: Counter, amount: u64) {
        let total = self.0.entry(counter.key()).or_default();
        *total = total.saturating_add(amount);
    }

    pub fn count(&mut self, NewEvent { action, delivery, .. }: &NewEvent) {
        if let Some(status) = STATUSES.into_iter().find(|status| status.as_str() == action) {
            self.add(Counter::Deliveries(status), 1);
        }
        match action.as_str() {
            "received" => self.add(Counter::ContainerBytes, delivery.summary.container_bytes.unwrap_or(0)),
            "accepted" | "rejected" => self.count_verdict(delivery),
            "fixity-passed" => self.add(Counter::Fixity { passed: true }, 1),
            "fixity-failed" => self.add(Counter::Fixity { passed: false }, 1),
            _ => {}
        }
    }

    fn count_verdict(&mut self, delivery: &Delivery) {
        let summary = &delivery.summary;
        self.add(Counter::Files, summary.file_count.unwrap_or(0));
        // A header can claim any size, and what is counted here never goes away.
        self.add(Counter::ContentBytes, summary.content_bytes.min(summary.container_bytes).unwrap_or(0));
        for found in &summary.rules {
            self.add(Counter::Findings(&found.rule, found.severity), found.count);
        }
        if let Some((stored, checked)) = delivery.stored_at.zip(delivery.checked_at) {
            // Two replicas' clocks may differ.
            let millis = u64::try_from(checked.millis() - stored.millis()).unwrap_or(0);
            self.add(Counter::Checks(CHECK_BUCKETS.into_iter().find(|&bound| millis <= bound).unwrap_or(u64::MAX)), 1);
            self.add(Counter::CheckMillis, millis);
        }
    }
}

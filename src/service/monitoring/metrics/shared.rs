//! The series that come from the database.

use std::{fmt, time::Duration};

use prometheus_client::{collector::Collector, encoding::DescriptorEncoder};

use super::{backlog::Backlog, encoder::Encoder};
use crate::{
    export::{
        model::Time,
        rules::{self, Severity},
    },
    service::{
        Result, Service,
        monitoring::{
            counters::{CHECK_BUCKETS, Counter, Counters, STATUSES},
            jobs, queries,
            webhooks::{self, Queue},
        },
    },
};

/// How long a scrape waits for new events to be counted. A long verdict may hold
/// the embedded database's one writer. The counters then lag a little.
const CATCH_UP: Duration = Duration::from_secs(2);

#[derive(Debug)]
pub struct Shared {
    counters: Counters,
    backlog: Backlog,
    webhooks: Vec<(String, Queue)>,
    fixity_interval: Option<Duration>,
}

impl Shared {
    pub async fn read(service: &Service) -> Result<Self> {
        // A fault is ignored here: the same work runs in the background, which logs it.
        _ = tokio::time::timeout(CATCH_UP, service.tasks.spawn(jobs::catch_up(service.clone()))).await;
        let mut connection = service.database.read().await?;
        let mut queues = Vec::new();
        for endpoint in service.settings.webhooks.endpoints.keys() {
            queues.push((endpoint.clone(), Queue::of(&mut connection, endpoint).await?));
        }
        let fixity = &service.settings.fixity;
        Ok(Self {
            counters: queries::counters(&mut connection).await?,
            backlog: Backlog::read(&mut connection).await?,
            webhooks: queues,
            fixity_interval: fixity.scheduled.then(|| fixity.interval.duration()),
        })
    }

    fn deliveries(&self, out: &mut Encoder) -> fmt::Result {
        let total = |counter| self.counters.get(counter);
        let statuses = STATUSES.map(|status| ([("status", status.as_str())], total(Counter::Deliveries(status))));
        out.counters("qz_deliveries", "Times that a delivery reached this status.", statuses)?;
        out.counter("qz_received_bytes", "Bytes of the containers stored.", total(Counter::ContainerBytes))?;
        out.counter("qz_received_files", "Files in deliveries with a verdict.", total(Counter::Files))?;
        out.counter("qz_received_content_bytes", "Bytes of those files.", total(Counter::ContentBytes))?;

        // A series that starts at zero shows its first increase. A profile may give another severity.
        let findings = rules::all().flat_map(|rule| Severity::ALL.map(|severity| (rule, severity))).filter_map(
            |(rule, severity)| {
                let count = total(Counter::Findings(rule.id, severity));
                (count > 0 || severity == rule.severity)
                    .then_some(([("rule", rule.id), ("severity", severity.as_str())], count))
            },
        );
        out.counters("qz_findings", "Findings in verdicts.", findings)?;

        let seconds = |millis| if millis == u64::MAX { f64::INFINITY } else { millis as f64 / 1000.0 };
        let buckets = CHECK_BUCKETS.map(|bound| (seconds(bound), total(Counter::Checks(bound))));
        let help = "Time from storing a container to its verdict.";
        out.histogram("qz_check_duration_seconds", help, seconds(total(Counter::CheckMillis)), &buckets)
    }

    fn backlog(&self, out: &mut Encoder) -> fmt::Result {
        let Backlog { receiving, checking, failed, accepted, .. } = self.backlog;
        let open = [("receiving", receiving), ("checking", checking), ("failed", failed), ("accepted", accepted)];
        let open = open.map(|(status, count)| ([("status", status)], count));
        out.gauges("qz_open_deliveries", "Deliveries that have this status now.", open)?;
        out.gauge("qz_queue_depth", "Stored deliveries without a verdict.", checking + failed)?;
        let help = "How long the oldest stored delivery has waited for its verdict.";
        out.gauge("qz_queue_oldest_age_seconds", help, seconds_since(self.backlog.waiting_since))?;
        out.gauge("qz_failed_releases", "Deliveries whose release has failed so far.", self.backlog.failed_releases)?;
        out.gauge("qz_replicas", "Replicas that hold a lease.", self.backlog.replicas)
    }

    fn fixity(&self, out: &mut Encoder) -> fmt::Result {
        let results = [("passed", true), ("failed", false)]
            .map(|(result, passed)| ([("result", result)], self.counters.get(Counter::Fixity { passed })));
        out.counters("qz_fixity_checks", "Times that a stored container was hashed again.", results)?;
        out.gauge("qz_damaged_containers", "Stored containers that are not what was sent.", self.backlog.damaged)?;
        let due = self.backlog.hashed_at.zip(self.fixity_interval).map(|(hashed, interval)| hashed.plus(interval));
        out.gauge("qz_fixity_overdue_seconds", "How far the fixity checks are behind schedule.", seconds_since(due))
    }

    fn webhooks(&self, out: &mut Encoder) -> fmt::Result {
        let queues = || self.webhooks.iter().map(|(endpoint, queue)| (endpoint.as_str(), queue));
        let attempts = queues().flat_map(|(endpoint, _)| {
            webhooks::RESULTS.map(|result| {
                let total = self.counters.get(Counter::WebhookAttempts { endpoint, result });
                ([("endpoint", endpoint), ("result", result)], total)
            })
        });
        out.counters("qz_webhook_attempts", "Attempts to send a webhook.", attempts)?;
        let depths = queues().map(|(endpoint, queue)| ([("endpoint", endpoint)], queue.depth));
        out.gauges("qz_webhook_queue_depth", "Webhooks that the endpoint has yet to take.", depths)?;
        let ages = queues().map(|(endpoint, queue)| ([("endpoint", endpoint)], seconds_since(queue.since)));
        out.gauges("qz_webhook_oldest_age_seconds", "How long the oldest of them has waited.", ages)
    }
}

impl Collector for Shared {
    fn encode(&self, encoder: DescriptorEncoder) -> fmt::Result {
        let out = &mut Encoder(encoder);
        self.deliveries(out)?;
        self.backlog(out)?;
        self.fixity(out)?;
        self.webhooks(out)
    }
}

/// Zero for no moment, and for one that has yet to come.
fn seconds_since(moment: Option<Time>) -> u64 {
    moment.and_then(|moment| u64::try_from((Time::now().millis() - moment.millis()) / 1000).ok()).unwrap_or(0)
}

//! The series about this process. They need no database.

use std::{fmt, time::Duration};

use prometheus_client::{
    collector::Collector,
    encoding::DescriptorEncoder,
    metrics::{counter::Counter, family::Family, histogram::Histogram},
    registry::Registry,
};

use super::encoder::Encoder;
use crate::{export::model::Time, service::quarantine::disk::Space};

type Labels<const N: usize> = [(&'static str, String); N];

/// The requests that this process has answered.
pub struct Traffic {
    pub since: Time,
    requests: Family<Labels<3>, Counter>,
    durations: Family<Labels<2>, Histogram, fn() -> Histogram>,
}

impl Default for Traffic {
    fn default() -> Self {
        let buckets = || Histogram::new([0.005, 0.025, 0.1, 0.5, 2.5, 10.0, 60.0, 600.0]);
        Self { since: Time::now(), requests: Family::default(), durations: Family::new_with_constructor(buckets) }
    }
}

impl Traffic {
    /// `method` and `route` are ours, never a caller's text.
    pub fn count(&self, method: &str, route: &str, status: u16, took: Duration) {
        let [method, route] = [("method", method.to_owned()), ("route", route.to_owned())];
        self.requests.get_or_create(&[method.clone(), route.clone(), ("code", status.to_string())]).inc();
        self.durations.get_or_create(&[method, route]).observe(took.as_secs_f64());
    }

    pub fn register(&self, registry: &mut Registry) {
        registry.register("qz_replica_http_requests", "Requests to this replica", self.requests.clone());
        let help = "Time until this replica began its reply";
        registry.register("qz_replica_http_request_duration_seconds", help, self.durations.clone());
    }
}

#[derive(Debug)]
pub struct ReplicaState {
    pub started: Time,
    pub database_is_up: bool,
    pub storage_is_up: bool,
    /// `None` if the file system gives no figures.
    pub space: Option<Space>,
}

impl Collector for ReplicaState {
    fn encode(&self, encoder: DescriptorEncoder) -> fmt::Result {
        let mut out = Encoder(encoder);
        let version = [([("version", env!("CARGO_PKG_VERSION"))], 1)];
        out.gauges("qz_replica_info", "The version that this replica runs.", version)?;
        let started = self.started.millis().unsigned_abs() / 1000;
        out.gauge("qz_replica_start_time_seconds", "When this replica started, in Unix time.", started)?;
        out.gauge("qz_replica_database_up", "Whether this replica reaches the database.", self.database_is_up.into())?;
        out.gauge("qz_replica_storage_up", "Whether this replica can store a container.", self.storage_is_up.into())?;
        if let Some(Space { free, total }) = self.space {
            out.gauge("qz_replica_disk_free_bytes", "Free space where this replica receives containers.", free)?;
            out.gauge("qz_replica_disk_size_bytes", "The size of that disk.", total)?;
        }
        Ok(())
    }
}

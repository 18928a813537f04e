//! Running the service: object storage, monitoring, webhooks, deployment and the contract.

mod bucket;
mod contract;
mod deployment;
mod log;
mod metrics;
mod prometheus;
pub mod receiver;
pub mod s3;
pub mod scrape;
mod statistics;
mod webhooks;

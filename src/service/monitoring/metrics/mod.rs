//! `/metrics`. A series named `qz_replica_…` is about the process that answers. Every other comes
//! from the database, so all replicas give the same value.

mod backlog;
mod encoder;
mod replica;
mod routes;
mod shared;

pub use replica::Traffic;
pub use routes::{RecentScrapers, routes};

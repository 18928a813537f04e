//! TLS and Digikoppeling Grote Berichten. Every server that `qz` is pointed at here is started by
//! the test, on loopback.

mod access;
mod certificates;
mod file_service;
mod hosts;
mod interrupted;
mod kills;
pub mod messages;
mod pull;
mod push;
mod replicas;
mod resume;
mod revocation;
pub mod scene;
mod schemas;
mod tls;

use crate::support::authority;

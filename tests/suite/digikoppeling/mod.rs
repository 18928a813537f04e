//! TLS and Digikoppeling Grote Berichten. Every server that `qz` is pointed at here is started by
//! the test, on loopback.

mod access;
mod certificates;
mod file_service;
mod hosts;
mod interrupted;
mod kills;
mod messages;
mod pull;
mod push;
mod replicas;
mod resume;
mod revocation;
mod scene;
mod schemas;
mod tls;

use crate::support::authority;

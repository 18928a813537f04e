//! The quarantine zone of an e-Depot. The product is the `qz` program; this library offers only
//! its entry point.

mod cli;
// What only the service uses of it is still found unused in a build with the service.
#[cfg_attr(not(feature = "service"), allow(dead_code, unused_imports))]
mod export;
mod sender;
#[cfg(feature = "service")]
mod service;

pub use cli::run;

//! The quarantine zone of an e-Depot. The product is the `qz` program; this library offers only
//! its entry point.

mod cli;
mod export;
mod sender;
mod service;

pub use cli::run;

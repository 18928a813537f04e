//! The pages: over plain HTTP, as a browser without JavaScript uses them, and in Chromium.

mod archives;
mod browser;
mod csrf;
pub mod decisions;
mod deliveries;
mod hostile;
mod language;
mod report;
mod roles;
mod sessions;
pub mod visitor;

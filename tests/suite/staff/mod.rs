//! The staff's work: totals, release, withdrawal, retention, holdings and the reports to pass on.

mod bag;
mod bucket;
mod crashes;
mod decisions;
mod hash;
mod holdings;
mod holdings_encodings;
mod holdings_forms;
pub mod inbox;
mod release;
pub mod reports;
mod retention;
pub mod steps;
mod supplements;

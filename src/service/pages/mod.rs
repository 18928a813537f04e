//! The pages for staff and senders. They are rendered here, from the same logic as the REST API.
//!
//! A handler refuses as a REST handler does, and [`refusal`] turns that into a page.

mod archive;
mod assets;
mod chart;
mod clock;
mod deliveries;
mod delivery;
mod form;
mod layout;
mod links;
mod parts;
mod refusal;
pub mod routes;
mod session;
mod sign_in;
mod upload;
mod visit;

use crate::service::settings::Settings;

/// Fails at the start on a time zone that would fail on every page.
pub fn check_settings(settings: &Settings) -> anyhow::Result<()> {
    clock::Clock::of(settings).map(drop)
}

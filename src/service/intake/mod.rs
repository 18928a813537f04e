//! The ways by which an export arrives. Each ends in `delivery::receive`.

pub mod digikoppeling;
pub mod drop;
pub mod post;
pub mod tus;

/// What this process remembers of the ways in.
#[derive(Default)]
pub struct State {
    upload_volume: tokio::sync::OnceCell<tus::volume::Volume>,
    transfer_tasks: std::sync::Arc<digikoppeling::jobs::Tasks>,
}

//! The ways by which an export arrives. Each ends in `delivery::receive`.

pub mod digikoppeling;
pub mod drop;
pub mod post;
pub mod tus;

/// What this process remembers of the ways in.
#[derive(Default)]
pub struct State {
    /// The id of the directory in which resumable uploads grow.
    upload_volume: tokio::sync::OnceCell<String>,
}

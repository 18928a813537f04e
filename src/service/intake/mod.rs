//! The ways by which an export arrives. Each ends in `delivery::receive`.

pub mod digikoppeling;
pub mod drop;
pub mod post;
pub mod tus;

use crate::{
    export::model::text,
    service::{Error, settings::Period},
};

/// What this process remembers of the ways in.
#[derive(Default)]
pub struct State {
    /// The id of the directory in which resumable uploads grow.
    upload_volume: tokio::sync::OnceCell<String>,
}

fn stalled(patience: Period) -> Error {
    Error::Stalled(text!("er is {patience} lang niets binnengekomen", "nothing arrived for {patience}"))
}

//! What a file is, by its bytes, and whether it opens.

mod content;
pub mod health;
mod reader;

pub use content::{Content, FileRange};

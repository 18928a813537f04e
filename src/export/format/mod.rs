//! What a file is, by its bytes, and whether it opens.

mod content;
mod reader;

pub use content::{Content, FileRange};

//! Whether an image is cut short. No pixel is decoded.

mod directory;
pub mod gif;
pub mod jpeg;
pub mod png;
pub mod tiff;

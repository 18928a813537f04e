//! What a file is, by its bytes, and whether it opens.
//!
//! [`Signatures`] come from the built-in table or from PRONOM, and [`Signatures::identify`] holds a
//! file against them: first by the members of a container, then by its bytes, then as text or by its extension.

mod budget;
mod built_in;
mod catalogue;
mod container;
mod content;
mod health;
mod identification;
mod inventory;
mod matcher;
mod pattern;
mod policy;
mod promise;
mod pronom;
pub mod puid;
mod ranking;
mod reader;
mod settings;
mod signatures;
#[cfg(test)]
mod tests;
mod text;
mod window;

pub use catalogue::Format;
pub use content::{Content, FileRange};
pub use health::Encryption;
pub use identification::{Basis, Damage, FileFormat, Identification};
pub use inventory::{FormatCount, full_name, title};
pub use policy::{Policy, Standing};
pub use pronom::SignatureFile;
pub use settings::FormatSettings;
pub use signatures::Signatures;

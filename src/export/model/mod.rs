//! The words that every layer shares.

mod algorithm;
mod delivery_id;
mod identifier;
mod isil;
mod key;
mod language;
mod level;
mod limits;
mod path;
mod period;
mod standard;
mod text;
mod time;

pub use algorithm::{Algorithm, Checksum};
pub use delivery_id::DeliveryId;
pub use identifier::{Identifier, ObjectId};
pub use isil::Isil;
pub use key::{key, key_from_format_1};
pub use language::Language;
pub use level::Level;
pub use limits::Limits;
pub use path::EntryPath;
pub use period::Period;
pub use standard::Standard;
pub(crate) use text::text;
pub use text::{Explain, Noun, Text};
pub use time::Time;

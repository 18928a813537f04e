//! Virus scanning, fixity, profiles, settings and what is stored.

mod fixity;
mod format_2;
mod profiles;
mod scanning;
mod settings;
pub mod stored;

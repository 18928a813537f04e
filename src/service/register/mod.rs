//! What each archive has, and whose it is.

pub mod archives;
pub mod holdings;
pub mod profiles;
pub mod queries;

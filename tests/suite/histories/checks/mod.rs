//! Each check gives what it finds wrong, as sentences.

mod deliveries;
mod guarantees;
mod register;

pub use deliveries::{Difference, differences};
pub use guarantees::Evidence;
pub use register::register_differences;

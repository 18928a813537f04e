//! The guarantees of `docs/register.md`, one case at a time.

mod blocked;
mod command;
mod corrections;
mod doubt;
mod elsewhere;
pub mod exports;
mod failed;
mod imports;
mod in_force;
mod language;
mod last_copy;
mod lists;
mod once;
mod order;
mod owners;
mod parents;
mod resent;
mod scale;
mod sealed;
mod sealed_in_bucket;
pub mod steps;
mod upgrade;

//! The guarantees of `docs/register.md`, one case at a time.

mod blocked;
mod command;
mod corrections;
mod doubt;
pub mod exports;
mod failed;
mod imports;
mod in_force;
mod language;
mod once;
mod order;
mod owners;
mod parents;
mod resent;
mod scale;
mod sealed;
mod sealed_in_bucket;
mod steps;
mod upgrade;

//! Talks to a running service, for `qz send`.
//!
//! Every address is built from the one that the user gave. Of a redirect, a `Location` or a `next`
//! no more is used than an id or a cursor, so the token goes nowhere else.

mod connection;
mod delivery;
mod failure;
mod lookup;
mod upload;
mod verdict;

pub use connection::{Access, Client};
pub use upload::Container;

//! What runs on a sender's computer.

pub mod pack;
pub mod send;

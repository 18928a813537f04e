//! The ways by which an export arrives. Each ends in `delivery::receive`.

pub mod digikoppeling;
pub mod drop;
pub mod post;
pub mod tus;

//! The commands for a sender, and the demo. The uploads of `qz send` are tested in `intake`.

mod demo;
mod generated;
mod language;
mod pack;
mod send;

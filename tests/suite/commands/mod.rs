//! The commands that need no running service, and the demo.

mod demo;
mod generated;
mod language;
mod pack;

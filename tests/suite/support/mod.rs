//! What the black-box tests share. `use crate::support::*;` brings in all of it.
//!
//! ```text
//! on_both_databases!(a_dossier_comes_once);          // makes the tests `sqlite` and `postgres`
//! fn a_dossier_comes_once(db: Db) {
//!     let service = Service::on(db).set("section.key", "value").start();
//!     let sender = service.sender(SENDER);           // `service` itself calls as the administrator
//!     let first = Export::sample("2.16.1");
//!     check(&first).assert_accepted(&[]);            // offline, through `qz check`
//!     sender.deliver(&first).assert_accepted(&[]);
//!     let again = Export::topx("2.16.1").series("S").dossier("S/D1");
//!     sender.deliver(&again).assert_rejected(&["already-delivered"]);
//!     let archive = service.staff().get("/v1/archives/2.16.1").expect(200).json();
//! }
//! ```
//!
//! | File | Gives |
//! |---|---|
//! | `authority` | Certificates and revocation lists. Import it by name |
//! | `building` | Valid exports: [`Export::sample`], [`Export::topx`], [`Export::mdto`], [`Export::scans`] |
//! | `editing` | Faults: edit a sidecar; add, remove, rename and reorder raw entries |
//! | `output` | An export as bytes, a stream, a file or a folder, in GNU or pax format |
//! | `command` | [`qz`], [`check`], and [`Run::run`] for any program |
//! | `report` | [`Report`]: a delivery with its findings, and what to assert of it |
//! | `service` | [`Service`]: the real binary, to kill, stop, restart and replicate |
//! | `client` | [`Client`] and [`Reply`]: REST calls with any token |
//! | `upload` | [`OpenUpload`]: a request whose body is sent by hand, to stall or break off |
//! | `postgres` | [`Postgres`]: throwaway clusters |
//! | `tools` | Outside tools, the Python environment and npm packages that `tests/run` installs |
//! | `wait` | [`eventually`] and [`wait_until`], in place of a sleep |

pub mod authority;
mod building;
mod client;
mod command;
mod editing;
#[path = "../../../src/export/example/mod.rs"]
mod export;
mod output;
mod postgres;
mod report;
mod service;
mod tools;
mod upload;
mod wait;

pub use building::*;
pub use client::*;
pub use command::*;
pub use export::*;
pub use output::*;
pub use postgres::*;
pub use report::*;
pub use reqwest::Method;
pub use serde_json::{Value, json};
pub use service::*;
pub use tools::*;
pub use upload::*;
pub use wait::*;

/// The number in an environment variable such as `QZ_TEST_SEED`, or else `default`.
pub fn env_number(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

/// For each `fn name(db: Db)`, makes the tests `name::sqlite` and `name::postgres`.
#[macro_export]
macro_rules! on_both_databases {
    ($($name:ident),+ $(,)?) => {$(
        mod $name {
            #[test]
            fn sqlite() {
                super::$name($crate::support::Db::Sqlite);
            }

            #[test]
            fn postgres() {
                super::$name($crate::support::Db::Postgres);
            }
        }
    )+};
}

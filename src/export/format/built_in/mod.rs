//! Our own table of everyday formats, so that nothing needs setting up.
//!
//! The table is the TOML files in this folder. Each lists families, and each family its formats:
//!
//! | Key | Of a | Holds |
//! |---|---|---|
//! | `puid`, `version` | Format | As in PRONOM |
//! | `with` | Format | What stands for `$1`, `$2` and so on in the family's name and signatures |
//! | `name`, `mime`, `extensions` | Either | The format's own goes before the family's |
//! | `over` | Either | The formats that it has priority over. Both count |
//! | `bytes` | Either | Signatures, of which one must match. Each is a pattern, or a list of patterns that must all match |
//! | `zip`, `ole2` | Either | Container signatures, of which one must match. Each gives a pattern per member, or `""` for any bytes |
//!
//! A format with signatures of its own does not get its family's. A pattern is written in
//! [DROID's syntax](super::pattern::parse) and counts from the start of the file. One that closes with
//! `<end>` must also reach its end. Lists of words are written with spaces.
//! Among equals the first in the table wins.

mod table;

use std::sync::{Arc, LazyLock};

use super::Signatures;

const FILES: [&str; 10] = [
    include_str!("pdf.toml"),
    include_str!("ooxml.toml"),
    include_str!("opendocument.toml"),
    include_str!("office.toml"),
    include_str!("images.toml"),
    include_str!("audio-video.toml"),
    include_str!("geo-cad.toml"),
    include_str!("mail-web.toml"),
    include_str!("data.toml"),
    include_str!("packages.toml"),
];

impl Signatures {
    pub fn built_in() -> Arc<Self> {
        static BUILT_IN: LazyLock<Arc<Signatures>> =
            LazyLock::new(|| table::read(&FILES).expect("the tests load the built-in table").into());
        BUILT_IN.clone()
    }
}

//! Identifying never panics or fails, whatever the bytes are, and gives the same answer twice.
//!
//! It uses the built-in table, or PRONOM if `QZ_FUZZ_SIGNATURES` names a folder with its two files.

#![no_main]

use std::{
    env,
    sync::{Arc, LazyLock},
};

use libfuzzer_sys::fuzz_target;
use qz_fuzz::format::Signatures;

const NAMES: [&str; 7] = ["a", "a.pdf", "a.docx", "a.xls", "a.jpg", "a.csv", "a.xml"];

static SIGNATURES: LazyLock<Arc<Signatures>> = LazyLock::new(|| match env::var_os("QZ_FUZZ_SIGNATURES") {
    Some(folder) => Signatures::load(folder.as_ref()).unwrap().into(),
    None => Signatures::built_in(),
});

fuzz_target!(|input: &[u8]| {
    let identify = || SIGNATURES.identify(NAMES[input.len() % NAMES.len()], &input).expect("no bytes are an error");
    assert_eq!(identify(), identify());
});

//! Loading PRONOM's files never panics, and whatever loads can be held against a file.
//!
//! The input is the signature file, the container signature file and that file, with a zero between them.

#![no_main]

use std::fs;

use libfuzzer_sys::fuzz_target;
use qz_fuzz::format::Signatures;

fuzz_target!(|input: &[u8]| {
    let mut parts = input.splitn(3, |&byte| byte == 0);
    let folder = tempfile::tempdir().unwrap();
    for name in ["DROID_SignatureFile_V1.xml", "container-signature-1.xml"] {
        fs::write(folder.path().join(name), parts.next().unwrap_or_default()).unwrap();
    }
    if let Ok(signatures) = Signatures::load(folder.path()) {
        signatures.identify("a.pdf", &parts.next().unwrap_or_default()).expect("no bytes are an error");
    }
});

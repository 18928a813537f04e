//! The PDF reader never panics, stays within the file, and reports a failing disk.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|input: &[u8]| -> Corpus { qz_fuzz::examine_if(memchr::memmem::find(input, b"%PDF-").is_some(), input) });

//! The TIFF reader never panics, stays within the file, and reports a failing disk.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|input: &[u8]| -> Corpus {
    qz_fuzz::examine_if(matches!(input, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..]), input)
});

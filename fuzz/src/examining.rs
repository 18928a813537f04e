//! What the targets for the readers in `format::health` share.

use std::{cell::Cell, io};

use libfuzzer_sys::Corpus;

use crate::readers::{Content, health};

/// Bytes on a disk that fails after a number of reads.
struct Disk<'a> {
    bytes: &'a [u8],
    reads: Cell<u64>,
    good_reads: u64,
}

impl Content for Disk<'_> {
    fn size(&self) -> u64 {
        self.bytes.size()
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        if self.reads.replace(self.reads.get() + 1) >= self.good_reads {
            return Err(io::ErrorKind::TimedOut.into());
        }
        self.bytes.read_exact_at(buffer, offset)
    }
}

/// An input for another reader is kept out of the corpus, so that each target stays with its own.
pub fn examine_if(is_for_this_reader: bool, bytes: &[u8]) -> Corpus {
    if !is_for_this_reader {
        return Corpus::Reject;
    }
    let sound = Disk { bytes, reads: Cell::new(0), good_reads: u64::MAX };
    health::examine(&sound).expect("no bytes are an error");
    let failing = Disk { bytes, reads: Cell::new(0), good_reads: bytes.len() as u64 % sound.reads.get() };
    health::examine(&failing).expect_err("a failing disk is an error");
    Corpus::Keep
}

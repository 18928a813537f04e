//! Hashes bytes on their way to the inbox and back.

use std::{
    fs::File,
    io::{self, Read, Write},
    os::unix::fs::FileExt,
};

use sha2::{Digest, Sha256};
use tokio_util::sync::CancellationToken;

use crate::export::checker::Span;

/// All bytes pass through one, so this is where a shutdown ends the work.
pub struct Hasher<'a> {
    state: Sha256,
    stopping: &'a CancellationToken,
}

impl<'a> Hasher<'a> {
    pub fn new(stopping: &'a CancellationToken) -> Self {
        Self { state: Sha256::new(), stopping }
    }

    pub fn digest(self) -> [u8; 32] {
        self.state.finalize().into()
    }
}

impl Write for Hasher<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stopping.is_cancelled() {
            return Err(io::Error::other("the service is stopping"));
        }
        self.state.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Reads a part of the container.
pub struct Section<'a> {
    pub container: &'a File,
    pub rest: Span,
    pub seen: Hasher<'a>,
}

impl Read for Section<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.rest.size.min(buffer.len() as u64);
        let chunk = &mut buffer[..length as usize];
        self.container.read_exact_at(chunk, self.rest.offset)?;
        self.seen.write_all(chunk)?;
        self.rest = Span { offset: self.rest.offset + length, size: self.rest.size - length };
        Ok(chunk.len())
    }
}

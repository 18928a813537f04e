//! Where the bytes of entries are read from.

use std::{
    ffi::OsStr,
    fs::File,
    io,
    os::unix::{ffi::OsStrExt, fs::FileExt},
    path::PathBuf,
};

use super::{Span, tree::Node};
use crate::export::model::text;

const PIECE: u64 = 256 << 10;

pub enum Source {
    Container(File),
    /// The folder above the export's top folder.
    Folder(PathBuf),
}

impl Source {
    /// All of an entry's bytes. `buffer` is scratch space, to be used again.
    pub fn read<'a>(&self, node: &Node, buffer: &'a mut Vec<u8>) -> io::Result<&'a [u8]> {
        let bytes = room(buffer, node.span.size)?;
        self.with_file(node, |file| file.read_exact_at(bytes, node.span.offset))?;
        Ok(bytes)
    }

    /// Hands an entry's bytes to `each`, piece by piece.
    pub fn stream(
        &self,
        node: &Node,
        buffer: &mut Vec<u8>,
        mut each: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<()> {
        self.with_file(node, |file| {
            let Span { mut offset, size: mut left } = node.span;
            while left > 0 {
                let size = left.min(PIECE);
                let piece = room(buffer, size)?;
                file.read_exact_at(piece, offset)?;
                each(piece)?;
                (offset, left) = (offset + size, left - size);
            }
            Ok(())
        })
    }

    fn with_file(&self, node: &Node, work: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
        match self {
            Self::Container(file) => work(file),
            Self::Folder(above) => {
                File::open(above.join(OsStr::from_bytes(node.path.as_bytes()))).and_then(|file| work(&file))
            }
        }
        .map_err(|error| {
            io::Error::new(error.kind(), text!("kan {:?} niet lezen: {error}", "cannot read {:?}: {error}", node.path))
        })
    }
}

fn room(buffer: &mut Vec<u8>, size: u64) -> io::Result<&mut [u8]> {
    let size = usize::try_from(size).map_err(io::Error::other)?;
    if buffer.len() < size {
        buffer.resize(size, 0);
    }
    Ok(&mut buffer[..size])
}

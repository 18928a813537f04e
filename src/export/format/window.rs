//! Keeps the start of a file in memory, and one more stretch of it.

use std::{borrow::Cow, io, ops::Range};

use super::Content;

/// A file is searched in pieces of this size, which stay in the processor's cache meanwhile.
const PIECE: u64 = 256 << 10;

pub struct Window<'a> {
    content: &'a dyn Content,
    head: Cow<'a, [u8]>,
    block: Vec<u8>,
    block_start: u64,
    piece: u64,
}

impl<'a> Window<'a> {
    pub fn open(content: &'a dyn Content) -> io::Result<Self> {
        Self::with_piece(content, PIECE)
    }

    pub fn with_piece(content: &'a dyn Content, piece: u64) -> io::Result<Self> {
        let mut head = vec![0; content.size().min(piece + margin(piece)) as usize];
        content.read_exact_at(&mut head, 0)?;
        Ok(Self { content, head: head.into(), block: Vec::new(), block_start: 0, piece })
    }

    pub fn in_memory(bytes: &'a &'a [u8]) -> Self {
        Self { content: bytes, head: Cow::Borrowed(bytes), block: Vec::new(), block_start: 0, piece: PIECE }
    }

    pub fn piece(&self) -> u64 {
        self.piece
    }

    /// The first piece of the file.
    pub fn head(&self) -> &[u8] {
        &self.head
    }

    /// Whether [`Self::get`] can do without reading.
    pub fn holds(&self, range: &Range<u64>) -> bool {
        self.held(range).is_some()
    }

    /// `range` lies within the file.
    pub fn get(&mut self, range: Range<u64>) -> io::Result<&[u8]> {
        if !self.holds(&range) {
            let start = range.start.saturating_sub(margin(self.piece));
            let end = range.end.saturating_add(margin(self.piece)).min(self.size());
            let mut block = std::mem::take(&mut self.block);
            block.resize(end.saturating_sub(start) as usize, 0);
            self.content.read_exact_at(&mut block, start)?;
            (self.block, self.block_start) = (block, start);
        }
        self.held(&range).ok_or_else(|| io::ErrorKind::UnexpectedEof.into())
    }

    fn held(&self, range: &Range<u64>) -> Option<&[u8]> {
        within(&self.head, 0, range).or_else(|| within(&self.block, self.block_start, range))
    }
}

/// Read on both sides of what is asked, for the matches that cross its edge.
fn margin(piece: u64) -> u64 {
    piece / 64
}

/// A range of the file, if it lies in `bytes`, which start at `offset`.
fn within<'a>(bytes: &'a [u8], offset: u64, range: &Range<u64>) -> Option<&'a [u8]> {
    let index = |position: u64| usize::try_from(position.checked_sub(offset)?).ok();
    bytes.get(index(range.start)?..index(range.end)?)
}

/// Lets the readers that come after the matcher use what is in memory. A small file is read once.
impl Content for Window<'_> {
    fn size(&self) -> u64 {
        self.content.size()
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        match self.held(&(offset..offset.saturating_add(buffer.len() as u64))) {
            Some(bytes) if bytes.len() == buffer.len() => buffer.copy_from_slice(bytes),
            _ => self.content.read_exact_at(buffer, offset)?,
        }
        Ok(())
    }
}

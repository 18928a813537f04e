//! The readers' only way to a file's bytes. It counts their work, so that no file can keep them busy.
//!
//! A read gives `None` if the file ends too early. It also does so once the disk has failed or the
//! budget is spent. A reader need not tell these apart: [`Source::conclude`] then discards its verdict.

use std::{io, ops::Range};

use memchr::memmem;

use super::Content;

/// The work that one file may take. A unit is about the cost of reading one byte.
const BUDGET: u64 = 128 << 20;
/// What any read costs on top of its bytes.
const READ_COST: u64 = 16;
/// The least that is fetched at a time.
const BLOCK: u64 = 4096;
/// The most that a search fetches at a time.
const SEARCH_BLOCK: u64 = 64 << 10;
/// How much padding or junk may follow a format's end marker.
const TAIL: u64 = 16 << 20;

pub struct Source<'a> {
    content: &'a dyn Content,
    size: u64,
    /// The bytes that were fetched last.
    window: Vec<u8>,
    window_start: u64,
    /// `None` once the budget is spent or the disk has failed.
    work_left: Option<u64>,
    fault: Option<io::Error>,
}

impl<'a> Source<'a> {
    pub fn new(content: &'a dyn Content) -> Self {
        let size = content.size();
        Self { content, size, window: Vec::new(), window_start: 0, work_left: Some(BUDGET), fault: None }
    }

    /// Gives `verdict` only if every read that led to it was answered truly.
    pub fn conclude<T>(self, verdict: Option<T>) -> io::Result<Option<T>> {
        self.fault.map_or(Ok(self.work_left.and(verdict)), Err)
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn holds(&self, offset: u64, length: u64) -> bool {
        offset.checked_add(length).is_some_and(|end| end <= self.size)
    }

    /// Where to look for an end marker.
    pub fn tail(&self) -> Range<u64> {
        self.size.saturating_sub(TAIL)..self.size
    }

    pub fn spend(&mut self, work: u64) -> Option<()> {
        self.work_left = self.work_left?.checked_sub(work);
        self.work_left.map(drop)
    }

    /// Exactly `length` bytes. The caller bounds `length`, since that much is allocated.
    pub fn bytes(&mut self, offset: u64, length: u64) -> Option<&[u8]> {
        self.spend(READ_COST + length.min(BUDGET))?;
        if !self.holds(offset, length) {
            return None;
        }
        if offset < self.window_start || offset + length > self.window_start + self.window.len() as u64 {
            self.fetch(offset, length)?;
        }
        self.window.get((offset - self.window_start) as usize..)?.get(..length as usize)
    }

    /// `length` bytes, or as many as the file still has.
    pub fn up_to(&mut self, offset: u64, length: u64) -> Option<&[u8]> {
        self.bytes(offset, length.min(self.size.checked_sub(offset)?))
    }

    pub fn array<const N: usize>(&mut self, offset: u64) -> Option<[u8; N]> {
        self.bytes(offset, N as u64)?.try_into().ok()
    }

    pub fn byte(&mut self, offset: u64) -> Option<u8> {
        self.array(offset).map(|[byte]| byte)
    }

    pub fn has_at(&mut self, offset: u64, expected: &[u8]) -> bool {
        self.bytes(offset, expected.len() as u64) == Some(expected)
    }

    pub fn ends_with(&mut self, expected: &[u8]) -> bool {
        self.size.checked_sub(expected.len() as u64).is_some_and(|offset| self.has_at(offset, expected))
    }

    /// Where `needle`, which is a few bytes long, first lies within `range`.
    pub fn find(&mut self, needle: &[u8], range: Range<u64>) -> Option<u64> {
        let (mut start, end, mut step) = (range.start, range.end.min(self.size), 256);
        loop {
            let length = end.checked_sub(start)?.min(step);
            if let Some(at) = memmem::find(self.bytes(start, length)?, needle) {
                return Some(start + at as u64);
            }
            if length < step {
                return None;
            }
            start += length - needle.len() as u64;
            step = SEARCH_BLOCK.min(step * 4);
        }
    }

    /// Where `needle`, which is a few bytes long, last lies within `range`.
    pub fn find_last(&mut self, needle: &[u8], range: Range<u64>) -> Option<u64> {
        let (mut end, mut step) = (range.end.min(self.size), 256);
        loop {
            let length = end.checked_sub(range.start)?.min(step);
            let start = end - length;
            if let Some(at) = memmem::rfind(self.bytes(start, length)?, needle) {
                return Some(start + at as u64);
            }
            if length < step {
                return None;
            }
            end = start + needle.len() as u64;
            step = SEARCH_BLOCK.min(step * 4);
        }
    }

    /// Near the end it fetches the whole last block, because readers go backwards from there.
    fn fetch(&mut self, offset: u64, length: u64) -> Option<()> {
        let start = offset.min(self.size.saturating_sub(BLOCK));
        let length = (offset - start + length).max(BLOCK).min(self.size - start);
        self.spend(length)?;
        self.window.resize(length as usize, 0);
        self.window_start = start;
        if let Err(fault) = self.content.read_exact_at(&mut self.window, start) {
            (self.fault, self.work_left) = (Some(fault), None);
            return None;
        }
        Some(())
    }
}

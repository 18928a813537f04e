//! Lets the `zip` and `cfb` crates read a [`Content`], within a budget.
//!
//! To those crates a failing disk and a malformed file are both an `io::Error`. Only the first is
//! a fault of ours, so the reader keeps it aside.

use std::io::{self, Read, Seek, SeekFrom};

use super::Content;

/// Parsers read a few bytes at a time, so the content is fetched in blocks.
const BLOCK: u64 = 4096;

/// Runs `parse` on a reader that does at most `budget` units of work: one for each byte that it
/// fetches or hands over, and one for each call.
///
/// - `Err`: the content could not be read, whatever `parse` made of that.
/// - `Ok(None)`: the budget ran out, so what `parse` concluded says nothing about the file.
/// - `Ok(Some(_))`: what `parse` returned. An error in there is a complaint about the bytes.
pub fn with_reader<T>(
    content: &dyn Content,
    budget: u64,
    parse: impl FnOnce(&mut Reader) -> T,
) -> io::Result<Option<T>> {
    let mut reader =
        Reader { content, position: 0, block: Vec::new(), block_start: 0, left: Some(budget), fault: None };
    let parsed = parse(&mut reader);
    match reader.fault {
        Some(fault) => Err(fault),
        None => Ok(reader.left.map(|_| parsed)),
    }
}

pub struct Reader<'a> {
    content: &'a dyn Content,
    position: u64,
    block: Vec<u8>,
    block_start: u64,
    /// `None` once the budget has run out or the content has failed.
    left: Option<u64>,
    fault: Option<io::Error>,
}

impl Reader<'_> {
    fn spend(&mut self, work: u64) -> io::Result<()> {
        self.left = self.left.and_then(|left| left.checked_sub(work));
        self.left.map(drop).ok_or_else(|| io::ErrorKind::QuotaExceeded.into())
    }

    /// Fetches the block that holds the position, and the further blocks that `wanted` bytes reach into.
    fn fetch(&mut self, wanted: usize) -> io::Result<()> {
        let start = self.position - self.position % BLOCK;
        let length = (self.position - start + wanted as u64).next_multiple_of(BLOCK).min(16 * BLOCK);
        let length = length.min(self.content.size() - start);
        self.spend(length)?;
        self.block.resize(length as usize, 0);
        self.block_start = start;
        self.content.read_exact_at(&mut self.block, start).map_err(|fault| {
            (self.fault, self.left) = (Some(fault), None);
            io::ErrorKind::Other.into()
        })
    }
}

impl Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.spend(1)?;
        if buffer.is_empty() || self.position >= self.content.size() {
            return Ok(0);
        }
        if !(self.block_start..self.block_start + self.block.len() as u64).contains(&self.position) {
            self.fetch(buffer.len())?;
        }
        let count = (&self.block[(self.position - self.block_start) as usize..]).read(buffer)?;
        self.spend(count as u64)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Reader<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.spend(1)?;
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => self.content.size().checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_all(reader: &mut Reader) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).ok().map(|_| bytes)
    }

    #[test]
    fn it_reads_and_seeks_as_a_cursor_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let bytes: Vec<u8> = (0..100_000).map(|_| random.u8(..)).collect();
        let compared = with_reader(&bytes.as_slice(), u64::MAX, |reader| {
            for _ in 0..500 {
                let (start, length) = (random.usize(..bytes.len() + 10), random.usize(..10_000));
                let mut got = Vec::new();
                reader.seek(SeekFrom::End(start as i64 - bytes.len() as i64)).unwrap();
                reader.take(length as u64).read_to_end(&mut got).unwrap();
                assert_eq!(got, bytes[start.min(bytes.len())..(start + length).min(bytes.len())]);
            }
        });
        assert_eq!(compared.unwrap(), Some(()));
    }

    #[test]
    fn a_spent_budget_is_neither_a_result_nor_an_error() {
        assert_eq!(with_reader(&[7; 10_000].as_slice(), 5_000, read_all).unwrap(), None);
    }

    #[test]
    fn a_failing_disk_is_an_error_even_if_the_parser_swallows_it() {
        struct Failing;
        impl Content for Failing {
            fn size(&self) -> u64 {
                10
            }
            fn read_exact_at(&self, _: &mut [u8], _: u64) -> io::Result<()> {
                Err(io::ErrorKind::TimedOut.into())
            }
        }
        assert_eq!(with_reader(&Failing, 1_000, read_all).unwrap_err().kind(), io::ErrorKind::TimedOut);
    }
}

//! Inflates the start of a compressed stretch of a file.

use std::ops::Range;

use flate2::{Decompress, FlushDecompress, Status};

use super::source::Source;

/// The most that is inflated of one stretch.
pub const LIMIT: usize = 8 << 20;
const PIECE: usize = 4096;
/// Inflating takes longer than reading: this many units of work for each byte in or out.
const COST: u64 = 4;

/// What the raw deflate data in `range` inflates to, up to `wanted` bytes or a little more.
/// Data that breaks off gives what came before the break.
pub fn inflate(source: &mut Source, range: Range<u64>, wanted: usize) -> Option<Vec<u8>> {
    source.spend(64 << 10)?;
    let (mut inflater, mut inflated, mut piece) = (Decompress::new(false), Vec::new(), [0; PIECE]);
    while inflated.len() < wanted.min(LIMIT) {
        let (read, written) = (inflater.total_in(), inflater.total_out());
        let offset = range.start + read;
        let input = source.up_to(offset, range.end.saturating_sub(offset).min(PIECE as u64 / 4))?;
        let status = inflater.decompress(input, &mut piece, FlushDecompress::None);
        let (read, written) = (inflater.total_in() - read, inflater.total_out() - written);
        source.spend(COST * (read + written))?;
        inflated.extend(piece.get(..written as usize)?);
        if !matches!(status, Ok(Status::Ok)) || read + written == 0 {
            break;
        }
    }
    Some(inflated)
}

//! Rules out most signatures by one byte of the file.

use std::collections::BTreeMap;

use super::{Signature, scan::Scan};
use crate::export::format::{
    budget::Stop,
    pattern::{ByteSet, Run},
};

/// A signature is anchored if one of its patterns starts at a known offset, give or take this much.
const SLACK: u64 = 8;

/// Signatures are known by their number.
pub struct Index {
    /// For each offset, the anchored signatures that may start there, sorted by their first byte.
    anchored: Vec<(u64, Vec<(u8, usize)>)>,
    /// The other signatures.
    pub floating: Vec<usize>,
}

impl Index {
    pub fn new<'a>(signatures: impl Iterator<Item = &'a Signature>) -> Self {
        let (mut anchored, mut floating) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for (number, signature) in signatures.enumerate() {
            let mut firsts = signature.patterns().iter().map(|pattern| &pattern.segments[0]);
            let Some(segment) = firsts.find(|segment| segment.gap.max - segment.gap.min <= SLACK) else {
                floating.push(number);
                continue;
            };
            let bytes = segment.steps[0].choices.iter().map(Run::first_bytes).fold(ByteSet::default(), ByteSet::union);
            for offset in segment.gap.min..=segment.gap.max {
                anchored.entry(offset).or_default().extend(bytes.bytes().map(|byte| (byte, number)));
            }
        }
        anchored.values_mut().for_each(|entries| entries.sort_unstable());
        Self { anchored: anchored.into_iter().collect(), floating }
    }

    /// The anchored signatures that can match this file, in ascending order.
    pub fn anchored(&self, scan: &mut Scan) -> Result<Vec<usize>, Stop> {
        let mut numbers = Vec::new();
        for (offset, entries) in &self.anchored {
            let Some(byte) = scan.byte_at(*offset)? else { break };
            let from = &entries[entries.partition_point(|entry| entry.0 < byte)..];
            numbers.extend(from.iter().take_while(|entry| entry.0 == byte).map(|entry| entry.1));
        }
        numbers.sort_unstable();
        numbers.dedup();
        Ok(numbers)
    }
}

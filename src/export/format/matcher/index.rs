//! Rules out most signatures by a few bytes of the file.

use std::collections::BTreeMap;

use super::{Signature, scan::Scan};
use crate::export::format::{budget::Stop, pattern::Step};

/// A signature is anchored if one of its patterns starts at a known offset, give or take this much.
const SLACK: u64 = 8;

/// Signatures are known by their number.
pub struct Index {
    /// For each offset, the anchored signatures that may start there, in the order of their first byte.
    anchored: Vec<(u64, Vec<Entry>)>,
    /// The other signatures.
    pub floating: Vec<usize>,
}

struct Entry {
    /// Up to eight bytes that every match starts with, the first in the highest place.
    prefix: u64,
    /// The bits of `prefix` that count.
    mask: u64,
    number: usize,
}

impl Index {
    pub fn new<'a>(signatures: impl Iterator<Item = &'a Signature>) -> Self {
        let (mut anchored, mut floating) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for (number, signature) in signatures.enumerate() {
            let mut firsts = signature.patterns().iter().map(|pattern| &pattern.segments[0]);
            match firsts.find(|segment| !segment.gap.is_unlimited() && segment.gap.max - segment.gap.min <= SLACK) {
                Some(segment) => (segment.gap.min..=segment.gap.max)
                    .for_each(|offset| anchored.entry(offset).or_default().extend(entries(&segment.steps[0], number))),
                None => floating.push(number),
            }
        }
        anchored.values_mut().for_each(|entries| entries.sort_unstable_by_key(|entry| entry.prefix));
        Self { anchored: anchored.into_iter().collect(), floating }
    }

    /// The anchored signatures that can match this file, in ascending order.
    pub fn anchored(&self, scan: &mut Scan) -> Result<Vec<usize>, Stop> {
        let (mut numbers, size) = (Vec::new(), scan.size);
        for (offset, entries) in self.anchored.iter().take_while(|(offset, _)| *offset < size) {
            let word = word(scan.bytes(*offset..size.min(offset + 8))?);
            let from = &entries[entries.partition_point(|entry| entry.prefix >> 56 < word >> 56)..];
            let same_byte = from.iter().take_while(|entry| entry.prefix >> 56 == word >> 56);
            numbers.extend(same_byte.filter(|entry| word & entry.mask == entry.prefix).map(|entry| entry.number));
        }
        numbers.sort_unstable();
        numbers.dedup();
        Ok(numbers)
    }
}

fn entries(first: &Step, number: usize) -> Vec<Entry> {
    let entry = |prefix: &[u8]| Entry { prefix: word(prefix), mask: word(&[0xff; 8][..prefix.len().min(8)]), number };
    match (first.choices.len(), first.choices[0].literals().next()) {
        (1, Some((0, literal))) => vec![entry(literal)],
        _ => first.first_bytes.bytes().map(|byte| entry(&[byte])).collect(),
    }
}

/// The first eight bytes as a number, filled up with zeros.
fn word(bytes: &[u8]) -> u64 {
    u64::from_be_bytes(std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)))
}

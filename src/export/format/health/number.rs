//! Unsigned numbers of up to eight bytes. All are `u64`, so that sums of narrow fields cannot overflow.

pub fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

pub fn big_endian(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// The little-endian number of `width` bytes at `offset`, if `bytes` reaches that far.
pub fn field(bytes: &[u8], offset: usize, width: usize) -> Option<u64> {
    bytes.get(offset..)?.get(..width).map(little_endian)
}

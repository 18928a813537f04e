//! An encrypted workbook has a FilePass record among its first records (MS-XLS 2.4.117).

use super::{
    super::{Encryption, number::field},
    verifier,
};

/// Excel tries this before it asks for a password.
pub const DEFAULT_PASSWORD: &str = "VelvetSweatshop";
/// How much of the workbook's stream is looked at.
pub const HEAD: u64 = 2048;

const BEGIN: u64 = 0x0809;
const END: u64 = 0x000A;
const FILE_PASS: u64 = 0x002F;

pub fn encryption(mut records: &[u8]) -> Option<Encryption> {
    if field(records, 0, 2)? != BEGIN {
        return None;
    }
    loop {
        let (kind, length) = (field(records, 0, 2)?, field(records, 2, 2)?);
        let (data, rest) = records[4..].split_at_checked(length as usize)?;
        match kind {
            FILE_PASS => return Some(Encryption::of_file_that(opens(data) == Some(true))),
            END => return None,
            _ => records = rest,
        }
    }
}

fn opens(file_pass: &[u8]) -> Option<bool> {
    match file_pass {
        // Excel 5 and 95 know only XOR, and do not name the method.
        &[_, _, low, high] | &[0, 0, _, _, low, high] => Some(u16::from_le_bytes([low, high]) == xor_verifier()),
        [1, 0, header @ ..] if header.starts_with(&[1, 0, 1, 0]) => verifier::rc4_accepts(header, DEFAULT_PASSWORD),
        [1, 0, header @ ..] => verifier::crypto_api_accepts(header, DEFAULT_PASSWORD),
        _ => None,
    }
}

/// 2.3.7.1, for the default password.
fn xor_verifier() -> u16 {
    let rotate_15_bits = |bits: u16| (bits >> 14 & 1) | (bits << 1 & 0x7FFF);
    let bytes = DEFAULT_PASSWORD.bytes().rev().chain([DEFAULT_PASSWORD.len() as u8]);
    bytes.fold(0, |verifier, byte| rotate_15_bits(verifier) ^ u16::from(byte)) ^ 0xCE4B
}

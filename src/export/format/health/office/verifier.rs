//! Tries a password on the three binary encryption headers. Each holds a salt, and a random value
//! with its hash, both encrypted. The password is right if the two still match after decryption.
//!
//! `None` means that the header is malformed or names a method that is not known here.

use md5::Md5;
use sha1::{Digest, Sha1};

use super::{
    super::{cipher, number::field},
    utf16,
};

const FIRST_BLOCK: [u8; 4] = [0; 4];
const STANDARD_SPINS: u32 = 50_000;

/// The RC4 of Office 97 (2.3.6).
pub fn rc4_accepts(header: &[u8], password: &str) -> Option<bool> {
    let (salt, encrypted) = header.get(4..52)?.split_at(16);
    let salted = Md5::digest([&Md5::digest(utf16(password))[..5], salt].concat().repeat(16));
    let key = Md5::digest([&salted[..5], &FIRST_BLOCK].concat());
    let plain = cipher::rc4(&key, encrypted)?;
    Some(Md5::digest(&plain[..16])[..] == plain[16..])
}

/// The RC4 of CryptoAPI, from Office XP on (2.3.5).
pub fn crypto_api_accepts(header: &[u8], password: &str) -> Option<bool> {
    let header = Header::read(header, 20)?;
    let salted = Sha1::digest([header.salt, &utf16(password)].concat());
    let hash = Sha1::digest([&salted[..], &FIRST_BLOCK].concat());
    let key = match header.key_length {
        // No length means 40 bits, and such a key is filled up with zeros.
        0 | 5 => [&hash[..5], &[0; 11]].concat(),
        length => hash.get(..length)?.to_vec(),
    };
    Some(matches_sha1(&cipher::rc4(&key, &header.encrypted)?))
}

/// The AES of Office 2007, called standard encryption (2.3.4.7).
pub fn standard_accepts(header: &[u8], password: &str) -> Option<bool> {
    let header = Header::read(header, 32)?;
    let spun = spin::<Sha1>(header.salt, password, STANDARD_SPINS);
    let hash = Sha1::digest([&spun[..], &FIRST_BLOCK].concat());
    let half = |filler: u8| {
        let block: [u8; 64] = std::array::from_fn(|n| filler ^ hash.get(n).unwrap_or(&0));
        Sha1::digest(block)
    };
    let key = [half(0x36), half(0x5C)].concat();
    let key = key.get(..header.key_length)?;
    // Each block is encrypted by itself.
    let blocks = header.encrypted.chunks(16).map(|block| cipher::decrypt_aes_cbc(key, &[0; 16], block));
    Some(matches_sha1(&blocks.collect::<Option<Vec<_>>>()?.concat()))
}

/// The salted password, hashed over and over to slow down guessing.
pub fn spin<D: Digest>(salt: &[u8], password: &str, spins: u32) -> Vec<u8> {
    let first = D::new().chain_update(salt).chain_update(utf16(password)).finalize();
    (0..spins).fold(first, |hash, n| D::new().chain_update(n.to_le_bytes()).chain_update(hash).finalize()).to_vec()
}

fn matches_sha1(plain: &[u8]) -> bool {
    plain.get(..16).map(Sha1::digest).as_deref() == plain.get(16..36)
}

/// What CryptoAPI and standard encryption share (2.3.2, 2.3.3).
struct Header<'a> {
    key_length: usize,
    salt: &'a [u8],
    /// The random value, then its hash.
    encrypted: Vec<u8>,
}

impl<'a> Header<'a> {
    fn read(bytes: &'a [u8], encrypted_hash_length: usize) -> Option<Self> {
        let (parameters, verifier) = bytes.get(12..)?.split_at_checked(field(bytes, 8, 4)? as usize)?;
        Some(Self {
            key_length: field(parameters, 16, 4)? as usize / 8,
            salt: verifier.get(4..20)?,
            encrypted: [verifier.get(20..36)?, verifier.get(40..40 + encrypted_hash_length)?].concat(),
        })
    }
}

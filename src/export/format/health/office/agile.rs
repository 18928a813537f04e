//! Tries a password on agile encryption, which Office 2010 and later describe in XML (2.3.4.10 to 2.3.4.13).

use base64::{Engine, prelude::BASE64_STANDARD};
use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};
use sha1::Sha1;
use sha2::{Digest, Sha256, Sha384, Sha512};

use super::{super::cipher, verifier::spin};

/// The most that is hashed to try a password: spins times the hash's length. That admits the 100,000
/// spins of SHA-1 of Office 2010. Those of SHA-512, from Office 2013 on, would take as long as
/// examining thousands of other files, so such a file is taken to need a password.
const MAX_HASHED: u64 = 100_000 * 32;
/// These make the two keys differ: one for the random value, and one for its hash.
const VALUE_BLOCK: [u8; 8] = [0xFE, 0xA7, 0xD2, 0x76, 0x3B, 0x4B, 0x9E, 0x79];
const HASH_BLOCK: [u8; 8] = [0xD7, 0xAA, 0x0F, 0x6D, 0x30, 0x61, 0x34, 0x4E];

/// `None` if the description is malformed or has no key for a password, or if its method is unknown or too slow.
pub fn accepts(xml: &[u8], password: &str) -> Option<bool> {
    let key = password_key(xml)?;
    match attribute(&key, "hashAlgorithm")?.as_str() {
        "SHA1" | "SHA-1" => accepts_with::<Sha1>(&key, password),
        "SHA256" => accepts_with::<Sha256>(&key, password),
        "SHA384" => accepts_with::<Sha384>(&key, password),
        "SHA512" => accepts_with::<Sha512>(&key, password),
        _ => None,
    }
}

/// A key for a certificate has the same name, but no spin count.
fn password_key(xml: &[u8]) -> Option<BytesStart<'_>> {
    let mut reader = Reader::from_reader(xml);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag)
                if tag.local_name().as_ref() == "encryptedKey" && attribute(&tag, "spinCount").is_some() =>
            {
                return Some(tag);
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn accepts_with<D: Digest>(key: &BytesStart, password: &str) -> Option<bool> {
    let bytes = |name| BASE64_STANDARD.decode(attribute(key, name)?).ok();
    let spins: u32 = attribute(key, "spinCount")?.parse().ok()?;
    if u64::from(spins) * <D as Digest>::output_size() as u64 > MAX_HASHED {
        return None;
    }
    let key_length = usize::from(attribute(key, "keyBits")?.parse::<u16>().ok()? / 8);
    let salt = bytes("saltValue")?;
    let (value, hash) = (bytes("encryptedVerifierHashInput")?, bytes("encryptedVerifierHashValue")?);
    let spun = spin::<D>(&salt, password, spins);
    let decrypt = |block: [u8; 8], encrypted: &[u8]| {
        let key = D::new().chain_update(&spun).chain_update(block).finalize();
        cipher::decrypt_aes_cbc(&fitted(&key, key_length), &fitted(&salt, 16), encrypted)
    };
    let expected = D::digest(decrypt(VALUE_BLOCK, &value)?.get(..salt.len())?);
    Some(decrypt(HASH_BLOCK, &hash)?.starts_with(&expected))
}

/// Cut or filled up to `length`.
fn fitted(bytes: &[u8], length: usize) -> Vec<u8> {
    bytes.iter().copied().chain(std::iter::repeat(0x36)).take(length).collect()
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.value.into_owned())
}

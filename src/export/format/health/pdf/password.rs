//! Tries the empty password on the standard security handler (7.6.4).
//!
//! From revision 5 on it is tried as the owner's too. Before that, the user's stands in for an empty owner's.

use md5::Md5;
use sha2::{Digest, Sha256, Sha384, Sha512};

use super::super::cipher;

/// Fills a password up to 32 bytes, so this is the empty one.
const PADDING: &[u8] = b"\x28\xBF\x4E\x5E\x4E\x75\x8A\x41\x64\x00\x4E\x56\xFF\xFA\x01\x08\
                         \x2E\x2E\x00\xB6\xD0\x68\x3E\x80\x2F\x0C\xA9\xFE\x64\x53\x69\x7A";

/// The entries of the encryption dictionary that a password is held against.
pub struct Lock {
    pub revision: u64,
    pub key_length: Option<u64>,
    pub owner: Vec<u8>,
    pub user: Vec<u8>,
    pub permissions: u32,
    /// The first of the trailer's two identifiers.
    pub id: Vec<u8>,
    pub encrypts_metadata: bool,
}

impl Lock {
    /// `None` if the entries are too short, or the revision is not known.
    pub fn opens_without_password(&self) -> Option<bool> {
        match self.revision {
            2 => self.opens_with_key_of(5),
            3 | 4 => Some(self.key_lengths().any(|length| self.opens_with_key_of(length) == Some(true))),
            5 | 6 => {
                let (user, owner) = (self.user.get(..48)?, self.owner.get(..48)?);
                Some(self.hash(&user[32..40], &[])? == user[..32] || self.hash(&owner[32..40], user)? == owner[..32])
            }
            _ => None,
        }
    }

    /// In bytes. Writers state it in bits, in bytes or wrongly, so the two usual ones are always tried.
    fn key_lengths(&self) -> impl Iterator<Item = usize> {
        let stated = self.key_length.map(|length| if length < 40 { length } else { length / 8 });
        stated.filter(|length| (6..16).contains(length)).into_iter().chain([16, 5]).map(|length| length as usize)
    }

    /// Algorithms 2, 4 and 5.
    fn opens_with_key_of(&self, length: usize) -> Option<bool> {
        let mut hash = Md5::new().chain_update(PADDING).chain_update(self.owner.get(..32)?);
        hash.update(self.permissions.to_le_bytes());
        hash.update(&self.id);
        if self.revision >= 4 && !self.encrypts_metadata {
            hash.update([0xFF; 4]);
        }
        let key = self.stretch(hash.finalize().into(), length);
        let known = match self.revision {
            2 => PADDING[..16].to_vec(),
            _ => Md5::new().chain_update(PADDING).chain_update(&self.id).finalize().to_vec(),
        };
        Some(self.user.starts_with(&self.rc4_rounds(&key[..length], &known)?))
    }

    /// From revision 3 on, the first `length` bytes of a hash are hashed 50 times more.
    fn stretch(&self, hash: [u8; 16], length: usize) -> [u8; 16] {
        let rounds = if self.revision == 2 { 0 } else { 50 };
        (0..rounds).fold(hash, |hash, _| Md5::digest(&hash[..length]).into())
    }

    /// From revision 3 on, RC4 is applied 20 times with a changing key. The order makes no difference.
    fn rc4_rounds(&self, key: &[u8], data: &[u8]) -> Option<Vec<u8>> {
        let rounds = if self.revision == 2 { 1 } else { 20 };
        (0..rounds).try_fold(data.to_vec(), |data, round: u8| {
            cipher::rc4(&key.iter().map(|byte| byte ^ round).collect::<Vec<_>>(), &data)
        })
    }

    /// Algorithm 2.B, for the empty password. Revision 5 stops after the first hash.
    fn hash(&self, salt: &[u8], user: &[u8]) -> Option<Vec<u8>> {
        let mut hash = Sha256::new().chain_update(salt).chain_update(user).finalize().to_vec();
        let (mut rounds, mut last_byte) = (0, 0);
        while self.revision == 6 && (rounds < 64 || last_byte + 32 > rounds) {
            let encrypted = cipher::encrypt_aes128_cbc(&hash[..16], &hash[16..32], [&hash, user].concat().repeat(64))?;
            // A number and the sum of its bytes leave the same remainder.
            hash = match encrypted[..16].iter().map(|&byte| u32::from(byte)).sum::<u32>() % 3 {
                0 => Sha256::digest(&encrypted).to_vec(),
                1 => Sha384::digest(&encrypted).to_vec(),
                _ => Sha512::digest(&encrypted).to_vec(),
            };
            (rounds, last_byte) = (rounds + 1, u32::from(*encrypted.last()?));
        }
        hash.truncate(32);
        Some(hash)
    }
}

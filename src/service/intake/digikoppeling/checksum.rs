//! The checksum that a message states (MD006), and the one that a file has.

use std::{fs::File, io, io::Read, path::Path};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

use crate::export::model::{Algorithm, Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum ChecksumType {
    Md5,
    Sha1,
    Sha256,
    Sha384,
    Sha512,
}

impl ChecksumType {
    pub const NAMES: Text =
        Text { nl: "MD5, SHA1, SHA256, SHA384 of SHA512", en: "MD5, SHA1, SHA256, SHA384 or SHA512" };

    /// The standard's own text writes SHA-1 where its schema has SHA1.
    pub fn parse(text: &str) -> Option<Self> {
        let name = text.trim().replace('-', "");
        let all = [Self::Md5, Self::Sha1, Self::Sha256, Self::Sha384, Self::Sha512];
        all.into_iter().find(|known| known.as_str().eq_ignore_ascii_case(&name))
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Md5 => "MD5",
            Self::Sha1 => "SHA1",
            Self::Sha256 => "SHA256",
            Self::Sha384 => "SHA384",
            Self::Sha512 => "SHA512",
        }
    }

    fn algorithm(self) -> Algorithm {
        match self {
            Self::Md5 => Algorithm::Md5,
            Self::Sha1 => Algorithm::Sha1,
            Self::Sha256 => Algorithm::Sha256,
            Self::Sha384 => Algorithm::Sha384,
            Self::Sha512 => Algorithm::Sha512,
        }
    }
}

/// The checksum in a message.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct StatedChecksum {
    #[serde(rename = "type")]
    pub kind: ChecksumType,
    /// Hexadecimal, in lower case.
    pub value: String,
}

impl StatedChecksum {
    /// `digits` are hexadecimal.
    pub fn new(kind: ChecksumType, digits: &str) -> Result<Self, Text<String>> {
        let expected = 2 * kind.algorithm().digest_len();
        if digits.len() != expected {
            return Err(text!(
                "een checksum van het type {} heeft {expected} tekens, geen {}",
                "a checksum of type {} has {expected} digits, not {}",
                kind.as_str(),
                digits.len()
            ));
        }
        Ok(Self { kind, value: digits.to_ascii_lowercase() })
    }
}

/// What one pass over a file gives.
pub struct Measured {
    pub bytes: u64,
    pub checksum: String,
    pub sha256: [u8; 32],
}

/// Gives up with `Interrupted` once `stop` says so.
pub fn measure(path: &Path, kind: ChecksumType, stop: impl Fn() -> bool) -> io::Result<Measured> {
    let mut file = File::open(path)?;
    let mut sha256 = Sha256::new();
    let mut other = (kind != ChecksumType::Sha256).then(|| kind.algorithm().hasher());
    let (mut buffer, mut bytes) = (vec![0; 1 << 20], 0);
    while let count @ 1.. = file.read(&mut buffer)? {
        if stop() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        sha256.update(&buffer[..count]);
        if let Some(other) = &mut other {
            other.update(&buffer[..count]);
        }
        bytes += count as u64;
    }
    let sha256: [u8; 32] = sha256.finalize().into();
    let checksum = other.map_or_else(|| hex::encode(sha256), |other| hex::encode(other.finalize()));
    Ok(Measured { bytes, checksum, sha256 })
}

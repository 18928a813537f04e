//! `Content-Digest` (RFC 9530).

use axum::http::HeaderMap;
use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};
use futures_util::{StreamExt, TryStreamExt, stream};
use sha2::{Digest, Sha256, Sha512};

use crate::{
    export::model::text,
    service::{
        Error, Result,
        http::{body::Chunks, extract::list_items},
    },
};

#[derive(Debug, Default, PartialEq)]
pub struct ContentDigest {
    pub sha256: Option<[u8; 32]>,
    sha512: Option<[u8; 64]>,
}

impl ContentDigest {
    /// A sender that gives a digest counts on it being verified, so one that cannot be is refused.
    pub fn of(headers: &HeaderMap) -> Result<Self> {
        let mut digest = Self::default();
        for item in list_items(headers, "content-digest") {
            let (algorithm, value) =
                item.split(';').next().and_then(|item| item.split_once('=')).ok_or_else(malformed)?;
            match algorithm.to_ascii_lowercase().as_str() {
                "sha-256" => digest.sha256 = Some(decode(value)?),
                "sha-512" => digest.sha512 = Some(decode(value)?),
                _ => {}
            }
        }
        if headers.contains_key("content-digest") && digest == Self::default() { Err(malformed()) } else { Ok(digest) }
    }

    /// Makes `body` end in an error unless it has these digests.
    pub fn verify(self, mut body: Chunks) -> Chunks {
        if let Some(expected) = self.sha256 {
            body = verified::<Sha256>(body, expected.to_vec(), "sha-256");
        }
        if let Some(expected) = self.sha512 {
            body = verified::<Sha512>(body, expected.to_vec(), "sha-512");
        }
        body
    }
}

fn malformed() -> Error {
    Error::Invalid(text!(
        "schrijf Content-Digest als sha-256=:BASE64: of sha-512=:BASE64:, met de checksum in base64 en niet in hex",
        "Content-Digest must read sha-256=:BASE64: or sha-512=:BASE64:, with the digest in base64, not hex"
    ))
}

fn decode<const N: usize>(value: &str) -> Result<[u8; N]> {
    let encoded = value.strip_prefix(':').and_then(|value| value.strip_suffix(':')).ok_or_else(malformed)?;
    let bytes = BASE64_STANDARD_NO_PAD.decode(encoded.trim_end_matches('=')).map_err(|_| malformed())?;
    bytes.try_into().map_err(|_| malformed())
}

fn verified<D: Digest + Send + 'static>(body: Chunks, expected: Vec<u8>, algorithm: &'static str) -> Chunks {
    let next = move |(mut body, mut hasher, expected): (Chunks, D, Vec<u8>)| async move {
        match body.try_next().await? {
            Some(chunk) => {
                hasher.update(&chunk);
                Ok(Some((chunk, (body, hasher, expected))))
            }
            None if hasher.finalize()[..] == expected[..] => Ok(None),
            None => Err(Error::Invalid(text!(
                "de checksum klopt niet: wat is ontvangen heeft een andere {algorithm}",
                "the digest does not match: what arrived has another {algorithm}"
            ))),
        }
    };
    stream::try_unfold((body, D::new(), expected), next).boxed()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(value: &str) -> Result<ContentDigest> {
        ContentDigest::of(&HeaderMap::from_iter([("content-digest".parse().unwrap(), value.parse().unwrap())]))
    }

    #[test]
    fn a_digest_is_verified_or_refused_but_never_ignored() {
        let digest = Sha256::digest(b"qz");
        let encoded = base64::prelude::BASE64_STANDARD.encode(digest);
        assert_eq!(read(&format!("md5=:AAAA:, sha-256=:{encoded}:")).unwrap().sha256, Some(digest.into()));
        for value in
            ["md5=:AAAA:", "", "sha-256", &format!("sha-256={encoded}"), &format!("sha-256=:{}:", hex::encode(digest))]
        {
            assert!(read(value).is_err(), "{value}");
        }
    }
}

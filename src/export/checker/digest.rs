//! Holds a file's bytes against the checksums that its sidecar gives.

use sha2::{Digest, Sha256, digest::DynDigest};

use crate::export::{
    model::{Algorithm, Checksum},
    sidecar::Located,
};

/// Computes each algorithm once, however often a sidecar names it.
pub struct Verifier<'a> {
    stated: &'a [Located<Checksum>],
    hashers: [Option<Box<dyn DynDigest>>; Algorithm::ALL.len()],
    known_sha256: Option<[u8; 32]>,
}

/// The first stated checksum that the bytes do not give.
#[derive(Debug)]
pub struct Mismatch {
    pub stated: Located<Checksum>,
    pub actual: Box<[u8]>,
}

impl<'a> Verifier<'a> {
    pub fn new(stated: &'a [Located<Checksum>], known_sha256: Option<[u8; 32]>) -> Self {
        let is_needed = |algorithm| {
            let is_known = algorithm == Algorithm::Sha256 && known_sha256.is_some();
            !is_known && stated.iter().any(|checksum| checksum.value.algorithm == algorithm)
        };
        Self { stated, hashers: Algorithm::ALL.map(|it| is_needed(it).then(|| it.hasher())), known_sha256 }
    }

    pub fn needs_bytes(&self) -> bool {
        self.hashers.iter().any(Option::is_some)
    }

    pub fn update(&mut self, bytes: &[u8]) {
        self.hashers.iter_mut().flatten().for_each(|hasher| hasher.update(bytes));
    }

    pub fn finish(self) -> Option<Box<Mismatch>> {
        Algorithm::ALL.into_iter().zip(self.hashers).find_map(|(algorithm, hasher)| {
            let actual = match self.known_sha256 {
                Some(known) if algorithm == Algorithm::Sha256 => known.into(),
                _ => hasher?.finalize(),
            };
            let differs = |checksum: &Checksum| checksum.algorithm == algorithm && checksum.digest != actual;
            let stated = self.stated.iter().find(|stated| differs(&stated.value))?.clone();
            Some(Box::new(Mismatch { stated, actual }))
        })
    }
}

/// Adds `content` to the container's digest, and gives its own. The two hashes take turns in small
/// pieces, so that the processor overlaps them: together they take 1.5 times as long as one.
pub fn alongside(container: &mut Sha256, content: &[u8]) -> [u8; 32] {
    const TURN: usize = 128;
    let mut own = Sha256::new();
    for piece in content.chunks(TURN) {
        Digest::update(container, piece);
        Digest::update(&mut own, piece);
    }
    Digest::finalize(own).into()
}

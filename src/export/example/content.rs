use std::fmt;
use std::sync::Arc;

use sha2::Digest;

/// A prime, so that bytes read a whole number of blocks or buffers off never match.
const PERIOD: u64 = 4093;

/// A file's bytes: a pattern, repeated up to a size. A file of any size costs a few kilobytes.
#[derive(Clone, Default)]
pub struct Content {
    pattern: Arc<[u8]>,
    size: u64,
}

impl Content {
    /// `size` bytes that depend on `seed` alone.
    pub fn seeded(seed: u64, size: u64) -> Self {
        let mut pattern = vec![0; size.min(PERIOD) as usize];
        fastrand::Rng::with_seed(seed).fill(&mut pattern);
        Self { pattern: pattern.into(), size }
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn chunks(&self) -> impl Iterator<Item = &[u8]> {
        let period = self.pattern.len().max(1);
        (0..self.size)
            .step_by(period)
            .map(move |start| &self.pattern[..(self.size - start).min(period as u64) as usize])
    }

    pub fn to_vec(&self) -> Vec<u8> {
        self.chunks().collect::<Vec<_>>().concat()
    }

    /// In hexadecimal.
    pub fn digest<D: Digest>(&self) -> String {
        let mut hasher = D::new();
        self.chunks().for_each(|chunk| hasher.update(chunk));
        hex::encode(hasher.finalize())
    }
}

impl<T: AsRef<[u8]>> From<T> for Content {
    fn from(bytes: T) -> Self {
        Self { pattern: bytes.as_ref().into(), size: bytes.as_ref().len() as u64 }
    }
}

impl fmt::Debug for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.size)
    }
}

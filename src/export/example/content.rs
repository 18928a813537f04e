use std::fmt;
use std::sync::Arc;

use sha2::Digest;

/// A prime, so that bytes read a whole number of blocks or buffers off never match.
const PERIOD: u64 = 4093;

const TIFF_HEADER: usize = 86;

/// A file's bytes: a pattern, repeated up to a size. A file of any size costs a few kilobytes.
#[derive(Clone, Default)]
pub struct Content {
    pattern: Arc<[u8]>,
    size: u64,
}

impl Content {
    /// `size` bytes that depend on `seed` alone: a TIFF image of noise, if there is room for its header.
    pub fn seeded(seed: u64, size: u64) -> Self {
        let mut pattern = vec![0; size.min(PERIOD) as usize];
        fastrand::Rng::with_seed(seed).fill(&mut pattern);
        if let Some(start) = pattern.get_mut(..TIFF_HEADER) {
            start.copy_from_slice(&tiff_header(size));
        }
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

/// For one row of grey pixels, which fills the rest of the file.
fn tiff_header(size: u64) -> Vec<u8> {
    let pixels = u32::try_from(size - TIFF_HEADER as u64).unwrap_or(u32::MAX);
    // The width, the height, the bits per pixel, that 0 is black, and where the pixels are and how many.
    let tags = [(256, pixels), (257, 1), (258, 8), (262, 1), (273, TIFF_HEADER as u32), (279, pixels)];
    let field = |(tag, value): (u16, u32)| [&tag.to_le_bytes()[..], &[4, 0, 1, 0, 0, 0], &value.to_le_bytes()].concat();
    [&b"II*\0\x08\0\0\0\x06\0"[..], &tags.map(field).concat(), &[0; 4]].concat()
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

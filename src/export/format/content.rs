//! The bytes of one file, wherever they are kept.

use std::{
    fs::File,
    io::{self, Read},
};

use crate::export::container::Cursor;

/// A file's bytes, read by offset.
pub trait Content {
    fn size(&self) -> u64;

    /// Fills `buffer`. Asking for bytes beyond [`Self::size`] is an error, so check the size first.
    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()>;
}

impl Content for [u8] {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        let bytes = usize::try_from(offset).ok().and_then(|offset| self.get(offset..)?.get(..buffer.len()));
        buffer.copy_from_slice(bytes.ok_or(io::ErrorKind::UnexpectedEof)?);
        Ok(())
    }
}

/// A slice cannot become a `&dyn Content`, but a reference to one can: pass `&bytes.as_slice()`.
impl<C: Content + ?Sized> Content for &C {
    fn size(&self) -> u64 {
        (**self).size()
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        (**self).read_exact_at(buffer, offset)
    }
}

/// A stretch of a file on disk: an entry of a container, or the whole file.
pub struct FileRange<'a> {
    pub file: &'a File,
    pub offset: u64,
    pub size: u64,
}

impl Content for FileRange<'_> {
    fn size(&self) -> u64 {
        self.size
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        if offset.checked_add(buffer.len() as u64).is_none_or(|end| end > self.size) {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Cursor::new(self.file, self.offset.saturating_add(offset)).read_exact(buffer)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_range_gives_its_own_bytes_and_no_others() {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(b"0123456789").unwrap();
        for content in [&FileRange { file: &file, offset: 2, size: 5 } as &dyn Content, &b"23456".as_slice()] {
            let mut buffer = [0; 3];
            content.read_exact_at(&mut buffer, 2).unwrap();
            assert_eq!((content.size(), &buffer), (5, b"456"));
            assert!(content.read_exact_at(&mut buffer, 3).is_err());
            assert!(content.read_exact_at(&mut buffer, u64::MAX).is_err());
        }
    }
}

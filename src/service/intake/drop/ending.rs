//! Tells from its headers alone whether all of a tar is there.

use std::{fs::File, io, os::unix::fs::FileExt};

use rustix::{fs::SeekFrom, io::Errno};

use crate::export::{container::Reader, model::Limits};

/// The end marker, and zeros to fill the record of 10 KiB that tar programs write by default.
const LONGEST_END: u64 = 1024 + 10_240;

/// Some clients give a file its full size before they fill it. What they have yet to write reads
/// as zeros, and so as an end marker: hence the limit on zeros, and the look for a hole.
pub fn is_complete(file: &File, size: u64, limits: &Limits) -> io::Result<bool> {
    let longest_gap = limits.header_size.as_u64().saturating_mul(8).saturating_add(LONGEST_END);
    let mut reader = Reader::new(limits);
    let mut buffer = [0; 8 << 10];
    let (mut offset, mut content_end) = (0, 0);
    while offset < size {
        let count = file.read_at(&mut buffer, offset)?;
        reader.push(&buffer[..count], |member| content_end = member.offset + member.size);
        let (read_to, next) = (offset + count as u64, reader.skip_content());
        if count == 0 || next < read_to || offset.saturating_sub(content_end) > longest_gap {
            return Ok(false);
        }
        offset = next;
    }
    Ok(offset == size
        && content_end > 0
        && size - content_end <= LONGEST_END
        && reader.finish().fault.is_none()
        && rustix::fs::seek(file, SeekFrom::Data(content_end - 1)) != Err(Errno::NXIO))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tar() -> Vec<u8> {
        let mut builder = tar::Builder::new(Vec::new());
        for (path, content) in [("a".repeat(200), vec![0; 30_000]), ("b".into(), vec![7; 20_000])] {
            let mut header = tar::Header::new_gnu();
            header.set_size(content.len() as u64);
            builder.append_data(&mut header, path, &content[..]).unwrap();
        }
        builder.into_inner().unwrap()
    }

    fn complete(bytes: &[u8], size: usize) -> bool {
        let file = tempfile::tempfile().unwrap();
        file.write_all_at(bytes, 0).unwrap();
        file.set_len(size as u64).unwrap();
        is_complete(&file, size as u64, &Limits::default()).unwrap()
    }

    #[test]
    fn no_beginning_of_a_tar_is_complete() {
        let tar = tar();
        assert!(complete(&tar, tar.len()) && complete(&tar, tar.len().next_multiple_of(10_240)));
        for cut in (0..tar.len()).step_by(256).chain([tar.len() - 1]) {
            assert!(!complete(&tar[..cut], cut), "{cut}");
        }
    }

    #[test]
    fn a_file_that_has_its_size_before_its_bytes_is_not() {
        let tar = tar();
        for cut in (0..tar.len() - 8192).step_by(512) {
            assert!(!complete(&tar[..cut], tar.len()), "{cut}");
        }
    }

    #[test]
    fn nor_is_anything_else() {
        assert!(!complete(b"PK\x03\x04", 4) && !complete(&[0; 1024], 1024) && !complete(&[9; 20_480], 20_480));
    }
}

use tar::{EntryType, Header};

use super::Content;

const BLOCK: usize = 512;
pub const END_MARKER: [u8; 2 * BLOCK] = [0; 2 * BLOCK];
/// 2024-05-01T08:00:00Z
const MODIFIED: u64 = 1_714_550_400;

/// One entry of a container. The path is written as it is, which `tar::Builder` refuses to do
/// for the faulty ones.
#[derive(Clone, Debug)]
pub struct Entry {
    /// From the top of the container, without a folder's closing slash.
    pub path: Vec<u8>,
    pub kind: EntryType,
    pub content: Content,
}

impl Entry {
    pub fn folder(path: impl Into<Vec<u8>>) -> Self {
        Self { kind: EntryType::Directory, ..Self::file(path, Content::default()) }
    }

    pub fn file(path: impl Into<Vec<u8>>, content: impl Into<Content>) -> Self {
        Self { path: path.into(), kind: EntryType::Regular, content: content.into() }
    }

    /// All that precedes the content: the header, after a long-name entry where the path needs one.
    pub fn gnu_header(&self) -> Vec<u8> {
        let mut name = self.path.clone();
        if self.kind.is_dir() {
            name.push(b'/');
        }
        let own = header(&name, self.kind, self.content.size());
        if name.len() <= own.as_old().name.len() {
            return own.as_bytes().to_vec();
        }
        name.push(0);
        let size = name.len() as u64;
        let long = header(b"././@LongLink", EntryType::GNULongName, size);
        [long.as_bytes(), &name[..], padding(size), own.as_bytes()].concat()
    }

    /// All that follows the content.
    pub fn padding(&self) -> &'static [u8] {
        padding(self.content.size())
    }
}

fn header(name: &[u8], kind: EntryType, size: u64) -> Header {
    let mut header = Header::new_gnu();
    let field = &mut header.as_old_mut().name;
    let kept = name.len().min(field.len());
    field[..kept].copy_from_slice(&name[..kept]);
    header.set_entry_type(kind);
    header.set_mode(if kind.is_dir() { 0o755 } else { 0o644 });
    header.set_uid(0);
    header.set_gid(0);
    header.set_mtime(MODIFIED);
    header.set_size(size);
    header.set_cksum();
    header
}

fn padding(size: u64) -> &'static [u8] {
    &END_MARKER[..(size.next_multiple_of(BLOCK as u64) - size) as usize]
}

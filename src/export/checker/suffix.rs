//! How sidecars are named (§2).

use crate::export::model::Standard;

/// Standards that name their sidecars alike. One export keeps to one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Topx,
    Mdto,
}

const TOPX: &str = ".metadata";
const MDTO_FOLDER: &str = ".MDTO.xml";
const MDTO_FILE: &str = ".bestand.MDTO.xml";

impl Family {
    pub fn of(standard: Standard) -> Self {
        if standard.is_topx() { Self::Topx } else { Self::Mdto }
    }

    pub fn name(self) -> &'static str {
        self.pick("ToPX", "MDTO")
    }

    pub fn pick<T>(self, topx: T, mdto: T) -> T {
        match self {
            Self::Topx => topx,
            Self::Mdto => mdto,
        }
    }

    /// The name of the sidecar of a folder or file.
    pub fn sidecar_name(self, name: &[u8], is_folder: bool) -> Vec<u8> {
        [name, self.pick(TOPX, if is_folder { MDTO_FOLDER } else { MDTO_FILE }).as_bytes()].concat()
    }
}

/// A name that ends as a sidecar's does, in any letter case.
#[derive(Clone, Copy, Debug)]
pub struct SidecarName<'a> {
    pub family: Family,
    /// The name of the folder that it would describe.
    pub folder: &'a [u8],
    /// The name of the file that it would describe.
    pub file: &'a [u8],
    /// MDTO has a suffix of its own for a file's sidecar.
    pub suits_file: bool,
    /// MDTO's suffixes may have any letter case; ToPX's may not (§12).
    spelled_right: bool,
}

impl<'a> SidecarName<'a> {
    pub fn parse(name: &'a [u8]) -> Option<Self> {
        if let Some(base) = without(name, TOPX) {
            let spelled_right = name.ends_with(TOPX.as_bytes());
            return Some(Self { family: Family::Topx, folder: base, file: base, suits_file: true, spelled_right });
        }
        let (folder, file) = (without(name, MDTO_FOLDER)?, without(name, MDTO_FILE));
        let suits_file = file.is_some();
        Some(Self { family: Family::Mdto, folder, file: file.unwrap_or(folder), suits_file, spelled_right: true })
    }

    /// Whether the suffix is the one that an export in this family has to use.
    pub fn is_proper(&self, family: Family) -> bool {
        self.family == family && self.spelled_right
    }
}

fn without<'a>(name: &'a [u8], suffix: &str) -> Option<&'a [u8]> {
    let (base, end) = name.split_at(name.len().checked_sub(suffix.len())?);
    end.eq_ignore_ascii_case(suffix.as_bytes()).then_some(base)
}

/// A name or path without its last extension, if it has one.
pub fn stem(name: &[u8]) -> Option<&[u8]> {
    let dot = memchr::memrchr2(b'.', b'/', name).filter(|&at| name[at] == b'.')?;
    Some(&name[..dot]).filter(|stem| stem.last().is_some_and(|&byte| byte != b'/'))
}

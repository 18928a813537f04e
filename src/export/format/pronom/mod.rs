//! Loads PRONOM from the two signature files that The National Archives publish for DROID.

mod binary;
mod containers;
mod signature;
mod xml;

use std::{
    fs,
    path::{Path, PathBuf},
};

use super::{Signatures, matcher::Matcher};
use crate::export::model::{Explain, text};

/// One of the two files, known by its name: a prefix, a version and `.xml`.
#[derive(Clone, Copy)]
pub struct SignatureFile {
    prefix: &'static str,
}

impl SignatureFile {
    pub const BINARY: Self = Self { prefix: "DROID_SignatureFile_V" };
    pub const CONTAINER: Self = Self { prefix: "container-signature-" };

    /// `None` if this is not the name of such a file.
    pub fn version(self, name: &str) -> Option<u64> {
        let digits = name.strip_prefix(self.prefix)?.strip_suffix(".xml")?;
        digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// The one with the highest version.
    pub fn newest_in(self, folder: &Path) -> anyhow::Result<PathBuf> {
        let (shown, prefix) = (folder.display(), self.prefix);
        let names = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
        let names: Vec<_> =
            names.explain(text!("kan de signatures in {shown} niet lezen", "cannot read the signatures in {shown}"))?;
        let newest = names.iter().filter_map(|name| Some((self.version(name.to_str()?)?, name))).max();
        newest.map(|(_, name)| folder.join(name)).explain(text!(
            "{shown} bevat geen {prefix}….xml: haal het op met qz formats update",
            "{shown} holds no {prefix}….xml: fetch it with qz formats update"
        ))
    }
}

impl Signatures {
    /// PRONOM, from the newest of each file in a folder.
    pub fn load(folder: &Path) -> anyhow::Result<Self> {
        let (binary, container) =
            (SignatureFile::BINARY.newest_in(folder)?, SignatureFile::CONTAINER.newest_in(folder)?);
        let (catalogue, mut signatures) = read_file(&binary, binary::read)?;
        let containers = read_file(&container, |xml| containers::read(xml, &catalogue))?;
        // As in DROID: where a format has container signatures, they replace its cruder byte signatures.
        signatures.retain(|(format, _)| !containers.knows(*format));
        let matcher = Matcher::new(signatures);
        Ok(Self::new(format!("{}; {}", name(&binary), name(&container)), catalogue, matcher, containers))
    }
}

fn read_file<T>(path: &Path, read: impl FnOnce(&str) -> anyhow::Result<T>) -> anyhow::Result<T> {
    let name = name(path);
    let xml = fs::read_to_string(path).map_err(anyhow::Error::from);
    xml.and_then(|xml| read(&xml)).explain(text!("kan {name} niet laden", "cannot load {name}"))
}

fn name(path: &Path) -> impl std::fmt::Display {
    path.file_name().unwrap_or_default().display()
}

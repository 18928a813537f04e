//! Builds valid ToPX and MDTO exports in code.
//!
//! The tests and the benchmark compile this folder into themselves, so it imports nothing from
//! the rest of the crate.

mod content;
mod entry;
mod mdto;
mod topx;

use std::collections::HashMap;

use sha2::{Digest, Sha256};

pub use content::Content;
pub use entry::{END_MARKER, Entry};

/// The ISIL code in the name of every generated container.
pub const SENDER: &str = "NL-VbGA";
/// The top folder of every generated export.
pub const ROOT: &str = "archief";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Standard {
    /// ToPX 2.3
    Topx,
    /// MDTO 1.0.1
    Mdto,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Archive,
    Series,
    Dossier,
    Record,
}

/// What a sidecar says of a folder or a file, whatever the standard.
struct Subject<'a> {
    identifier: &'a str,
    title: &'a str,
    parent: Option<&'a str>,
}

/// A file's checksum as its sidecar states it.
pub struct Checksum {
    pub algorithm: String,
    pub value: String,
}

/// An export under construction. Its methods take paths below the top folder, which is `""`.
#[derive(Clone, Debug)]
pub struct Export {
    pub standard: Standard,
    /// The container's name.
    pub name: String,
    /// In the order of the container.
    pub entries: Vec<Entry>,
    /// Each folder's identifier, by path.
    pub folders: HashMap<String, String>,
    /// The totals of §14, over the files that were added with a sidecar.
    pub file_count: u64,
    pub content_bytes: u64,
}

impl Export {
    /// An export that holds only the archive's own folder.
    pub fn new(standard: Standard, archive_id: &str) -> Self {
        let empty = Self {
            standard,
            name: format!("{SENDER}_{archive_id}_20240501T1000.tar"),
            entries: Vec::new(),
            folders: HashMap::new(),
            file_count: 0,
            content_bytes: 0,
        };
        empty.described("", Level::Archive, archive_id, "Gemeente Voorbeeld")
    }

    pub fn named(mut self, name: &str) -> Self {
        name.clone_into(&mut self.name);
        self
    }

    /// Adds a folder and its sidecar. A dossier is described as closed.
    pub fn described(mut self, path: &str, level: Level, identifier: &str, title: &str) -> Self {
        let subject = Subject { identifier, title, parent: self.parent_of(path) };
        let xml = match self.standard {
            Standard::Topx => topx::folder(&subject, level),
            Standard::Mdto => mdto::folder(&subject, level),
        };
        self.folders.insert(path.to_owned(), identifier.to_owned());
        self.entries.push(Entry::folder(full_path(path)));
        self.entries.push(Entry::file(self.sidecar_path(path), xml));
        self
    }

    /// Adds a file and a sidecar that gives its SHA-256.
    pub fn file(self, path: &str, content: impl Into<Content>) -> Self {
        let content = content.into();
        let checksum = Checksum { algorithm: "SHA-256".to_owned(), value: content.digest::<Sha256>() };
        self.file_stating(path, content, &checksum)
    }

    /// Adds a file and a sidecar that gives `checksum`, right or wrong.
    pub fn file_stating(mut self, path: &str, content: Content, checksum: &Checksum) -> Self {
        let name = last_name(path);
        let parent = self.parent_of(path);
        let place = Sha256::digest(format!("{}/{name}", parent.unwrap_or_default()));
        let subject = Subject { identifier: &format!("B-{}", hex::encode(&place[..10])), title: name, parent };
        let xml = match self.standard {
            Standard::Topx => topx::file(&subject, content.size(), checksum),
            Standard::Mdto => mdto::file(&subject, content.size(), checksum),
        };
        self.file_count += 1;
        self.content_bytes += content.size();
        self.entries.push(Entry::file(full_path(path), content));
        self.entries.push(Entry::file(self.sidecar_path(path), xml));
        self
    }

    /// The path in the container of the sidecar that describes `path`.
    pub fn sidecar_path(&self, path: &str) -> String {
        let full = full_path(path);
        match (self.standard, self.folders.contains_key(path)) {
            (Standard::Topx, true) => format!("{full}/{}.metadata", last_name(&full)),
            (Standard::Topx, false) => format!("{full}.metadata"),
            (Standard::Mdto, true) => format!("{full}/{}.MDTO.xml", last_name(&full)),
            (Standard::Mdto, false) => format!("{full}.bestand.MDTO.xml"),
        }
    }

    /// The container, in GNU format.
    pub fn tar(&self) -> Vec<u8> {
        let mut tar = Vec::new();
        for entry in &self.entries {
            tar.extend_from_slice(&entry.gnu_header());
            for chunk in entry.content.chunks() {
                tar.extend_from_slice(chunk);
            }
            tar.extend_from_slice(entry.padding());
        }
        tar.extend_from_slice(&END_MARKER);
        tar
    }

    fn parent_of(&self, path: &str) -> Option<&str> {
        let above = path.rsplit_once('/').map_or("", |(above, _)| above);
        let parent = self.folders.get(above).filter(|_| !path.is_empty());
        parent.map(String::as_str)
    }
}

/// The path in the container of `path` below the top folder.
pub fn full_path(path: &str) -> String {
    match path {
        "" => ROOT.to_owned(),
        _ => format!("{ROOT}/{path}"),
    }
}

pub fn last_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

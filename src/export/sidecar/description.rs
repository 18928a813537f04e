//! The one small model into which ToPX and MDTO are read.

use std::collections::BTreeMap;

use crate::export::{
    model::{Checksum, Level, ObjectId, Standard},
    profile::Facts,
};

/// What a sidecar says about its folder or file.
#[derive(Debug)]
pub struct Description {
    pub standard: Standard,
    /// Whether it describes a file (`bestand`) rather than an aggregation.
    pub is_file: bool,
    /// `None` if the level is missing or unknown where the schema needs one.
    pub level: Option<Located<Level>>,
    /// In document order. Empty only beside a finding that says so.
    pub identifiers: Box<[Located<ObjectId>]>,
    pub title: Option<Box<str>>,
    /// Hierarchical relations only.
    pub relations: Box<[Located<Relation>]>,
    /// Whether it has an element that names its parent, even if that is empty.
    pub has_parent_element: bool,
    /// Whether it has a closing event, or an end date that has passed (§5).
    pub closed: bool,
    pub file_name: Option<Located<Box<str>>>,
    pub file_size: Option<Located<u64>>,
    /// The format that it states, if it does so by a PUID.
    pub puid: Option<Box<str>>,
    /// The checksums that can be verified. For a file, empty only beside an error that says why.
    pub checksums: Box<[Located<Checksum>]>,
    /// For an archive or series only.
    pub metadata: Option<Box<Metadata>>,
    pub facts: Facts,
}

impl Description {
    /// The identifiers of what it says that it is part of, or is a file of.
    pub fn parents(&self) -> impl Iterator<Item = &ObjectId> {
        let upward = self.relations.iter().map(|it| &it.value).filter(|it| it.kind != RelationKind::Contains);
        upward.filter(|relation| !relation.is_blank()).filter_map(|relation| relation.target.as_ref())
    }

    pub fn is_archive(&self) -> bool {
        self.level.as_ref().is_some_and(|level| level.value == Level::Archive)
    }

    /// The identifiers in its `isOnderdeelVan`, unless it describes an archive, which nothing is above.
    pub fn part_of(&self) -> Vec<ObjectId> {
        if self.standard.is_topx() || self.is_archive() {
            return Vec::new();
        }
        let wholes = self.relations.iter().filter(|relation| relation.value.kind == RelationKind::PartOf);
        wholes.filter(|it| !it.value.is_blank()).filter_map(|relation| relation.value.target.clone()).collect()
    }
}

/// A value and the line that it stands on.
#[derive(Clone, Debug)]
pub struct Located<T> {
    pub value: T,
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Relation {
    pub kind: RelationKind,
    /// MDTO may refer by name alone.
    pub target: Option<ObjectId>,
    pub target_name: Option<Box<str>>,
}

impl Relation {
    /// Whether it refers by an identifier that is only white space. Reading a sidecar does not report that.
    pub fn is_blank(&self) -> bool {
        self.target.as_ref().is_some_and(|target| target.value.as_str().is_empty())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RelationKind {
    /// ToPX's "Hiërarchisch" and "Maakt deel uit van"; MDTO's `isOnderdeelVan`.
    PartOf,
    /// MDTO's `bevatOnderdeel`.
    Contains,
    /// MDTO's `isRepresentatieVan`.
    Represents,
}

/// Per main element, the SHA-256 in hex of its content without layout, comments or prefixes.
/// Two sidecars with the same metadata give equal maps. This is a stored format.
pub type Metadata = BTreeMap<String, String>;

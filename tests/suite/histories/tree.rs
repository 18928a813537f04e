//! What an export holds, as far as the register cares.

use std::fmt;

/// Every history's archive number begins with this, and no other identifier does.
pub const ARCHIVE_PREFIX: &str = "2.16.";

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Id {
    pub value: String,
    /// ToPX has none.
    pub source: Option<String>,
}

impl Id {
    pub fn new(value: &str, source: Option<&str>) -> Self {
        Self { value: value.to_owned(), source: source.map(str::to_owned) }
    }

    pub fn matches(&self, other: &Self) -> bool {
        self.value == other.value && (self.source == other.source || self.source.is_none() || other.source.is_none())
    }

    pub fn is_archive_number(&self) -> bool {
        self.value.starts_with(ARCHIVE_PREFIX)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Level {
    Archive,
    Series,
    Dossier,
    Record,
    /// An MDTO folder without a level.
    Other,
    /// A file directly under an archive or series.
    LooseFile,
    File,
}

impl Level {
    /// Whether every export may describe it again.
    pub fn is_grouping(self) -> bool {
        matches!(self, Self::Archive | Self::Series)
    }

    pub fn is_file(self) -> bool {
        matches!(self, Self::LooseFile | Self::File)
    }
}

/// A folder, a file or a row of holdings.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Object {
    pub level: Level,
    pub ids: Vec<Id>,
    /// The identifiers of what it is part of. Empty if it does not say.
    pub parent: Vec<Id>,
    /// In the container. Empty for a row of holdings.
    pub path: String,
}

impl Object {
    /// A row of holdings.
    pub fn row(level: Level, ids: Vec<Id>, parent: Vec<Id>) -> Self {
        Self { level, ids, parent, path: String::new() }
    }

    pub fn is_known_by(&self, id: &Id) -> bool {
        self.ids.iter().any(|own| own.matches(id))
    }

    pub fn shares_an_id_with(&self, other: &Self) -> bool {
        other.ids.iter().any(|id| self.is_known_by(id))
    }

    /// Whether both describe the same archive or series.
    pub fn is_same_grouping(&self, other: &Self) -> bool {
        let are_archives = self.level == Level::Archive && other.level == Level::Archive;
        are_archives || (self.level.is_grouping() && other.level.is_grouping() && self.shares_an_id_with(other))
    }

    /// Whether this is the folder that an `isOnderdeelVan` with `id` refers to.
    pub fn is_meant_by(&self, id: &Id) -> bool {
        if id.is_archive_number() {
            self.level == Level::Archive
        } else {
            !self.level.is_file() && self.is_known_by(id)
        }
    }

    pub fn name(&self) -> &str {
        crate::support::last_name(&self.path)
    }

    pub fn is_inside(&self, folder: &Self) -> bool {
        self.path.strip_prefix(&folder.path).is_some_and(|rest| rest.starts_with('/'))
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tree {
    /// Is written in its files, so that no other export has the same bytes.
    pub label: String,
    pub is_mdto: bool,
    /// The top folder first, and each folder before what it holds.
    pub objects: Vec<Object>,
}

impl Tree {
    /// What the top folder says that it is part of.
    pub fn part_of(&self) -> Option<&Id> {
        self.objects[0].parent.first()
    }

    pub fn describes(&self, id: &Id) -> bool {
        self.objects.iter().any(|object| object.is_meant_by(id))
    }

    pub fn describes_the_archive(&self) -> bool {
        self.objects.iter().any(|object| object.level == Level::Archive)
    }

    pub fn holds_another_archive(&self) -> bool {
        self.objects.iter().any(|object| object.level == Level::Archive && !object.ids[0].is_archive_number())
    }

    pub fn groupings(&self) -> impl Iterator<Item = &Object> {
        self.objects.iter().filter(|object| object.level.is_grouping())
    }

    /// All but the files of ToPX.
    pub fn registered(&self) -> impl Iterator<Item = &Object> {
        self.objects.iter().filter(|object| self.is_mdto || !object.level.is_file())
    }

    pub fn file_count(&self) -> usize {
        self.objects.iter().filter(|object| object.level.is_file()).count()
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.value)?;
        self.source.iter().try_for_each(|source| write!(f, "@{source}"))
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}", self.level, self.ids)?;
        match self.parent.first() {
            Some(parent) if !self.path.contains('/') => write!(f, " part of {parent:?}"),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.is_mdto { "MDTO" } else { "ToPX" }, self.label)?;
        self.objects.iter().try_for_each(|object| write!(f, "\n          {:<26} {object:?}", object.path))
    }
}

//! Which objects of an export its archive has already (§8, §15). `docs/register.md` has the table.

use std::borrow::Cow;

use super::{Entry, Outcome};
use crate::export::{
    model::{DeliveryId, EntryPath, Identifier, Level, ObjectId, Standard, key},
    rules::{Finding, supplement::ALREADY_DELIVERED},
};

/// The kinds of object that a register tells apart. Their numbers are a stored format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    /// An archive or series, which comes again in every supplement.
    Grouping = 0,
    /// A dossier, a record, or an MDTO object on any other level.
    Content = 1,
    /// An MDTO file directly under an archive or series.
    LooseFile = 2,
    /// Any other MDTO file. Its dossier or record guards it, so its identifier may occur again.
    OtherFile = 3,
}

impl Class {
    /// A file counts as loose here: that is the only kind that is listed by itself.
    pub fn of(level: Level) -> Self {
        match level {
            Level::Archive | Level::Series => Self::Grouping,
            Level::Dossier | Level::Record | Level::Other => Self::Content,
            Level::File => Self::LooseFile,
        }
    }
}

/// An identifier in the form that the register stores and compares. `source` is empty if there is none.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Key<'a> {
    pub value: Cow<'a, str>,
    pub source: Cow<'a, str>,
}

impl<'a> Key<'a> {
    pub fn of(id: &'a ObjectId) -> Self {
        Self { value: key(id.value.as_str()), source: key(id.source.as_ref().map_or("", Identifier::as_str)) }
    }

    pub fn into_owned(self) -> Key<'static> {
        Key { value: self.value.into_owned().into(), source: self.source.into_owned().into() }
    }
}

/// An identifier that the archive has, and what else the caller knows of it.
pub struct Earlier<T> {
    pub key: Key<'static>,
    pub class: Class,
    pub details: T,
}

impl<T> Earlier<T> {
    /// Whether a new object that has this identifier too would be this one, delivered again.
    pub fn is_repeated_by(&self, class: Class, id: &ObjectId) -> bool {
        match (class, self.class) {
            (Class::LooseFile, _) | (_, Class::LooseFile) | (Class::Content, Class::Content) => true,
            // ToPX, which has no sources, lets a series and a dossier share an identifier.
            (Class::Content, Class::Grouping) | (Class::Grouping, Class::Content) => {
                id.source.is_some() || !self.key.source.is_empty()
            }
            _ => false,
        }
    }
}

/// A part of a register. Finding an identifier takes no longer when many share its value.
pub struct Known<T>(Vec<Earlier<T>>);

impl<T> Known<T> {
    /// Of several with one identifier, the first given is found first.
    pub fn new(mut all: Vec<Earlier<T>>) -> Self {
        all.sort_by(|a, b| a.key.cmp(&b.key));
        Self(all)
    }

    pub fn all(&self) -> &[Earlier<T>] {
        &self.0
    }

    /// As in [`ObjectId::matches`].
    pub fn matching(&self, id: &ObjectId) -> impl Iterator<Item = &Earlier<T>> + use<'_, T> {
        fn equal<'a, T>(all: &'a [Earlier<T>], part: fn(&Earlier<T>) -> &str, wanted: &str) -> &'a [Earlier<T>] {
            let rest = &all[all.partition_point(|earlier| part(earlier) < wanted)..];
            &rest[..rest.partition_point(|earlier| part(earlier) == wanted)]
        }
        let wanted = Key::of(id);
        let with_value = equal(&self.0, |earlier| &earlier.key.value, &wanted.value);
        let with_source = |source| equal(with_value, |earlier| &earlier.key.source, source);
        let parts =
            if wanted.source.is_empty() { [with_value, &[]] } else { [with_source(&wanted.source), with_source("")] };
        parts.into_iter().flatten()
    }

    /// The archives and series that have any of these identifiers.
    pub fn groupings<'a>(&'a self, ids: &'a [ObjectId]) -> impl Iterator<Item = &'a Earlier<T>> {
        ids.iter().flat_map(|id| self.matching(id)).filter(|earlier| earlier.class == Class::Grouping)
    }

    /// The earlier object that an object of `archive` would repeat, and the identifier that shows it.
    pub fn repeated<'a>(
        &self,
        archive: &Identifier,
        class: Class,
        ids: &'a [ObjectId],
    ) -> Option<(&'a ObjectId, &Earlier<T>)> {
        // An archive or series comes again under the identifiers that one had before, whatever else has those.
        let is_resent = |id: &ObjectId| {
            class == Class::Grouping
                && (id.value == *archive || self.groupings(std::slice::from_ref(id)).next().is_some())
        };
        let mut ids = ids.iter().filter(|id| !id.value.as_str().is_empty() && !is_resent(id));
        ids.find_map(|id| {
            self.matching(id).find(|earlier| earlier.is_repeated_by(class, id)).map(|earlier| (id, earlier))
        })
    }
}

/// Where an earlier object came from, as far as the sender may know that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source<'a> {
    /// With its name.
    Delivery(DeliveryId, &'a str),
    Holdings,
    AnotherSender,
}

impl Entry {
    /// Where a fault in its metadata is reported.
    pub fn sidecar_path(&self) -> &EntryPath {
        self.sidecar.as_ref().map_or(&self.path, |(path, _)| path)
    }
}

impl Outcome {
    pub fn parent_of(&self, entry: &Entry) -> Option<&Entry> {
        self.entries.get(entry.parent? as usize)
    }

    /// The entries that a register keeps, with their numbers.
    pub fn registrable(&self) -> impl Iterator<Item = (u32, Class, &Entry)> {
        (0..).zip(&self.entries).filter_map(|(number, entry)| {
            let class = match entry.level? {
                Level::File if self.standard != Some(Standard::Mdto) => return None,
                Level::File if !self.parent_of(entry)?.level.is_some_and(Level::is_grouping) => Class::OtherFile,
                level => Class::of(level),
            };
            Some((number, class, entry))
        })
    }
}

struct Repeat<'a> {
    number: u32,
    entry: &'a Entry,
    id: &'a ObjectId,
    source: Source<'a>,
    /// The dossiers and records in it that are repeats too.
    parts: u64,
}

/// A dossier that comes again with its records is one cause, so they are counted in its finding.
pub fn already_delivered<'a, T>(
    outcome: &'a Outcome,
    known: &'a Known<T>,
    source_of: impl Fn(&'a T) -> Source<'a>,
) -> Vec<Finding> {
    let Some(archive) = &outcome.archive_id else { return Vec::new() };
    let mut repeats: Vec<Repeat> = Vec::new();
    for (number, class, entry) in outcome.registrable() {
        let Some((id, earlier)) = known.repeated(archive, class, &entry.identifiers) else { continue };
        let source = source_of(&earlier.details);
        match repeats.last_mut() {
            Some(above) if number <= above.number + above.entry.descendants && above.source == source => {
                above.parts += u64::from(entry.content.is_none());
            }
            _ => repeats.push(Repeat { number, entry, id, source, parts: 0 }),
        }
    }
    let element = if outcome.standard == Some(Standard::Mdto) { "identificatie" } else { "identificatiekenmerk" };
    let report = |Repeat { entry, id, source, parts, .. }| {
        let finding = match source {
            Source::Delivery(delivery, name) => ALREADY_DELIVERED
                .finding(if parts > 0 { "delivery-with-parts" } else { "delivery" })
                .with("name", name)
                .with("delivery", delivery.to_string()),
            Source::Holdings => ALREADY_DELIVERED.finding(if parts > 0 { "holdings-with-parts" } else { "holdings" }),
            Source::AnotherSender => ALREADY_DELIVERED.finding("another-sender"),
        };
        Finding { line: entry.identifier_line, ..finding }
            .at(entry.sidecar_path())
            .element(element)
            .with("level", entry.level.unwrap_or(Level::Other))
            .with("identifier", id.to_string())
            .with("parts", parts)
    };
    repeats.into_iter().map(report).collect()
}

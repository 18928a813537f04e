//! The tree of a delivery, and the bytes in it.

mod download;
pub mod routes;

use serde::Serialize;
use utoipa::ToSchema;

use super::{
    Delivery,
    lists::{self, StoredEntry},
};
use crate::{
    export::{
        checker::Span,
        format::FileFormat,
        model::{Algorithm, Level, ObjectId, text},
    },
    service::{
        Error, Result, Service,
        database::{Page, Paging, integer},
    },
};

/// A folder or file of an export.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Entry)]
pub struct EntryView {
    /// Its place in the tree, depth first from 0.
    pub number: u64,
    pub parent: Option<u32>,
    /// How many entries lie below it. They follow it directly.
    pub descendants: u32,
    /// A byte that is not UTF-8 is written as `\xE9`.
    pub path: String,
    pub r#type: EntryType,
    pub level: Option<Level>,
    /// The first of its identifiers.
    pub identifier: Option<String>,
    pub identifiers: Vec<EntryIdentifier>,
    pub title: Option<String>,
    pub size: Option<u64>,
    /// As its sidecar gives it, in lower-case hex.
    pub checksum: Option<String>,
    pub checksum_algorithm: Option<Algorithm>,
    /// Null for a folder, and in a delivery that was checked before formats were.
    pub format: Option<FileFormat>,
    /// The path of its sidecar.
    pub sidecar: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum EntryType {
    Folder,
    File,
}

#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct EntryIdentifier {
    pub value: String,
    /// Who issued it (MDTO only).
    pub source: Option<String>,
}

/// What can be downloaded of a delivery.
#[derive(Clone, Copy, Debug)]
pub enum Part {
    Container,
    Content(u64),
    Sidecar(u64),
}

impl EntryView {
    fn new(number: u64, entry: StoredEntry) -> Self {
        let identifier = |id: &ObjectId| EntryIdentifier {
            value: id.value.to_string(),
            source: id.source.as_ref().map(ToString::to_string),
        };
        let (checksum_algorithm, checksum) = entry.checksum.unzip();
        Self {
            number,
            parent: entry.parent,
            descendants: entry.descendants,
            path: entry.path,
            r#type: if entry.content.is_some() { EntryType::File } else { EntryType::Folder },
            level: entry.level,
            identifier: entry.identifiers.first().map(|id| id.value.to_string()),
            identifiers: entry.identifiers.iter().map(identifier).collect(),
            title: entry.title,
            size: entry.content.map(|span| span.size),
            checksum,
            checksum_algorithm,
            format: entry.format,
            sidecar: entry.sidecar.map(|(path, _)| path),
        }
    }
}

/// In a filter, it stands for the files that nothing identifies.
pub const NO_PUID: &str = "unknown";

#[derive(Clone, Copy)]
pub struct Filter<'a> {
    /// Only what lies directly below this entry.
    pub parent: Option<u64>,
    /// Only the files of this format.
    pub puid: Option<&'a str>,
}

pub async fn list(
    service: &Service,
    delivery: &Delivery,
    Filter { parent, puid }: Filter<'_>,
    paging: Paging,
) -> Result<Page<EntryView>> {
    let (first, end) = match parent {
        Some(parent) => (parent.saturating_add(1), get(service, delivery, parent).await?.descendants.into()),
        None => (0, delivery.entry_count),
    };
    let is_wanted = |found: &Option<String>| puid == Some(found.as_deref().unwrap_or(NO_PUID));
    let has_any = puid.is_none() || delivery.summary.formats.iter().flatten().any(|row| is_wanted(&row.puid));
    let end = if has_any { first + end } else { first };
    let mut next = paging.cursor.map_or(first, |cursor| cursor.unsigned_abs().max(first));
    let mut items = Vec::new();
    let mut connection = service.database.read().await?;
    while next < end && items.len() < paging.limit {
        let numbers = next..lists::rest_of_row(next).end.min(end);
        for (number, entry) in numbers.clone().zip(lists::entries(&mut connection, delivery.number, numbers).await?) {
            if number == next && items.len() < paging.limit {
                next += 1 + parent.map_or(0, |_| u64::from(entry.descendants));
                if puid.is_none() || entry.format.as_ref().is_some_and(|format| is_wanted(&format.puid)) {
                    items.push(EntryView::new(number, entry));
                }
            }
        }
    }
    Ok(Page { items, next: (next < end).then(|| integer(next)) })
}

pub async fn get(service: &Service, delivery: &Delivery, number: u64) -> Result<EntryView> {
    Ok(EntryView::new(number, stored_entry(service, delivery, number).await?))
}

async fn stored_entry(service: &Service, delivery: &Delivery, number: u64) -> Result<StoredEntry> {
    let numbers = number..delivery.entry_count.min(number.saturating_add(1));
    lists::entries(&mut *service.database.read().await?, delivery.number, numbers)
        .await?
        .pop()
        .ok_or_else(|| Error::NotFound(text!("map of bestand", "entry")))
}

/// The name or path of a part, and where its bytes are in the container.
pub async fn locate_part(service: &Service, delivery: &Delivery, part: Part) -> Result<(String, Span)> {
    if delivery.purged_at.is_some() {
        return Err(Error::Gone(text!(
            "de container van deze levering is opgeruimd",
            "the container of this delivery has been purged"
        )));
    }
    let size = delivery.summary.container_bytes.ok_or_else(|| {
        Error::NotFound(text!("container; die is niet heel aangekomen", "container: it did not arrive whole"))
    })?;
    match part {
        Part::Container => Ok((delivery.name().into(), Span { offset: 0, size })),
        Part::Sidecar(number) => stored_entry(service, delivery, number)
            .await?
            .sidecar
            .ok_or_else(|| Error::NotFound(text!("metadatabestand", "sidecar"))),
        Part::Content(number) => {
            let entry = stored_entry(service, delivery, number).await?;
            Ok((
                entry.path,
                entry
                    .content
                    .ok_or_else(|| Error::NotFound(text!("bestand; dit is een map", "file: this entry is a folder")))?,
            ))
        }
    }
}

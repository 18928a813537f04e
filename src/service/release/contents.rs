//! What goes in a package, as the database has it.

use super::{
    manifest::{Grouping, Manifest},
    queries,
};
use crate::{
    export::{checker::Span, model::Level},
    service::{
        Result,
        database::Database,
        delivery::{Delivery, Kind, decisions::archive_of, lists},
        settings::ReleaseFormat,
    },
};

pub struct Contents {
    pub manifest: Manifest,
    /// If it is to be unpacked.
    pub tree: Option<Tree>,
}

/// All that an accepted container holds: no rule that would let in anything else can be lowered.
#[derive(Default)]
pub struct Tree {
    /// Each before those below it.
    pub folders: Vec<String>,
    /// Sidecars too.
    pub files: Vec<(String, Span)>,
}

impl Contents {
    pub async fn gather(database: &Database, delivery: &Delivery, format: ReleaseFormat) -> Result<Self> {
        let mut connection = database.read().await?;
        let archive = archive_of(&mut connection, delivery).await?;
        let has_archive = queries::archive_in_e_depot(&mut connection, archive).await?;
        let has_entries = queries::groupings_in_e_depot(&mut connection, delivery.number).await?;
        let mut groupings = Vec::new();
        let mut tree = (format == ReleaseFormat::Bagit).then(Tree::default);
        let mut next = 0;
        while next < delivery.entry_count {
            let numbers = next..lists::rest_of_row(next).end.min(delivery.entry_count);
            next = numbers.end;
            let entries = lists::entries(&mut connection, delivery.number, numbers.clone()).await?;
            for (number, entry) in numbers.zip(entries) {
                if let Some(level) = entry.level.filter(|level| level.is_grouping()) {
                    groupings.push(Grouping {
                        level,
                        path: entry.path.clone(),
                        identifiers: entry.identifiers,
                        title: entry.title,
                        already_in_e_depot: has_entries.contains(&number) || (level == Level::Archive && has_archive),
                    });
                }
                if let Some(tree) = &mut tree {
                    match entry.content {
                        Some(span) => tree.files.push((entry.path, span)),
                        None => tree.folders.push(entry.path),
                    }
                    tree.files.extend(entry.sidecar);
                }
            }
        }
        let kind = if has_archive { Kind::Supplement } else { Kind::Initial };
        Ok(Self { manifest: Manifest { delivery: delivery.clone(), format, kind, groupings }, tree })
    }
}

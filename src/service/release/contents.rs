//! What goes in a package, as the database has it.

use super::manifest::{Grouping, Manifest};
use crate::{
    export::checker::Span,
    service::{
        Result,
        database::Database,
        delivery::{Delivery, Kind, lists},
        register,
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
        let in_e_depot = register::in_e_depot(&mut connection, delivery).await?;
        let mut marks = in_e_depot.groupings.into_iter();
        let mut groupings = Vec::new();
        let mut tree = (format == ReleaseFormat::Bagit).then(Tree::default);
        let mut next = 0;
        while next < delivery.entry_count {
            let numbers = next..lists::rest_of_row(next).end.min(delivery.entry_count);
            next = numbers.end;
            let entries = lists::entries(&mut connection, delivery.number, numbers).await?;
            for entry in entries {
                if let Some(level) = entry.level.filter(|level| level.is_grouping()) {
                    groupings.push(Grouping {
                        level,
                        path: entry.path.clone(),
                        identifiers: entry.identifiers,
                        title: entry.title,
                        already_in_e_depot: marks
                            .next()
                            .ok_or_else(|| anyhow::anyhow!("the register lacks a series of this delivery"))?,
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
        let kind = if in_e_depot.anything { Kind::Supplement } else { Kind::Initial };
        Ok(Self { manifest: Manifest { delivery: delivery.clone(), format, kind, groupings }, tree })
    }
}

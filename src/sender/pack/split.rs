use std::{collections::BTreeSet, iter, ops::Range};

use crate::export::{
    checker::Entry,
    model::{Level, Text, text},
};

/// What goes into one container.
#[derive(Default)]
pub struct Part {
    /// Places in the list of entries.
    pub entries: BTreeSet<usize>,
    /// The totals of §14.
    pub file_count: u64,
    pub content_bytes: u64,
}

/// Divides the entries of an accepted export over containers of at most `limit` files, in order.
///
/// A dossier stays whole and brings the archive and the series above it. What leads to no dossier
/// goes into the first container, because a supplement may not hold it (§15).
pub fn split(entries: &[Entry], limit: u64) -> Result<Vec<Part>, Text<String>> {
    let mut part = Part::default();
    let mut dossiers = Vec::new();
    let mut index = 0;
    while let Some(entry) = entries.get(index) {
        let mut end = index + 1;
        if entry.content.is_none() && !entry.level.is_some_and(Level::is_grouping) {
            end += entry.descendants as usize;
            dossiers.push(index..end);
        } else if entry.descendants == 0 {
            part.add(entries, index..end);
        }
        index = end;
    }
    if part.file_count > limit {
        return Err(text!(
            "{} bestanden staan buiten elk dossier, en een container bevat er hoogstens {limit}",
            "{} files lie outside any dossier, and a container holds at most {limit}",
            part.file_count
        ));
    }

    let mut parts = Vec::new();
    for dossier in dossiers {
        let count = entries[dossier.clone()].iter().filter(|entry| entry.content.is_some()).count() as u64;
        if count > limit {
            return Err(text!(
                "{} bevat {count} bestanden, en een container hoogstens {limit}. Een dossier kan niet over containers worden verdeeld",
                "{} holds {count} files, and a container at most {limit}. A dossier cannot be divided over containers",
                entries[dossier.start].path
            ));
        }
        if part.file_count + count > limit {
            parts.push(std::mem::take(&mut part));
        }
        part.add(entries, dossier);
    }
    parts.push(part);
    Ok(parts)
}

impl Part {
    /// Adds an entry with all below it, and the folders above it.
    fn add(&mut self, entries: &[Entry], subtree: Range<usize>) {
        let parent = |index: &usize| entries[*index].parent.map(|parent| parent as usize);
        self.entries.extend(iter::successors(parent(&subtree.start), parent));
        for content in entries[subtree.clone()].iter().filter_map(|entry| entry.content) {
            self.file_count += 1;
            self.content_bytes += content.size;
        }
        self.entries.extend(subtree);
    }
}

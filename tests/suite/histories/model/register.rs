//! What the archive has, and how a new object compares with that.

use super::{Model, Status};
use crate::histories::tree::{Id, Level, Object};

pub struct Row<'a> {
    pub object: &'a Object,
    /// `None` among the holdings.
    pub delivery: Option<usize>,
    pub is_in_e_depot: bool,
}

impl Model {
    /// Of two descriptions of one archive or series, the one in force comes first.
    pub fn register(&self) -> Vec<Row<'_>> {
        let mut accepted = self.numbers(|delivery| delivery.status == Status::Accepted);
        accepted.sort_by_key(|&number| !self.deliveries[number].is_initial());
        let held = self.holdings.objects().map(|object| Row { object, delivery: None, is_in_e_depot: true });
        let delivered = self.released.iter().chain(&accepted).flat_map(|&number| {
            let is_in_e_depot = self.released.contains(&number);
            let mut objects: Vec<_> = self.deliveries[number].tree().registered().collect();
            // In the order of a report, which decides where a new series matches two of one export.
            objects.sort_by(|a, b| a.path.split('/').cmp(b.path.split('/')));
            objects.into_iter().map(move |object| Row { object, delivery: Some(number), is_in_e_depot })
        });
        held.chain(delivered).collect()
    }

    pub fn e_depot_is_empty(&self) -> bool {
        self.holdings.is_empty() && self.released.is_empty()
    }

    /// Whether the e-Depot has an object for which `wanted` holds.
    pub fn e_depot_has(&self, wanted: impl Fn(&Object) -> bool) -> bool {
        // Any holdings count as having the archive.
        (!self.holdings.is_empty() && wanted(&Object::row(Level::Archive, Vec::new(), Vec::new())))
            || self.register().iter().any(|row| row.is_in_e_depot && wanted(row.object))
    }
}

/// The rows that make `new` already delivered: the table under "Delivered once".
pub fn repeated<'a>(register: &'a [Row<'a>], new: &Object) -> Vec<&'a Row<'a>> {
    let is_a_grouping =
        |id: &Id| register.iter().any(|row| row.object.level.is_grouping() && row.object.is_known_by(id));
    let clash = |id: &Id, earlier: &Object, earlier_id: &Id| {
        let in_mdto = id.source.is_some() || earlier_id.source.is_some();
        match (new.level, earlier.level) {
            (Level::LooseFile, _) | (Level::File, Level::LooseFile) => true,
            (Level::File, _) | (_, Level::File) => false,
            (Level::Archive, _) if id.is_archive_number() => false,
            (Level::Archive | Level::Series, _) => in_mdto && !is_a_grouping(id),
            (_, Level::Archive | Level::Series) => in_mdto,
            _ => true,
        }
    };
    let repeats = |row: &&Row| {
        let earlier = row.object;
        new.ids.iter().any(|id| earlier.ids.iter().any(|other| id.matches(other) && clash(id, earlier, other)))
    };
    register.iter().filter(repeats).collect()
}

/// Whether `new` is a series with another parent than in the first description that gives one.
pub fn has_moved(register: &[Row], new: &Object) -> bool {
    let same = |a: &Id, b: &Id| a.matches(b) || (a.is_archive_number() && b.is_archive_number());
    let mut earlier = register.iter().map(|row| row.object);
    let first = earlier.find(|earlier| earlier.is_same_grouping(new) && !earlier.parent.is_empty());
    new.level == Level::Series
        && !new.parent.is_empty()
        && first.is_some_and(|first| !first.parent.iter().any(|a| new.parent.iter().any(|b| same(a, b))))
}

/// Whether `new` has another folder name than the description in force. Holdings have no folders.
pub fn is_renamed(register: &[Row], new: &Object) -> bool {
    let in_force = register.iter().find(|row| row.object.is_same_grouping(new));
    in_force.is_some_and(|row| row.delivery.is_some() && row.object.name() != new.name())
}

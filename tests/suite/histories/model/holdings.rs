//! Imports of holdings, and their corrections.

use super::Model;
use super::register::{has_moved, repeated};
use crate::histories::step::Response;
use crate::histories::tree::{Id, Object};

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Holdings {
    /// Each with its import. An object that two imports list has two rows.
    rows: Vec<(Object, usize)>,
    /// For each import, whether it is undone.
    pub undone: Vec<bool>,
}

impl Holdings {
    /// Each once.
    pub fn objects(&self) -> impl Iterator<Item = &Object> {
        let is_first = |place: usize, object: &Object| self.rows[..place].iter().all(|(earlier, _)| earlier != object);
        self.rows.iter().enumerate().filter_map(move |(place, (object, _))| is_first(place, object).then_some(object))
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn enter(&mut self, objects: &[&Object]) {
        if !objects.is_empty() {
            self.rows.extend(objects.iter().map(|&object| (object.clone(), self.undone.len())));
            self.undone.push(false);
        }
    }

    pub(super) fn undo(&mut self, import: usize) -> Response {
        if std::mem::replace(&mut self.undone[import], true) {
            return Response::Refused(409);
        }
        self.remove_rows(|row| row.1 == import)
    }

    pub(super) fn remove(&mut self, id: &Id) -> Response {
        match self.objects().filter(|held| held.is_known_by(id)).count() {
            0 => Response::Refused(404),
            1 => self.remove_rows(|row| row.0.is_known_by(id)),
            _ => Response::Refused(409),
        }
    }

    fn remove_rows(&mut self, unwanted: impl Fn(&(Object, usize)) -> bool) -> Response {
        let before = self.objects().count();
        self.rows.retain(|row| !unwanted(row));
        Response::Removed(before - self.objects().count())
    }
}

impl Model {
    pub(super) fn import(&mut self, objects: &[Object]) -> Response {
        let register = self.register();
        let awaits_release = |object| repeated(&register, object).iter().any(|row| !row.is_in_e_depot);
        if objects.iter().any(|object| awaits_release(object) || has_moved(&register, object)) {
            return Response::Refused(409);
        }
        let released = |object: &Object| -> Vec<_> {
            let described = register.iter().filter(|row| row.object.is_same_grouping(object));
            let rows =
                described.chain(repeated(&register, object)).filter(|row| row.is_in_e_depot && row.delivery.is_some());
            rows.map(|row| row.object.ids[0].source.is_some()).collect()
        };
        // A dossier without a source guards more than a released one with a source. It is entered, and is not new.
        let guards_more = |object: &Object| object.ids[0].source.is_none() && !object.level.is_grouping();
        let is_covered =
            |object: &Object| released(object).into_iter().any(|has_source| !has_source || !guards_more(object));
        let to_enter: Vec<_> = objects.iter().filter(|object| !is_covered(object)).collect();
        let is_new =
            |object: &Object| released(object).is_empty() && self.holdings.objects().all(|held| held != object);
        let added = to_enter.iter().filter(|object| is_new(object)).count();
        self.holdings.enter(&to_enter);
        Response::Added(added)
    }
}

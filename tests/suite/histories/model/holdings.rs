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

    /// Gives the number of objects that are new.
    fn enter(&mut self, objects: &[&Object]) -> usize {
        let before = self.objects().count();
        if !objects.is_empty() {
            self.rows.extend(objects.iter().map(|&object| (object.clone(), self.undone.len())));
            self.undone.push(false);
        }
        self.objects().count() - before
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
        let is_released = |object: &Object| {
            let described = register.iter().filter(|row| row.object.is_same_grouping(object));
            described.chain(repeated(&register, object)).any(|row| row.is_in_e_depot && row.delivery.is_some())
        };
        let to_enter: Vec<_> = objects.iter().filter(|object| !is_released(object)).collect();
        Response::Added(self.holdings.enter(&to_enter))
    }
}

//! Draws exports that are right by themselves, so that only the register can find fault with them.
//! The exception is a wrapper around another archive.

use super::Random;
use crate::histories::model::{Model, Status};
use crate::histories::tree::{Id, Level, Object, Tree};

impl Random {
    pub(super) fn tree(&mut self, model: &Model) -> Tree {
        let is_mdto = self.percent(self.mdto_percent);
        loop {
            let mut tree = Tree { label: self.label(), is_mdto, objects: Vec::new() };
            if is_mdto && self.percent(4) {
                self.wrapper(&mut tree);
            } else if is_mdto && self.percent(55) {
                self.part_of_the_archive(&mut tree, model);
            } else {
                let id = Id::new(&self.archive.clone(), self.source(is_mdto));
                self.add(&mut tree, Level::Archive, id, None);
            }
            let has_dossier = tree.objects.iter().any(|object| object.level == Level::Dossier);
            if tree.file_count() > 0 && (is_mdto || has_dossier) && !repeats_an_id(&tree) {
                self.exports_made += 1;
                return tree;
            }
        }
    }

    /// The same objects in other bytes.
    pub(super) fn corrected(&mut self, tree: &Tree) -> Tree {
        let label = self.label();
        self.exports_made += 1;
        Tree { label, ..tree.clone() }
    }

    fn label(&self) -> String {
        format!("export {} of {}", self.exports_made, self.archive)
    }

    fn wrapper(&mut self, tree: &mut Tree) {
        let ids = vec![self.id(Level::Other, true)];
        let top = Object { level: Level::Other, ids, parent: Vec::new(), path: "levering".to_owned() };
        tree.objects.push(top.clone());
        self.add(tree, Level::Archive, Id::new("3.14", Some("dms")), Some(&top));
    }

    /// Often ties in with an accepted delivery: as a part of it, as what it is part of, or as both.
    fn part_of_the_archive(&mut self, tree: &mut Tree, model: &Model) {
        let mut level =
            self.weighted(&[(4, Level::Series), (4, Level::Dossier), (1, Level::Record), (1, Level::Other)]);
        let mut id = self.id(level, true);
        let mut parent = match level {
            Level::Series if self.percent(65) => Id::new(&self.archive.clone(), self.source(true)),
            Level::Series | Level::Dossier => self.id(Level::Series, true),
            _ => self.id(Level::Dossier, true),
        };
        if let Some(number) = self.one_of(&model.numbers(|delivery| delivery.status == Status::Accepted)) {
            let other = model.deliveries[number].tree();
            if let Some(whole) = other.part_of().filter(|whole| !whole.is_archive_number() && self.percent(50)) {
                (level, id) = (Level::Series, whole.clone());
            }
            let folders: Vec<_> = other.objects.iter().filter(|object| !object.level.is_file()).collect();
            if let Some(folder) = self.one_of(&folders).filter(|_| self.percent(40)) {
                parent = Id::new(&folder.ids[folder.ids.len() - 1].value, self.source(true));
            }
        }
        self.add(tree, level, id, None);
        if self.percent(95) {
            tree.objects[0].parent = vec![parent];
        }
    }

    /// Adds an object and all that is inside it.
    fn add(&mut self, tree: &mut Tree, level: Level, id: Id, above: Option<&Object>) {
        let name = match level {
            Level::Archive | Level::Series if self.percent(4) => format!("{}-nieuw", id.value),
            Level::Archive => "archief".to_owned(),
            Level::Series => id.value.clone(),
            Level::LooseFile | Level::File => format!("{}.txt", tree.objects.len()),
            _ => format!("map{}", tree.objects.len()),
        };
        let mut ids = vec![id];
        if tree.is_mdto && !matches!(level, Level::Archive | Level::File) && self.percent(12) {
            ids.push(self.id(level, true));
        }
        let path = above.map_or_else(|| name.clone(), |above| format!("{}/{name}", above.path));
        let object = Object { level, ids, parent: above.map(|above| above.ids.clone()).unwrap_or_default(), path };
        tree.objects.push(object.clone());

        for level in self.levels_inside(level, tree.is_mdto) {
            let id = match level {
                Level::File if self.percent(90) => {
                    Id::new(&format!("B{}-{}", self.exports_made, tree.objects.len()), self.source(tree.is_mdto))
                }
                _ => self.id(level, tree.is_mdto),
            };
            self.add(tree, level, id, Some(&object));
        }
    }

    fn levels_inside(&mut self, level: Level, is_mdto: bool) -> Vec<Level> {
        let loose_file = (if is_mdto { 3 } else { 0 }, Level::LooseFile);
        let (count, choices): (_, &[_]) = match level {
            Level::Archive => {
                (self.weighted(&[(3, 1), (1, 2)]), &[(12, Level::Series), (3, Level::Dossier), loose_file])
            }
            Level::Series => {
                (self.weighted(&[(2, 0), (9, 1), (1, 2)]), &[(1, Level::Series), (11, Level::Dossier), loose_file])
            }
            Level::Dossier => (1, &[(1, Level::Record), (6, Level::File)]),
            Level::Record | Level::Other => (1, &[(1, Level::File)]),
            Level::LooseFile | Level::File => (0, &[]),
        };
        (0..count).map(|_| self.weighted(choices)).collect()
    }
}

/// ToPX lets a series and a dossier share an identifier.
fn repeats_an_id(tree: &Tree) -> bool {
    let own = tree
        .objects
        .iter()
        .flat_map(|object| object.ids.iter().map(|id| (&id.value, !tree.is_mdto && object.level.is_grouping())));
    let mut all: Vec<_> = own.chain(tree.part_of().map(|parent| (&parent.value, false))).collect();
    all.sort();
    all.windows(2).any(|pair| pair[0] == pair[1])
}

//! Says of each entry whether it is a sidecar, and of what (§2).

use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use super::{
    names::{folded, system_file},
    top::Top,
};
use crate::export::checker::{
    reading::Readings,
    suffix::{Family, SidecarName, stem},
    tree::{Id, Kind, ROOT, Tree},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A folder or file: what should have a sidecar.
    Subject,
    Sidecar(Fit),
    Orphan,
    SystemFile,
}

/// How a sidecar's name and place fit its subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Right,
    Suffix,
    Spelling,
    ExtensionDropped,
    BesideFolder,
}

pub struct Pairing {
    roles: Vec<Role>,
    sidecars: Vec<Option<Id>>,
}

impl Pairing {
    /// `order` is the walk from the top folder. Unless the export is whole, only exact names pair.
    pub fn of(tree: &Tree, readings: &Readings, family: Family, top: &Top, order: &[Id], is_whole: bool) -> Self {
        let pairing = Self { roles: vec![Role::Subject; tree.node_count()], sidecars: vec![None; tree.node_count()] };
        let mut matcher = Matcher { tree, readings, family, pairing, loose: Vec::new() };
        if let Some(sidecar) = top.sidecar {
            matcher.pair(top.folder, sidecar, if top.folder == ROOT { Fit::Right } else { Fit::BesideFolder });
        }
        // From the bottom up: a folder takes a sidecar from beside it only if it holds none.
        for &folder in order.iter().rev().filter(|&&id| tree.node(id).is_folder()) {
            matcher.gather(folder);
            matcher.pair_exact_names(folder);
            if is_whole && !matcher.loose.is_empty() {
                matcher.pair_near_names(folder);
            }
            matcher.settle_the_rest(folder);
        }
        matcher.pairing
    }

    pub fn role(&self, id: Id) -> Role {
        self.roles[id as usize]
    }

    pub fn sidecar_of(&self, subject: Id) -> Option<Id> {
        self.sidecars[subject as usize]
    }

    fn needs_sidecar(&self, id: Id) -> bool {
        self.role(id) == Role::Subject && self.sidecar_of(id).is_none()
    }
}

struct Matcher<'a> {
    tree: &'a Tree,
    readings: &'a Readings,
    family: Family,
    pairing: Pairing,
    /// The sidecars in the current folder that have no subject yet.
    loose: Vec<(Id, SidecarName<'a>)>,
}

impl<'a> Matcher<'a> {
    fn name(&self, id: Id) -> &'a [u8] {
        self.tree.node(id).name()
    }

    fn stated_name(&self, sidecar: Id) -> Option<&'a [u8]> {
        Some(self.readings.description(sidecar)?.file_name.as_ref()?.value.as_bytes())
    }

    fn pair(&mut self, subject: Id, sidecar: Id, fit: Fit) {
        self.pairing.sidecars[subject as usize] = Some(sidecar);
        self.pairing.roles[sidecar as usize] = Role::Sidecar(fit);
    }

    fn gather(&mut self, folder: Id) {
        let (tree, family) = (self.tree, self.family);
        for &id in tree.children(folder).iter().filter(|&&id| !tree.node(id).is_folder()) {
            let Some(name) = SidecarName::parse(self.name(id)) else { continue };
            // macOS adds a `._` file for every file, sidecars included.
            if self.name(id).starts_with(b"._") && self.readings.description(id).is_none() {
                self.pairing.roles[id as usize] = Role::SystemFile;
            } else if self.pairing.role(id) == Role::Subject {
                self.loose.push((id, name));
            }
        }
        // Metadata in the other standard can itself be a record, with a sidecar of its own.
        if self.loose.iter().any(|(_, name)| !name.is_proper(family)) {
            let proper = self.loose.iter().filter(|(_, name)| name.is_proper(family));
            let described: HashSet<_> =
                proper.flat_map(|&(id, name)| [Some(name.file), self.stated_name(id)]).collect();
            self.loose.retain(|&(id, name)| name.is_proper(family) || !described.contains(&Some(tree.node(id).name())));
            self.loose.sort_by_key(|(_, name)| !name.is_proper(family));
        }
        self.loose.iter().for_each(|&(id, _)| self.pairing.roles[id as usize] = Role::Orphan);
    }

    fn pair_exact_names(&mut self, folder: Id) {
        let mut loose = std::mem::take(&mut self.loose);
        loose.retain(|&(id, name)| {
            let own = Some(folder).filter(|&it| name.folder == self.name(it) && self.pairing.needs_sidecar(it));
            let is_free_file = |&file: &Id| !self.tree.node(file).is_folder() && self.pairing.needs_sidecar(file);
            let file = || self.tree.child(folder, name.file).filter(is_free_file);
            // A folder and a file in it may have one name, and in ToPX so one name for a sidecar.
            let describes_file = self.readings.description(id).is_some_and(|description| description.is_file);
            let Some(subject) = (if describes_file { file().or(own) } else { own.or_else(file) }) else { return true };
            let is_right = name.is_proper(self.family) && (subject == folder || name.suits_file);
            self.pair(subject, id, if is_right { Fit::Right } else { Fit::Suffix });
            false
        });
        self.loose = loose;
    }

    fn pair_near_names(&mut self, folder: Id) {
        let (tree, family) = (self.tree, self.family);
        let children = tree.children(folder).iter().copied().filter(|&id| self.pairing.needs_sidecar(id));
        let (folders, files): (Vec<_>, Vec<_>) = children.partition(|&id| tree.node(id).is_folder());
        if family == Family::Mdto {
            let base = |name: SidecarName<'a>| (name.is_proper(family) && name.suits_file).then_some(name.file);
            let named = |name, stated: Option<_>| Some((base(name)?, stated?));
            self.join(&files, Fit::Right, |name| Some((stem(name)?, name)), named);
            self.join(&files, Fit::Right, stem, |name, _| base(name));
        }
        let whole = |name| Some(folded(name));
        self.join(&files, Fit::Spelling, whole, |name, _| whole(name.file));
        self.join(&[folder], Fit::Spelling, whole, |name, _| whole(name.folder));
        self.join(&folders, Fit::BesideFolder, whole, |name, _| whole(name.folder));
        let named = |name: SidecarName, stated: Option<&[u8]>| Some((folded(name.file), folded(stated?)));
        self.join(&files, Fit::ExtensionDropped, |name| Some((folded(stem(name)?), folded(name))), named);
        self.join(&files, Fit::ExtensionDropped, |name| whole(stem(name)?), |name, _| whole(name.file));
    }

    /// Pairs each loose sidecar with the one free subject that has its key. A sidecar's key comes
    /// from its own name and the file name that it states.
    fn join<K: Hash + Eq>(
        &mut self,
        subjects: &[Id],
        fit: Fit,
        subject_key: impl Fn(&'a [u8]) -> Option<K>,
        sidecar_key: impl Fn(SidecarName<'a>, Option<&'a [u8]>) -> Option<K>,
    ) {
        if self.loose.is_empty() {
            return;
        }
        let mut unique = HashMap::<K, Option<Id>>::default();
        for &id in subjects.iter().filter(|&&id| self.pairing.needs_sidecar(id)) {
            if let Some(key) = subject_key(self.name(id)) {
                unique.entry(key).and_modify(|subject| *subject = None).or_insert(Some(id));
            }
        }
        if unique.is_empty() {
            return;
        }
        let mut loose = std::mem::take(&mut self.loose);
        loose.retain(|&(id, name)| {
            let subject = sidecar_key(name, self.stated_name(id)).and_then(|key| unique.remove(&key)).flatten();
            subject.inspect(|&subject| self.pair(subject, id, fit)).is_none()
        });
        self.loose = loose;
    }

    fn settle_the_rest(&mut self, folder: Id) {
        for (id, name) in self.loose.drain(..) {
            // Neither its suffix nor its content makes it a sidecar of this export.
            if name.family != self.family && self.readings.description(id).is_none() {
                self.pairing.roles[id as usize] = Role::Subject;
            }
        }
        for &id in self.tree.children(folder) {
            let is_bare_file = self.tree.node(id).kind == Kind::File && self.pairing.needs_sidecar(id);
            if is_bare_file && system_file(self.name(id)).is_some() {
                self.pairing.roles[id as usize] = Role::SystemFile;
            }
        }
    }
}

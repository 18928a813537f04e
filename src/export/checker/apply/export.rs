//! The folders and files of an export with what their sidecars say: all that the rules on
//! structure see, in whichever standard.

use foldhash::HashSet;

use super::pairing::{Pairing, Role};
use crate::export::{
    checker::{
        Entry,
        digest::Mismatch,
        reading::Readings,
        suffix::Family,
        tree::{Id, Mark, Node, Tree},
    },
    format::Identification,
    model::{Level, ObjectId},
    sidecar::{Description, Located},
};

pub struct Export<'a> {
    pub family: Family,
    /// Depth first, and by name: the top folder, and then what lies beside it.
    pub objects: Vec<Object<'a>>,
    /// How many of them are the top folder or in it.
    under_top: usize,
    /// The aggregations that have a sidecar and no folder. Their node is that of the sidecar.
    pub folderless: Vec<Object<'a>>,
}

/// A folder or a file.
pub struct Object<'a> {
    pub node: &'a Node,
    /// Its place among the objects.
    pub parent: Option<u32>,
    pub depth: u32,
    pub descendants: u32,
    pub sidecar: Option<&'a Node>,
    /// `None` also if the sidecar is in another standard, or describes the wrong kind of thing.
    pub description: Option<&'a Description>,
    /// A folder's sidecar that describes a file, or the reverse.
    pub misdescription: Option<&'a Description>,
    pub mismatch: Option<&'a Mismatch>,
    pub is_verified: bool,
    pub format: Option<&'a Identification>,
    /// Whether a fault that is reported has put it in another folder than its own.
    pub is_displaced: bool,
    ids: (Id, Option<Id>),
}

/// What is needed of an [`Object`] to make its [`Entry`], without borrowing the descriptions.
pub struct Place {
    ids: (Id, Option<Id>),
    parent: Option<u32>,
    descendants: u32,
    is_described: bool,
}

impl<'a> Export<'a> {
    pub fn new(tree: &'a Tree, readings: &'a Readings, pairing: &Pairing, order: &[Id], top: Option<Id>) -> Self {
        let family = pairing.family;
        let folderless = folderless(tree, readings, pairing, order);
        let homes: HashSet<_> = folderless
            .iter()
            .flat_map(|it| it.identifiers().iter().map(|id| (it.node.parent, &id.value.value)))
            .collect();
        let is_object = |&id: &Id| pairing.role(id) == Role::Subject && tree.node(id).is_ordinary();
        let mut objects = Vec::<Object>::with_capacity(order.iter().copied().filter(is_object).count());
        let mut above: Vec<u32> = Vec::new();
        for id in order.iter().copied().filter(is_object) {
            let (node, sidecar) = (tree.node(id), pairing.sidecar_of(id));
            while above.pop_if(|&mut folder| objects[folder as usize].ids.0 != node.parent).is_some() {}
            let reading = sidecar.and_then(|sidecar| readings.get(sidecar));
            let stated = reading.and_then(|it| it.description.as_ref()).filter(|it| Family::of(it.standard) == family);
            let fits = |stated: &&Description| {
                let level_fits = |level: &Located<Level>| (level.value == Level::File) == stated.is_file;
                stated.is_file != node.is_folder() && stated.level.as_ref().is_none_or(level_fits)
            };
            objects.push(Object {
                node,
                parent: above.last().copied(),
                depth: above.len() as u32,
                descendants: 0,
                sidecar: sidecar.map(|sidecar| tree.node(sidecar)),
                description: stated.filter(fits),
                misdescription: stated.filter(|stated| !fits(stated)),
                mismatch: reading.and_then(|reading| reading.mismatch.as_deref()),
                is_verified: reading.is_some_and(|reading| reading.is_match && reading.file == Some(id)),
                format: readings.format(id),
                is_displaced: node.mark == Mark::Cut
                    || !node.is_folder() && sidecar.is_some_and(|sidecar| tree.node(sidecar).parent != node.parent)
                    || above.is_empty() && Some(id) != top
                    || !homes.is_empty()
                        && stated.is_some_and(|it| it.parents().any(|id| homes.contains(&(node.parent, &id.value)))),
                ids: (id, sidecar),
            });
            above.push(objects.len() as u32 - 1);
        }
        for index in (0..objects.len()).rev() {
            if let Some(parent) = objects[index].parent {
                objects[parent as usize].descendants += objects[index].descendants + 1;
            }
        }
        let under_top = objects.first().filter(|_| top.is_some()).map_or(0, |top| top.descendants as usize + 1);
        Self { family, objects, under_top, folderless }
    }

    pub fn under_top(&self) -> &[Object<'a>] {
        &self.objects[..self.under_top]
    }

    pub fn object(&self, index: u32) -> &Object<'a> {
        &self.objects[index as usize]
    }

    pub fn numbered(&self) -> impl Iterator<Item = (u32, &Object<'a>)> {
        (0..).zip(&self.objects)
    }

    pub fn children(&self, folder: u32) -> impl Iterator<Item = &Object<'a>> {
        let (mut next, last) = (folder + 1, folder + self.object(folder).descendants);
        std::iter::from_fn(move || {
            let child = (next <= last).then(|| self.object(next))?;
            next += child.descendants + 1;
            Some(child)
        })
    }

    pub fn into_places(self) -> Vec<Place> {
        let place = |Object { ids, parent, descendants, description, .. }| Place {
            ids,
            parent,
            descendants,
            is_described: description.is_some(),
        };
        self.objects.into_iter().take(self.under_top).map(place).collect()
    }
}

fn folderless<'a>(tree: &'a Tree, readings: &'a Readings, pairing: &Pairing, order: &[Id]) -> Vec<Object<'a>> {
    let object = |id| {
        let description =
            readings.description(id).filter(|it| !it.is_file && Family::of(it.standard) == pairing.family)?;
        Some(Object {
            node: tree.node(id),
            parent: None,
            depth: 0,
            descendants: 0,
            sidecar: Some(tree.node(id)),
            description: Some(description),
            misdescription: None,
            mismatch: None,
            is_verified: false,
            format: None,
            is_displaced: true,
            ids: (id, Some(id)),
        })
    };
    order.iter().copied().filter(|&id| pairing.role(id) == Role::Orphan).filter_map(object).collect()
}

impl<'a> Object<'a> {
    pub fn level(&self) -> Option<Level> {
        let description = self.description?;
        if description.is_file { Some(Level::File) } else { Some(description.level.as_ref()?.value) }
    }

    pub fn identifiers(&self) -> &'a [Located<ObjectId>] {
        self.description.map_or(&[], |description| &description.identifiers)
    }
}

/// Moves what the outcome keeps out of the descriptions.
pub fn entries(places: &[Place], tree: &Tree, mut readings: Readings) -> Vec<Entry> {
    let entry = |&Place { ids: (id, sidecar), parent, descendants, is_described }: &Place| {
        let (node, reading) = (tree.node(id), sidecar.and_then(|sidecar| readings.take(sidecar)));
        let mut entry = Entry {
            path: node.path.clone(),
            parent,
            descendants,
            content: (!node.is_folder()).then_some(node.span),
            sidecar: sidecar.map(|id| tree.node(id)).filter(|it| it.is_ordinary()).map(|it| (it.path.clone(), it.span)),
            sidecar_crc: reading.as_ref().and_then(|reading| reading.crc),
            level: None,
            identifiers: Box::default(),
            identifier_line: None,
            title: None,
            checksum: None,
            format: readings.format(id).cloned(),
            metadata: None,
        };
        if let Some(description) = reading.and_then(|reading| reading.description).filter(|_| is_described) {
            entry.level = if description.is_file { Some(Level::File) } else { description.level.map(|it| it.value) };
            entry.identifier_line = description.identifiers.first().map(|id| id.line);
            entry.identifiers = description.identifiers.into_iter().map(|id| id.value).collect();
            entry.title = description.title;
            entry.checksum = description.checksums.into_iter().next().map(|checksum| checksum.value);
            entry.metadata = description.metadata;
        }
        entry
    };
    places.iter().map(entry).collect()
}

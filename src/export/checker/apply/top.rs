//! Finds the standard of an export, and its one top folder (§11).

use super::names::{folded, system_file};
use crate::export::{
    checker::{
        reading::Readings,
        suffix::{Family, SidecarName},
        tree::{Id, Kind, ROOT, Tree},
    },
    model::{EntryPath, Identifier, Level, Standard},
    rules::{Finding, container::CONTAINER_ROOT},
    sidecar::Description,
};

/// The standard that most sidecars are in, so that the odd one out gets the finding. An unreadable
/// sidecar counts by its name.
pub fn standard(tree: &Tree, readings: &Readings) -> (Family, Option<Standard>) {
    let (mut mdto_lead, mut votes) = (0_i64, Standard::ALL.map(|standard| (0_u64, standard)));
    for id in (0..).take(tree.node_count()).filter(|&id| readings.get(id).is_some()) {
        let standard = readings.description(id).map(|description| description.standard);
        votes.iter_mut().filter(|vote| Some(vote.1) == standard).for_each(|vote| vote.0 += 1);
        let family = standard.map(Family::of).or_else(|| Some(SidecarName::parse(tree.node(id).name())?.family));
        mdto_lead += family.map_or(0, |family| family.pick(-1, 1));
    }
    let family = if mdto_lead > 0 { Family::Mdto } else { Family::Topx };
    let most = votes.into_iter().filter(|&(votes, standard)| votes > 0 && Family::of(standard) == family).max();
    (family, most.map(|(_, standard)| standard))
}

pub struct Top {
    /// The root, if the tar was made from inside the top folder.
    pub folder: Id,
    /// Its sidecar, if that is in the root.
    pub sidecar: Option<Id>,
}

/// What lies beside the top folder.
#[derive(Default)]
pub struct Strays {
    pub findings: Vec<Finding>,
    /// With all that is inside them.
    pub entries: u64,
}

/// Of several candidates, the top folder is the one that looks most like the named archive.
pub fn find(tree: &Tree, readings: &Readings, family: Family, named: Option<&Identifier>) -> (Option<Top>, Strays) {
    let children = || tree.children(ROOT).iter().copied();
    let is_archive =
        |description: &Description| description.level.as_ref().is_some_and(|it| it.value == Level::Archive);
    let likeness = |&folder: &Id| {
        let sidecar = own_sidecar(tree, folder, folder);
        let description = sidecar.and_then(|sidecar| readings.description(sidecar));
        let id = description.and_then(|description| description.identifiers.first()).map(|id| &id.value.value);
        (description.is_some_and(is_archive), id.is_some() && id == named, sidecar.is_some())
    };
    let folder = children().rev().filter(|&id| tree.node(id).is_folder()).max_by_key(likeness);
    let (described_as_archive, _, has_sidecar) = folder.as_ref().map(likeness).unwrap_or_default();
    let beside = folder.filter(|_| !has_sidecar).and_then(|folder| own_sidecar(tree, folder, ROOT));

    let only = |finding| Strays { findings: vec![finding], entries: 0 };
    if folder.is_none() && children().any(|id| tree.node(id).name().contains(&b'\\')) {
        return (None, only(CONTAINER_ROOT.finding("backslashes")));
    }
    let describes_top = |&id: &Id| {
        let name = SidecarName::parse(tree.node(id).name());
        let fits = |description: &Description| family.pick(is_archive(description), !description.is_file);
        readings.description(id).is_some_and(fits) && name.is_some_and(|name| tree.child(ROOT, name.folder).is_none())
    };
    if beside.is_none()
        && !described_as_archive
        && let Some(sidecar) = children().find(describes_top)
    {
        let node = tree.node(sidecar);
        let name = SidecarName::parse(node.name()).map_or(node.name(), |name| name.folder);
        let finding = CONTAINER_ROOT.finding("made-inside").at(&node.path).with("folder", EntryPath::text_of(name));
        return (Some(Top { folder: ROOT, sidecar: Some(sidecar) }), only(finding));
    }
    let Some(folder) = folder else {
        let case = if tree.children(ROOT).is_empty() { "empty" } else { "no-folder" };
        return (None, only(CONTAINER_ROOT.finding(case)));
    };

    let mut strays = Strays::default();
    for id in children().filter(|&id| id != folder && Some(id) != beside && tree.node(id).is_ordinary()) {
        let node = tree.node(id);
        let stray = |case| CONTAINER_ROOT.finding(case).with("top", &tree.node(folder).path);
        let finding = match node.kind {
            Kind::File => system_file(node.name()).unwrap_or_else(|| stray("file-beside")),
            _ => stray("second-folder"),
        };
        strays.findings.push(finding.at(&node.path));
        strays.entries += tree.walk(id).len() as u64;
    }
    (Some(Top { folder, sidecar: beside }), strays)
}

/// The sidecar in `place` that is named after the folder, more or less.
fn own_sidecar(tree: &Tree, folder: Id, place: Id) -> Option<Id> {
    let name = folded(tree.node(folder).name());
    tree.children(place).iter().copied().find(|&id| {
        let node = tree.node(id);
        !node.is_folder() && SidecarName::parse(node.name()).is_some_and(|sidecar| folded(sidecar.folder) == name)
    })
}

//! The rules on which sidecars there are and what they are called, and each sidecar's own findings.

use std::{io, mem, sync::Arc};

use super::{
    container::Totals,
    names::system_file,
    pairing::{Fit, Pairing, Role},
    reporter::Reporter,
};
use crate::export::{
    checker::{
        pool::{Pool, Shared},
        reading::{OwnFindings, Readings, Task},
        suffix::{Family, SidecarName},
        tree::{Id, Kind, Node, Tree},
    },
    model::{EntryPath, Level},
    rules::{Finding, pairing::*, sidecar::SIDECAR_VERSION},
};

/// Reads again each sidecar that was not read for the file that it turns out to describe.
pub fn reread_mispaired(
    tree: &Tree,
    pairing: &Pairing,
    order: &[Id],
    readings: &mut Readings,
    shared: &Arc<Shared>,
) -> io::Result<()> {
    let mut tasks = order.iter().filter_map(|&subject| {
        let sidecar = pairing.sidecar_of(subject)?;
        let file = Some(subject).filter(|&id| tree.node(id).kind == Kind::File);
        let task = || Task::again((sidecar, tree.node(sidecar)), file.map(|file| (file, tree.node(file))));
        (readings.get(sidecar)?.file != file).then(task)
    });
    let Some(first) = tasks.next() else { return Ok(()) };
    let pool = Pool::start(shared)?;
    [first].into_iter().chain(tasks).for_each(|task| pool.send(vec![task]));
    pool.finish(readings, &|_| {})
}

pub struct Sidecars<'a> {
    pub tree: &'a Tree,
    pub pairing: &'a Pairing,
    pub family: Family,
    pub is_whole: bool,
}

impl Sidecars<'_> {
    pub fn check(&self, order: &[Id], readings: &mut Readings, totals: &mut Totals, report: &mut Reporter) {
        for &id in order {
            let node = self.tree.node(id);
            match (self.pairing.role(id), self.pairing.sidecar_of(id)) {
                (Role::Subject, Some(sidecar)) => self.check_pair(node, sidecar, readings, report),
                _ if !self.is_whole || !node.is_ordinary() => {}
                (Role::Subject, None) => report.add(self.missing(id, order[0] == id, readings).at(&node.path)),
                (Role::Sidecar(_), _) => {}
                // A file that is named like a sidecar, and has a sidecar itself: that one gets the finding.
                (Role::Orphan, _) if self.has_own_sidecar(node) => {}
                (Role::Orphan, _) => {
                    report.add(self.orphan(node).at(&node.path));
                    if readings.description(id).is_some_and(|it| Family::of(it.standard) == self.family) {
                        add_own_findings(id, node, None, readings, report);
                    }
                }
                (Role::SystemFile, _) => {
                    totals.refused += 1;
                    system_file(node.name()).into_iter().for_each(|finding| report.add(finding.at(&node.path)));
                }
            }
            // Its name made it count as a sidecar on arrival, but it is an ordinary file.
            if self.pairing.role(id) == Role::Subject && readings.get(id).is_some() {
                totals.files += 1;
                totals.bytes = totals.bytes.saturating_add(node.span.size);
            }
        }
    }

    fn check_pair(&self, subject: &Node, id: Id, readings: &mut Readings, report: &mut Reporter) {
        let sidecar = self.tree.node(id);
        if let Some(found) = readings.description(id).map(|it| it.standard).filter(|&it| Family::of(it) != self.family)
        {
            let finding = SIDECAR_VERSION.finding("mixed").with("found", found.to_string());
            return report.add(finding.with("expected", self.family.name()).at(&sidecar.path));
        }
        let case = match self.pairing.role(id) {
            Role::Sidecar(Fit::Suffix) => Some("suffix"),
            Role::Sidecar(Fit::Spelling) if differ_in_case_only(subject, sidecar) => Some("letter-case"),
            Role::Sidecar(Fit::Spelling) => Some("normalisation"),
            Role::Sidecar(Fit::ExtensionDropped) => Some("extension-dropped"),
            Role::Sidecar(Fit::BesideFolder) => Some("beside-folder"),
            _ => None,
        };
        if let Some(case) = case.filter(|_| self.is_whole) {
            let finding = SIDECAR_MISNAMED.finding(case).with("subject", subject.path.name_text());
            report.add(finding.with("expected", self.right_name(subject)).at(&sidecar.path));
        }
        add_own_findings(id, sidecar, Some(subject).filter(|it| it.kind == Kind::File), readings, report);
    }

    fn right_name(&self, subject: &Node) -> String {
        EntryPath::text_of(&self.family.sidecar_name(subject.name(), subject.is_folder())).into_owned()
    }

    fn missing(&self, id: Id, is_top: bool, readings: &Readings) -> Finding {
        let node = self.tree.node(id);
        let own_name = self.tree.node(node.parent).name() == node.name() && self.family == Family::Topx;
        let case = match node.is_folder() {
            true if is_top && self.wraps_archive(id, readings) => "wrapper",
            true => "folder",
            false if own_name => "named-as-folder",
            false => "file",
        };
        SIDECAR_MISSING.finding(case).with("expected", self.right_name(node))
    }

    /// Whether a folder holds nothing but the way to the archive's own folder.
    fn wraps_archive(&self, mut folder: Id, readings: &Readings) -> bool {
        while let &[only] = self.tree.children(folder) {
            folder = only;
        }
        let description = self.pairing.sidecar_of(folder).and_then(|sidecar| readings.description(sidecar));
        description.and_then(|it| it.level.as_ref()).is_some_and(|level| level.value == Level::Archive)
    }

    fn has_own_sidecar(&self, node: &Node) -> bool {
        let own = self.tree.child(node.parent, &self.family.sidecar_name(node.name(), false));
        own.is_some_and(|own| self.pairing.role(own) == Role::Orphan && self.tree.node(own).kind == Kind::File)
    }

    fn orphan(&self, sidecar: &Node) -> Finding {
        let name = SidecarName::parse(sidecar.name()).map_or(sidecar.name(), |name| name.file);
        let own_folder = Some(sidecar.parent).filter(|&folder| self.tree.node(folder).name() == name);
        let subject = self.tree.child(sidecar.parent, name).or(own_folder);
        let finding = match subject.and_then(|subject| self.pairing.sidecar_of(subject)) {
            Some(first) => SIDECAR_ORPHAN.finding("second").with("first", &self.tree.node(first).path),
            None if subject.is_some_and(|it| self.pairing.role(it) != Role::Subject)
                && SidecarName::parse(name).is_some() =>
            {
                SIDECAR_ORPHAN.finding("of-sidecar")
            }
            None => SIDECAR_ORPHAN.finding("nothing"),
        };
        finding.with("subject", EntryPath::text_of(name))
    }
}

fn add_own_findings(id: Id, sidecar: &Node, file: Option<&Node>, readings: &mut Readings, report: &mut Reporter) {
    if let Some(reading) = readings.get_mut(id) {
        report.add_own(mem::replace(&mut reading.findings, OwnFindings::Whole(Vec::new())), sidecar, file);
    }
}

fn differ_in_case_only(subject: &Node, sidecar: &Node) -> bool {
    sidecar.path.name_text().to_lowercase().starts_with(&subject.path.name_text().to_lowercase())
}

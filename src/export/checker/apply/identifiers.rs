//! The rules on identifiers that occur twice (§8).

use foldhash::HashMap;

use super::{export::Export, reporter::Reporter};
use crate::export::{
    model::{Level, ObjectId},
    rules::structure::{FILE_ID_DUPLICATE, ID_DUPLICATE},
};

/// Among which objects an identifier has to be unique.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Group {
    Groupings,
    Contents,
    Files,
}

pub fn check(export: &Export, report: &mut Reporter) {
    let mut holders = HashMap::<(Group, &ObjectId), u32>::default();
    holders.reserve(export.objects.len());
    for (index, object) in export.numbered() {
        let group = match object.level() {
            None => continue,
            Some(Level::File) => Group::Files,
            Some(level) if level.is_grouping() => Group::Groupings,
            Some(_) => Group::Contents,
        };
        let mut shared = None;
        for id in object.identifiers() {
            let holder = *holders.entry((group, &id.value)).or_insert(index);
            shared = shared.or((holder != index).then(|| (id, export.object(holder))));
        }
        let Some((id, first)) = shared else { continue };
        let finding = match group {
            Group::Groupings => ID_DUPLICATE.finding("series"),
            Group::Contents => ID_DUPLICATE.finding("dossier"),
            Group::Files => FILE_ID_DUPLICATE.finding("twice"),
        };
        let finding = finding.with("identifier", id.value.to_string()).with("other", &first.node.path);
        report.about(object, finding.line(id.line).element(export.family.id_element()));
    }
}

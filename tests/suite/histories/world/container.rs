//! Turns a tree into the bytes of a container.

use crate::histories::tree::{Id, Level, Object, Tree};
use crate::support::{self, Export, ROOT, Standard};

/// An [`Export`] always has an archive on top. So the tree is built inside one, which is then left out.
pub fn tar(tree: &Tree) -> Vec<u8> {
    let mut export = Export::new(if tree.is_mdto { Standard::Mdto } else { Standard::Topx }, "left out");
    let left_out = export.entries.len();
    for object in &tree.objects {
        let (path, id) = (&object.path, &object.ids[0].value);
        export = match object.level {
            Level::Archive => export.folder(path, support::Level::Archive, id),
            Level::Series => export.folder(path, support::Level::Series, id),
            Level::Dossier => export.folder(path, support::Level::Dossier, id),
            Level::Record => export.folder(path, support::Level::Record, id),
            Level::Other => export.folder(path, support::Level::Record, id).without_element(path, "aggregatieniveau"),
            Level::LooseFile | Level::File => export.file(path, &tree.label),
        };
        if object.parent.is_empty() {
            export = export.without_element(path, if tree.is_mdto { "isOnderdeelVan" } else { "relatie" });
        }
        if tree.is_mdto {
            export = export.rewrite(path, |xml| with_identifiers(xml, object));
        }
    }
    export.entries.drain(..left_out);
    for entry in &mut export.entries {
        entry.path.drain(..=ROOT.len());
    }
    export.tar()
}

fn with_identifiers(mut xml: String, object: &Object) -> String {
    replace(&mut xml, "identificatie", &object.ids);
    if !object.parent.is_empty() {
        replace(&mut xml, "verwijzingIdentificatie", &object.parent[..1]);
    }
    xml
}

/// Replaces the first `element` by one for each identifier.
fn replace(xml: &mut String, element: &str, ids: &[Id]) {
    let (open, close) = (format!("<{element}>"), format!("</{element}>"));
    let written = ids.iter().map(|Id { value, source }| {
        let source = source.as_deref().expect("a source in MDTO");
        format!(
            "{open}<identificatieKenmerk>{value}</identificatieKenmerk>\
             <identificatieBron>{source}</identificatieBron>{close}"
        )
    });
    let old = xml.find(&open).unwrap()..xml.find(&close).unwrap() + close.len();
    xml.replace_range(old, &written.collect::<Vec<_>>().concat());
}

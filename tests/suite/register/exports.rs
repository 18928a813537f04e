//! Exports with the identifiers and parents that the register cares about.

use crate::support::*;

/// The source of every identifier in a generated MDTO export.
pub const SOURCE: &str = "DMS Voorbeeld";

/// An MDTO export that begins below the archive: its top folder is part of `parent`.
pub fn part_of(archive: &str, parent: &str, level: Level, identifier: &str) -> Export {
    let mut export = Export::mdto(archive);
    export.entries.clear();
    let target = identification("verwijzingIdentificatie", parent, SOURCE);
    let relation = format!("<isOnderdeelVan><verwijzingNaam>Boven</verwijzingNaam>{target}</isOnderdeelVan>");
    export.folder("", level, identifier).edit("", "<archiefvormer>", &format!("{relation}<archiefvormer>"))
}

/// An export with one dossier in one series.
pub fn in_series(standard: Standard, archive: &str, series: &str, dossier: &str) -> Export {
    Export::new(standard, archive).series(series).dossier(&format!("{series}/{dossier}"))
}

pub fn identification(element: &str, value: &str, source: &str) -> String {
    format!(
        "<{element}><identificatieKenmerk>{value}</identificatieKenmerk>\
         <identificatieBron>{source}</identificatieBron></{element}>"
    )
}

pub trait Identifying {
    /// Adds a file with this identifier.
    fn file_known_as(self, path: &str, identifier: &str) -> Self;

    /// Gives the MDTO object at `path` one more identifier.
    fn also_known_as(self, path: &str, identifier: &str) -> Self;

    /// Changes the source of the MDTO object at `path`, which must have nothing below it.
    fn issued_by(self, path: &str, source: &str) -> Self;

    /// Renames the top folder of an MDTO export. Nothing can be added or edited afterwards.
    fn with_top_folder(self, name: &str) -> Self;
}

impl Identifying for Export {
    fn file_known_as(self, path: &str, identifier: &str) -> Self {
        let export = self.file(path, format!("Tekst van {path}\n"));
        export.rewrite(path, |xml| {
            let (_, rest) = xml.split_once(">B-").expect("a generated identifier");
            let (hash, _) = rest.split_once('<').unwrap();
            xml.replace(&format!("B-{hash}"), identifier)
        })
    }

    fn also_known_as(self, path: &str, identifier: &str) -> Self {
        self.edit(path, "<naam>", &format!("{}<naam>", identification("identificatie", identifier, SOURCE)))
    }

    fn issued_by(self, path: &str, source: &str) -> Self {
        self.edit(path, SOURCE, source)
    }

    fn with_top_folder(self, name: &str) -> Self {
        let sidecar = self.sidecar_path("");
        let mut export = self.rename_entry(&sidecar, format!("{ROOT}/{name}.MDTO.xml"));
        for entry in &mut export.entries {
            entry.path.splice(..ROOT.len(), name.bytes());
        }
        export
    }
}

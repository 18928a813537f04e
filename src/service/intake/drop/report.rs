//! What a sender finds in `reports/`. Every function blocks.

use std::io::{self, Write};

use super::{
    folder::Folder,
    names::{REFUSED, REPORTS, with_suffix},
};
use crate::{
    export::{
        model::Language,
        report::{
            text::{self, Layout},
            write_json,
        },
        rules::{Finding, printable},
    },
    service::delivery::Delivery,
};

/// Why something is set aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    NoExport,
    Folder,
    NoFile,
    Abandoned,
    OtherSender,
    TooLarge,
    Displaced,
}

impl Reason {
    fn text(self, language: Language) -> &'static str {
        let (nl, en) = match self {
            Self::NoExport => (
                "Hier hoort alleen een export: één ongecomprimeerde container waarvan de naam op .tar eindigt (§11, \
                 §13). Spreek met uw contactpersoon af hoe u andere stukken aanlevert.",
                "Only an export belongs here: one uncompressed container whose name ends in .tar (§11, §13). Agree \
                 with your contact person how to send other documents.",
            ),
            Self::Folder => (
                "Dit is een map. Plaats de mappenstructuur in een tar-container (§11), bijvoorbeeld met qz pack.",
                "This is a folder. Put the folder tree in a tar container (§11), for instance with qz pack.",
            ),
            Self::NoFile => (
                "Dit is een koppeling of een ander bijzonder bestand. Verstuur de container zelf.",
                "This is a link or another special file. Send the container itself.",
            ),
            Self::Abandoned => (
                "Dit bestand hield een tijdelijke naam, of hoort bij een container die er niet is. Verstuur de \
                 container opnieuw als u er geen rapport van hebt.",
                "This file kept a temporary name, or belongs to a container that is not here. Send the container \
                 again if you have no report on it.",
            ),
            Self::OtherSender => (
                "De naam begint met de ISIL-code van een andere organisatie dan die van deze map (§11).",
                "The name begins with the ISIL code of another organisation than that of this folder (§11).",
            ),
            Self::TooLarge => (
                "De container is groter dan is toegestaan. Splits de export, bijvoorbeeld met qz pack.",
                "The container is over the size limit. Split the export, for instance with qz pack.",
            ),
            Self::Displaced => (
                "Dit bestand verving een eerdere container terwijl die werd opgeruimd. Verstuur het opnieuw.",
                "This file replaced an earlier container while that was being removed. Send it again.",
            ),
        };
        language.pick(nl, en)
    }
}

/// Moves what is now called `from` to `refused/`, as `name`, and says why in the report on `name`.
pub fn set_aside(folder: &Folder, from: &[u8], name: &[u8], reason: Reason, language: Language) -> io::Result<()> {
    let refused = folder.subfolder(REFUSED)?;
    let new_name = refused.free_name(name)?;
    remove(folder, name)?;
    folder.subfolder(REPORTS)?.write(&with_suffix(name, ".txt"), |out| {
        let heading = language.pick("NIET AANGELEVERD  verplaatst naar", "NOT DELIVERED  moved to");
        let shown = String::from_utf8_lossy(&new_name);
        writeln!(out, "{heading} refused/{}\n\n{}", printable(&shown), reason.text(language))
    })?;
    folder.rename(from, &refused, &new_name)?;
    tracing::warn!(name = ?String::from_utf8_lossy(name), ?reason, "set aside");
    Ok(())
}

/// The JSON comes last, so a script that waits for it finds both.
pub fn write(
    folder: &Folder,
    name: &[u8],
    delivery: &Delivery,
    findings: &[Finding],
    language: Language,
) -> io::Result<()> {
    let reports = folder.subfolder(REPORTS)?;
    reports.write(&with_suffix(name, ".txt"), |out| {
        let mut out = anstream::StripStream::new(out);
        let layout = Layout { language, all: true, offline: false };
        text::write_text(&mut out, &delivery.summary, text::shown(findings, layout), layout)?;
        if !delivery.has_verdict() {
            let note = language.pick(
                "De container is opgeslagen. Na een storing bij ons volgt het oordeel later, in dit bestand.",
                "The container is stored. After a fault on our side, the verdict follows later, in this file.",
            );
            writeln!(out, "{note}")?;
        }
        writeln!(out, "{} {}", language.pick("Levering", "Delivery"), delivery.id)
    })?;
    if delivery.has_verdict() {
        reports.write(&with_suffix(name, ".json"), |out| write_json(out, delivery, findings, language))?;
    }
    Ok(())
}

/// Removes the report on an earlier file of this name.
pub fn remove(folder: &Folder, name: &[u8]) -> io::Result<()> {
    let reports = folder.subfolder(REPORTS)?;
    [".json", ".txt"].into_iter().try_for_each(|suffix| reports.remove(&with_suffix(name, suffix)))
}

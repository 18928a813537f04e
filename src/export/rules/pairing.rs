//! Rules on whether every folder and file has its sidecar, under the right name.

use super::{Case, Rule, Severity};
use crate::export::model::Text;

pub const RULES: &[&Rule] = &[&SIDECAR_MISSING, &SIDECAR_ORPHAN, &SIDECAR_MISNAMED];

const RENAME: Text = Text { nl: "Hernoem het naar “{expected}”.", en: "Rename it to “{expected}”." };

pub static SIDECAR_MISSING: Rule = Rule {
    id: "sidecar-missing",
    severity: Severity::Error,
    sections: &[2],
    summary: Text { nl: "Een map of bestand heeft geen metadatabestand.", en: "A folder or file has no sidecar." },
    why: Text {
        nl: "Zonder metadata kan het e-Depot het niet beschrijven, terugvinden of op beschadiging controleren.",
        en: "Without metadata the e-Depot cannot describe it, find it or check it for damage.",
    },
    fix: Text {
        nl: "Geef map X het bestand X/X.metadata, en zet a.pdf.metadata naast a.pdf. In MDTO zijn dat X/X.MDTO.xml en a.pdf.bestand.MDTO.xml.",
        en: "Give folder X the file X/X.metadata, and put a.pdf.metadata beside a.pdf. In MDTO these are X/X.MDTO.xml and a.pdf.bestand.MDTO.xml.",
    },
    cases: &[
        Case {
            key: "folder",
            message: Text { nl: "Deze map heeft geen metadatabestand.", en: "This folder has no sidecar." },
            hint: Text {
                nl: "Zet “{expected}” in de map. Is de map hernoemd, hernoem haar metadatabestand dan mee.",
                en: "Put “{expected}” in the folder. If the folder was renamed, rename its sidecar to match.",
            },
        },
        Case {
            key: "file",
            message: Text { nl: "Dit bestand heeft geen metadatabestand.", en: "This file has no sidecar." },
            hint: Text {
                nl: "Zet “{expected}” ernaast, of verwijder het bestand als het niet bij het archief hoort.",
                en: "Put “{expected}” beside it, or remove the file if it is not part of the archive.",
            },
        },
        Case {
            key: "named-as-folder",
            message: Text {
                nl: "Dit bestand heet net als zijn map, dus “{expected}” kan maar een van beide beschrijven.",
                en: "This file has the name of its folder, so “{expected}” can describe only one of them.",
            },
            hint: Text {
                nl: "Geef het bestand een extensie of een andere naam, en een eigen metadatabestand.",
                en: "Give the file an extension or another name, and a sidecar of its own.",
            },
        },
        Case {
            key: "wrapper",
            message: Text {
                nl: "De hoogste map heeft geen metadatabestand. Het archief zelf staat in een map daaronder.",
                en: "The top folder has no sidecar. The archive itself is in a folder below it.",
            },
            hint: Text {
                nl: "Pak de archiefmap zelf in, zonder de mappen erboven.",
                en: "Pack the archive's folder itself, without the folders above it.",
            },
        },
    ],
};

pub static SIDECAR_ORPHAN: Rule = Rule {
    id: "sidecar-orphan",
    severity: Severity::Error,
    sections: &[2],
    summary: Text {
        nl: "Een metadatabestand beschrijft geen map of bestand.",
        en: "A sidecar describes no folder or file.",
    },
    why: Text {
        nl: "Wat het beschrijft kan bij het exporteren verloren zijn gegaan.",
        en: "What it describes may have been lost in exporting.",
    },
    fix: Text {
        nl: "Voeg het ontbrekende bestand toe, of hernoem of verwijder het metadatabestand.",
        en: "Add the missing file, or rename or remove the sidecar.",
    },
    cases: &[
        Case {
            key: "nothing",
            message: Text {
                nl: "Dit metadatabestand hoort bij “{subject}”, maar zo heet zijn map niet, en ook geen bestand daarin.",
                en: "This sidecar belongs to “{subject}”, but neither its folder nor a file in it has that name.",
            },
            hint: Text {
                nl: "Is het bestand weggevallen, bijvoorbeeld door een virusscanner of een te lang pad? Voeg het toe, of hernoem of verwijder dit metadatabestand.",
                en: "Was the file dropped, for example by a virus scanner or a path that was too long? Add it, or rename or remove this sidecar.",
            },
        },
        Case {
            key: "of-sidecar",
            message: Text {
                nl: "Dit metadatabestand hoort bij “{subject}”, maar een bestand met die uitgang geldt zelf als metadatabestand.",
                en: "This sidecar belongs to “{subject}”, but a file with that ending counts as a sidecar itself.",
            },
            hint: Text {
                nl: "Is dat bestand archiefmateriaal, geef het dan een andere extensie en hernoem dit metadatabestand mee.",
                en: "If that file is a record, give it another extension and rename this sidecar to match.",
            },
        },
        Case {
            key: "second",
            message: Text {
                nl: "“{subject}” heeft al een metadatabestand: “{first}”.",
                en: "“{subject}” has a sidecar already: “{first}”.",
            },
            hint: Text {
                nl: "Houd het juiste metadatabestand en verwijder het andere.",
                en: "Keep the right sidecar and remove the other.",
            },
        },
    ],
};

pub static SIDECAR_MISNAMED: Rule = Rule {
    id: "sidecar-misnamed",
    severity: Severity::Error,
    sections: &[2, 12],
    summary: Text {
        nl: "Een metadatabestand hoort duidelijk bij een map of bestand, maar heeft niet de juiste naam of plaats.",
        en: "A sidecar plainly belongs to a folder or file, but does not have the right name or place.",
    },
    why: Text {
        nl: "Het e-Depot vindt een metadatabestand alleen onder de exacte naam, met dezelfde hoofdletters.",
        en: "The e-Depot finds a sidecar only under its exact name, with the same letter case.",
    },
    fix: Text {
        nl: "Geef het de naam die de bevinding noemt. De inhoud is al gecontroleerd.",
        en: "Give it the name that the finding states. Its content has been checked already.",
    },
    cases: &[
        Case {
            key: "letter-case",
            message: Text {
                nl: "Dit metadatabestand hoort bij “{subject}”, maar de namen verschillen in hoofdletters.",
                en: "This sidecar belongs to “{subject}”, but the names differ in letter case.",
            },
            hint: RENAME,
        },
        Case {
            key: "normalisation",
            message: Text {
                nl: "Dit metadatabestand hoort bij “{subject}”, maar accenten zijn in de twee namen anders gecodeerd.",
                en: "This sidecar belongs to “{subject}”, but accents are encoded differently in the two names.",
            },
            hint: Text {
                nl: "Hernoem het naar “{expected}”, door de naam te kopiëren in plaats van te typen. Dit gebeurt vaak bij kopiëren via macOS.",
                en: "Rename it to “{expected}”, by copying the name rather than typing it. This often comes from copying through macOS.",
            },
        },
        Case {
            key: "extension-dropped",
            message: Text {
                nl: "Dit metadatabestand hoort bij “{subject}”, maar de extensie van dat bestand ontbreekt in de naam.",
                en: "This sidecar belongs to “{subject}”, but its name lacks that file's extension.",
            },
            hint: RENAME,
        },
        Case {
            key: "suffix",
            message: Text {
                nl: "Dit metadatabestand hoort bij “{subject}”, maar de naam heeft de verkeerde uitgang.",
                en: "This sidecar belongs to “{subject}”, but its name has the wrong ending.",
            },
            hint: RENAME,
        },
        Case {
            key: "beside-folder",
            message: Text {
                nl: "Dit metadatabestand staat naast de map “{subject}”; het hoort erin.",
                en: "This sidecar lies beside the folder “{subject}”; it belongs inside.",
            },
            hint: Text {
                nl: "Verplaats het naar “{subject}/{expected}”.", en: "Move it to “{subject}/{expected}”."
            },
        },
    ],
};

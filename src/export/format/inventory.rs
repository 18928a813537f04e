//! How many files of each format an export holds.

use std::cmp::Reverse;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{Format, Policy, Standing};
use crate::export::model::{Language, Text};

/// One row of a report's table of formats.
// This is a stored format too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
pub struct FormatCount {
    /// Its identifier in PRONOM. Null for the files that nothing identifies.
    pub puid: Option<String>,
    pub name: Option<String>,
    pub version: Option<String>,
    pub mime: Option<String>,
    /// By the list of the profile, or else that of the Nationaal Archief.
    pub status: Standing,
    pub files: u64,
    pub bytes: u64,
}

impl FormatCount {
    pub const HEADINGS: Text<[&str; 5]> = Text {
        nl: ["Formaat", "PUID", "Status", "Bestanden", "Bytes"],
        en: ["Format", "PUID", "Status", "Files", "Bytes"],
    };

    /// From the format and the size of each file. The format with the most files comes first.
    pub fn table<'a>(files: impl Iterator<Item = (Option<&'a Format>, u64)>, policy: &Policy) -> Vec<Self> {
        let mut rows = HashMap::<Option<&str>, Self>::default();
        for (format, size) in files {
            let row = rows.entry(format.map(|format| &*format.puid)).or_insert_with(|| Self::empty(format, policy));
            (row.files, row.bytes) = (row.files + 1, row.bytes.saturating_add(size));
        }
        let mut rows: Vec<_> = rows.into_values().collect();
        rows.sort_unstable_by(|a, b| (Reverse(a.files), &a.puid).cmp(&(Reverse(b.files), &b.puid)));
        rows
    }

    fn empty(format: Option<&Format>, policy: &Policy) -> Self {
        Self {
            puid: format.map(|format| format.puid.clone()),
            name: format.map(|format| format.name.clone()),
            version: format.and_then(|format| format.version.clone()),
            mime: format.and_then(|format| format.mime.clone()),
            status: format.map_or(Standing::Unknown, |format| policy.standing(&format.puid)),
            files: 0,
            bytes: 0,
        }
    }

    pub fn title(&self, language: Language) -> String {
        title(self.name.as_deref(), self.version.as_deref(), language)
    }
}

pub fn title(name: Option<&str>, version: Option<&str>, language: Language) -> String {
    full_name(name.unwrap_or(Text { nl: "Onbekend formaat", en: "Unknown format" }.get(language)), version)
}

/// A format's name with its version, which some names hold already.
pub fn full_name(name: &str, version: Option<&str>) -> String {
    let version = version.filter(|&version| !name.split(' ').any(|word| word == version));
    version.map_or_else(|| name.into(), |version| format!("{name} {version}"))
}

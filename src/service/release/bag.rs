//! BagIt (RFC 8493): which trees a bag can hold, and its tag files.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

use super::package::Written;
use crate::{
    export::{model::Time, rules::printable},
    service::delivery::Delivery,
};

pub const PAYLOAD: &str = "data";
pub const DECLARATION: &str = "bagit.txt";
pub const INFO: &str = "bag-info.txt";
pub const PAYLOAD_MANIFEST: &str = "manifest-sha256.txt";
pub const TAG_MANIFEST: &str = "tagmanifest-sha256.txt";

/// What file systems allow, in bytes.
const LONGEST_NAME: usize = 255;

/// Why these paths cannot be unpacked as they are. No name is ever changed: sidecars refer to them.
pub fn objection<'a>(paths: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let mut seen = HashSet::new();
    paths.into_iter().find_map(|path| {
        let is_twin = !seen.insert(path.nfc().collect::<String>());
        let twin = is_twin.then_some("differs from another name only in its Unicode normalisation");
        Some(format!("{} {}", printable(path), path.split('/').find_map(fault_in_name).or(twin)?))
    })
}

fn fault_in_name(name: &str) -> Option<&'static str> {
    let reads_as_line_end = ["%0A", "%0D", "%0a", "%0d"].iter().any(|escape| name.contains(escape));
    // A stored path has `\xE9` for a byte that is not UTF-8, which a bag's manifest cannot hold.
    if name.contains('\\') {
        Some("has a name that is not UTF-8, or holds a backslash")
    } else if name.len() > LONGEST_NAME {
        Some("has a name of more than 255 bytes")
    } else if matches!(name, "" | "." | "..")
        || name.contains(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c))
    {
        Some("has a name that no file can safely have")
    } else if reads_as_line_end {
        Some("has a name that validators read as holding a line end")
    } else {
        None
    }
}

/// Validators trim each line of a manifest.
pub fn objection_to_file(path: &str) -> Option<String> {
    path.ends_with(char::is_whitespace).then(|| format!("{} has a name that ends in white space", printable(path)))
}

/// The tag files for this payload, but for the tag manifest.
pub fn tag_files(delivery: &Delivery, payload: &[Written]) -> [(&'static str, String); 3] {
    // Version 1.0 demands `%25` for a percent sign, and bagit-python does not decode that. Version
    // 0.97 has no such escape, so both its text and the validators agree on such a bag.
    let version = if payload.iter().any(|file| file.path.contains('%')) { "0.97" } else { "1.0" };
    let bytes: u64 = payload.iter().map(|file| file.size).sum();
    let summary = &delivery.summary;
    let info = [
        ("Source-Organization", summary.sender.as_ref().map(ToString::to_string).unwrap_or_default()),
        ("External-Identifier", delivery.name().into()),
        ("Internal-Sender-Identifier", delivery.id.to_string()),
        ("Bag-Group-Identifier", summary.archive_id.as_ref().map(ToString::to_string).unwrap_or_default()),
        ("Bagging-Date", Time::now().date().to_string()),
        ("Bag-Software-Agent", concat!("qz ", env!("CARGO_PKG_VERSION")).into()),
        ("Payload-Oxum", format!("{bytes}.{}", payload.len())),
    ];
    [
        (DECLARATION, format!("BagIt-Version: {version}\nTag-File-Character-Encoding: UTF-8\n")),
        (INFO, info.iter().map(|(label, value)| format!("{label}: {}\n", printable(value))).collect()),
        (PAYLOAD_MANIFEST, listing(payload)),
    ]
}

pub fn tag_manifest(tag_files: &[Written]) -> (&'static str, String) {
    (TAG_MANIFEST, listing(tag_files))
}

fn listing(files: &[Written]) -> String {
    files.iter().map(|file| format!("{}  {}\n", hex::encode(file.sha256), file.path)).collect()
}

/// The paths in a manifest of ours, each with its digest in hex.
pub fn listed(manifest: &str) -> impl Iterator<Item = (&str, &str)> {
    manifest.lines().filter_map(|line| line.split_once("  ")).map(|(sha256, path)| (path, sha256))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_that_would_not_survive_are_objected_to() {
        assert_eq!(objection(["A", "A/100% ë (1).pdf", "A/a%20b", "A/a", "A/A", &"é".repeat(127)]), None);
        for path in ["A/../b", "/A", "A//b", "A/caf\\xE9", "A/a\nb", "A/a\u{2028}b", "A/a%0Ab", &"é".repeat(128)] {
            assert!(objection([path]).is_some(), "{path:?}");
        }
        assert!(objection(["A/\u{e9}", "A/e\u{301}"]).unwrap().contains("normalisation"));
    }
}

//! The rules on what the files are, and whether they open.

use std::collections::BTreeMap;

use super::{
    export::{Export, Object},
    reporter::Reporter,
};
use crate::export::{
    checker::{Options, tree::Mark},
    format::{Basis, Damage, Encryption, Format, FormatCount, Identification, Standing},
    rules::{Finding, Severity, formats::*},
};

/// Gives the table of formats.
pub fn check(export: &Export, options: &Options, report: &mut Reporter) -> Vec<FormatCount> {
    let files = || export.objects.iter().filter_map(|file| Some((file, file.format?)));
    // Per rule, case and format: the first notice, and how many there are.
    let mut notices = BTreeMap::<_, (Finding, u64)>::new();
    // An empty or changed file has its finding, and may be sound once that is mended.
    for (file, found) in files().filter(|(file, _)| file.node.span.size > 0 && file.mismatch.is_none()) {
        for finding in findings(file, found, options).into_iter().flatten() {
            let finding = finding.at(&file.node.path);
            if options.profile.severity(&finding) == Severity::Notice {
                let key = (finding.rule.id, finding.case.clone(), found.known().map(|format| &format.puid));
                notices.entry(key).or_insert((finding, 0)).1 += 1;
            } else {
                report.add(finding);
            }
        }
    }
    for (first, count) in notices.into_values() {
        report.add(if count > 1 { for_several(first, count) } else { first });
    }
    FormatCount::table(files().map(|(file, found)| (found.known(), file.node.span.size)), options.profile.formats())
}

/// Of a file that does not open, the format says little: that is then its one finding.
fn findings(file: &Object, found: &Identification, options: &Options) -> [Option<Finding>; 4] {
    let extension = || {
        let name = file.node.path.name_text();
        name.rsplit_once('.').map(|(_, extension)| extension.to_owned()).unwrap_or_default()
    };
    // The end of a cut name is no extension.
    let has_name = file.node.mark != Mark::Cut;
    let closed = match (found.damage, found.encryption) {
        (Some(Damage::CutShort), _) => Some(FILE_DAMAGED.finding("cut-short")),
        (_, Some(Encryption::Password)) => Some(FILE_ENCRYPTED.finding("password")),
        (Some(Damage::HoldsText), _) => Some(FILE_DAMAGED.finding("text").with("extension", extension())),
        (Some(Damage::HoldsWebPage), _) => Some(FILE_DAMAGED.finding("web-page").with("extension", extension())),
        (Some(Damage::HoldsNothingKnown), _) => Some(FILE_DAMAGED.finding("nothing").with("extension", extension())),
        (None, _) => None,
    };
    if closed.is_some() {
        return [closed, None, None, None];
    }
    let restricted = found.encryption.map(|_| FILE_ENCRYPTED.finding("restricted").severity(Severity::Notice));
    let Some((format, basis)) = &found.format else {
        return [restricted, Some(FORMAT_UNKNOWN.finding("unknown")), None, None];
    };
    let about = |finding: Finding| finding.with("format", label(format));
    let foreign = has_name && found.has_foreign_extension;
    let is_unlisted = options.profile.formats().standing(&format.puid) == Standing::Unlisted;
    // Text and an extension rule out only the formats that would have shown in the bytes.
    let is_ruled_out = |puid| matches!(basis, Basis::Container | Basis::Signature) || options.signatures.can_tell(puid);
    let stated =
        file.description.and_then(|it| it.puid.as_deref()).filter(|&puid| puid != format.puid && is_ruled_out(puid));
    [
        restricted,
        foreign.then(|| about(FORMAT_EXTENSION.finding("foreign")).with("extension", extension())),
        stated.map(|stated| about(FORMAT_STATED.finding("differs")).with("stated", stated)),
        is_unlisted.then(|| about(FORMAT_UNLISTED.finding("unlisted"))),
    ]
}

fn label(format: &Format) -> String {
    let version = format.version.as_ref().map(|version| format!(" {version}")).unwrap_or_default();
    format!("{}{version} ({})", format.name, format.puid)
}

/// Each case of these rules has a twin that speaks of several files.
fn for_several(first: Finding, count: u64) -> Finding {
    Finding { case: format!("{}-several", first.case).into(), ..first }.with("count", count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_case_has_its_twin() {
        for rule in RULES {
            for case in rule.cases.iter().filter(|case| !case.key.ends_with("-several")) {
                assert!(rule.case(&for_several(rule.finding(case.key), 2).case).is_some(), "{} {}", rule.id, case.key);
            }
        }
    }
}

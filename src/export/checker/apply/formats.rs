//! The rules on what the files are, and whether they open.

use std::collections::BTreeMap;

use super::{
    export::{Export, Object},
    reporter::Reporter,
};
use crate::export::{
    checker::{Options, tree::Mark},
    format::{Damage, Encryption, Format, FormatCount, Identification, Standing, full_name},
    rules::{Finding, Severity, formats::*},
};

/// Gives the table of formats.
pub fn check(export: &Export, options: &Options, report: &mut Reporter) -> Vec<FormatCount> {
    let files = || export.objects.iter().filter_map(|file| Some((file, file.format?)));
    // Per rule, case and format: the first notice, and how many there are.
    let mut notices = BTreeMap::<_, (Finding, u64)>::new();
    // An empty or changed file has its finding, and may be sound once that is mended.
    for (file, found) in files().filter(|(file, _)| file.node.span.size > 0 && file.mismatch.is_none()) {
        // Of a file that does not open the format says little, so only a graver finding stands beside that one.
        let closed = why_it_does_not_open(file, found);
        let bar = closed.as_ref().map(|finding| options.profile.severity(finding));
        let is_graver = |finding: &Finding| bar.is_none_or(|bar| options.profile.severity(finding) < bar);
        for finding in closed.into_iter().chain(others(file, found, options).into_iter().flatten().filter(is_graver)) {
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

fn extension(file: &Object) -> String {
    file.node.path.name_text().rsplit_once('.').map(|(_, extension)| extension.to_owned()).unwrap_or_default()
}

fn why_it_does_not_open(file: &Object, found: &Identification) -> Option<Finding> {
    let holds = |case| Some(FILE_DAMAGED.finding(case).with("extension", extension(file)));
    match (found.damage, found.encryption) {
        (Some(Damage::CutShort), _) => Some(FILE_DAMAGED.finding("cut-short")),
        (_, Some(Encryption::Password)) => Some(FILE_ENCRYPTED.finding("password")),
        (Some(Damage::HoldsText), _) => holds("text"),
        (Some(Damage::HoldsWebPage), _) => holds("web-page"),
        (Some(Damage::HoldsNothingKnown), _) => holds("nothing"),
        (None, _) => None,
    }
}

fn others(file: &Object, found: &Identification, options: &Options) -> [Option<Finding>; 4] {
    let encrypted = found.encryption.map(|encryption| match encryption {
        Encryption::Password => FILE_ENCRYPTED.finding("password"),
        Encryption::Restricted => FILE_ENCRYPTED.finding("restricted").severity(Severity::Notice),
    });
    let Some((format, basis)) = &found.format else {
        // It is on no list either, which is only worth saying where a profile makes that the graver.
        let (unknown, unlisted) = (FORMAT_UNKNOWN.finding("unknown"), FORMAT_UNLISTED.finding("unknown"));
        let is_graver = options.profile.severity(&unlisted) < options.profile.severity(&unknown);
        return [encrypted, Some(if is_graver { unlisted } else { unknown }), None, None];
    };
    let about = |finding: Finding| finding.with("format", label(format));
    // The end of a cut name is no extension.
    let foreign = file.node.mark != Mark::Cut && found.has_foreign_extension;
    let is_unlisted = options.profile.formats().standing(&format.puid) == Standing::Unlisted;
    let is_ruled_out = |puid: &&str| *puid != format.puid && options.signatures.rules_out(puid, *basis);
    let stated = file.description.and_then(|it| it.puid.as_deref()).filter(is_ruled_out);
    [
        encrypted,
        foreign.then(|| about(FORMAT_EXTENSION.finding("foreign")).with("extension", extension(file))),
        stated.map(|stated| about(FORMAT_STATED.finding("differs")).with("stated", stated)),
        is_unlisted.then(|| about(FORMAT_UNLISTED.finding("unlisted"))),
    ]
}

fn label(format: &Format) -> String {
    format!("{} ({})", full_name(&format.name, format.version.as_deref()), format.puid)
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
            // A file is only unlisted for being unknown once that is more than a notice.
            let is_never_a_notice = |key| **rule == FORMAT_UNLISTED && key == "unknown";
            for case in rule.cases.iter().filter(|case| !case.key.ends_with("-several") && !is_never_a_notice(case.key))
            {
                assert!(rule.case(&for_several(rule.finding(case.key), 2).case).is_some(), "{} {}", rule.id, case.key);
            }
        }
    }
}

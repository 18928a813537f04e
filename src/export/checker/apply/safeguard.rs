//! Confirms, apart from the rules, that an export without errors is whole and verified. If the rules
//! leave a gap, the check then fails with a fault on our side instead of accepting the export.

use std::io;

use crate::export::checker::{Outcome, index::EntryCounts};

/// `verified` counts the files whose own bytes gave every checksum that their sidecar states.
pub fn confirm_acceptance(outcome: &Outcome, counts: &EntryCounts, verified: u64) -> io::Result<()> {
    let (objects, sizes) = (&outcome.entries, outcome.entries.iter().filter_map(|entry| Some(entry.content?.size)));
    let (files, bytes) = (sizes.clone().count() as u64, sizes.sum());
    let claims = [
        ("it was read whole", outcome.complete && !objects.is_empty()),
        ("its archive is known", outcome.archive_id.is_some() || outcome.name.is_none()),
        ("every entry is described or describes", counts.files + counts.sidecars == files + objects.len() as u64),
        ("every sidecar was read", objects.iter().all(|it| it.sidecar_crc.is_some() && it.level.is_some())),
        ("everything has an identifier", objects.iter().all(|entry| !entry.identifiers.is_empty())),
        ("every file was verified", verified == files),
        (
            "its totals are those of its files",
            (outcome.file_count, outcome.content_bytes) == (Some(files), Some(bytes)),
        ),
    ];
    match claims.into_iter().find(|(_, holds)| !holds) {
        Some((claim, _)) => Err(io::Error::other(format!("the export broke no rule, yet it is not so that {claim}"))),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::{
        checker::tests::{check_bytes, valid},
        example::Standard,
    };

    #[test]
    fn each_gap_is_noticed() {
        let gaps: [fn(&mut Outcome, &mut EntryCounts, &mut u64); 8] = [
            |_, _, _| {},
            |outcome, _, _| outcome.complete = false,
            |outcome, _, _| (outcome.name, outcome.archive_id) = (Some("x".into()), None),
            |_, counts, _| counts.sidecars += 1,
            |outcome, _, _| outcome.entries[2].level = None,
            |outcome, _, _| outcome.entries[2].identifiers = Box::default(),
            |_, _, verified| *verified -= 1,
            |outcome, _, _| outcome.content_bytes = Some(1),
        ];
        for (index, gap) in gaps.into_iter().enumerate() {
            let mut outcome = check_bytes(&valid(Standard::Topx).tar());
            let (mut counts, mut verified) = (EntryCounts { files: 3, sidecars: 8, ..EntryCounts::default() }, 3);
            gap(&mut outcome, &mut counts, &mut verified);
            assert_eq!(confirm_acceptance(&outcome, &counts, verified).is_ok(), index == 0, "{index}");
        }
    }
}

//! Every limit gives a clear refusal, in a process that cannot have more than 512 MiB.

use std::{
    io::{self, BufWriter, Write},
    thread,
};

use super::*;

/// Checks the entries as they are made, under the cap.
fn check_capped(entries: impl IntoIterator<Item = Entry, IntoIter: Send>, settings: &[&str]) -> Report {
    let (reader, writer) = io::pipe().unwrap();
    let mut entries = entries.into_iter();
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut out = BufWriter::with_capacity(1 << 16, writer);
            entries.try_for_each(|entry| entry.write(TarFormat::Gnu, &mut out))?;
            out.write_all(&END_MARKER)
        });
        let mut command = isolated("sh");
        command.args(["-c", "ulimit -d 524288 && exec \"$@\"", "sh", QZ, "check", "--format", "json", "-"]);
        command.args(settings.iter().flat_map(|setting| ["--set", setting]));
        let ran = command.stdin(reader).run();
        let report = Report(ran.json());
        ran.expect(i32::from(report.status() != "accepted"));
        report
    })
}

#[test]
fn files_are_counted_without_sidecars() {
    check_capped(sample().entries, &["limits.files=2"]).assert_accepted(&[]);
    let report = check_capped(sample().case("S/D3").entries, &["limits.files=2"]);
    report.only_error("too-many-files", "holds 3 files; 2 are allowed");
}

#[test]
fn fifty_thousand_files_are_the_most() {
    let bare = |count| (0..count).map(|n| Entry::file(format!("archief/S/D1/{n}"), "x")).chain(sample().entries);
    let few_listed = ["limits.findings_per_export=1"];
    check_capped(bare(49_998), &few_listed).assert_rejected(&["sidecar-missing"]);
    let report = check_capped(bare(49_999), &few_listed).assert_rejected(&["sidecar-missing", "too-many-files"]);
    assert_eq!((&report["fileCount"], &report["errors"]), (&json!(50_001), &json!(50_000)));
}

#[test]
fn entries_of_any_kind_are_limited() {
    let with_folders = |count: usize| {
        let entries = sample().entries;
        let more = vec![Entry::folder(ROOT); count - entries.len()];
        check_capped(entries.into_iter().chain(more), &["limits.files=2"])
    };
    with_folders(40).assert_accepted(&[]);
    let report = with_folders(41);
    report.only_error("limit-exceeded", "41 folders, files and sidecars; the limit is 40");
    assert_eq!(report["fileCount"], 2);
}

#[test]
fn long_paths_do_not_fill_the_memory() {
    let long = "x".repeat(4000);
    let entries = (0..130_000).map(|n| Entry::folder(format!("archief/{n}{long}")));
    check_capped(entries, &[]).only_error("limit-exceeded", "320 MiB");
}

#[test]
fn implied_folders_do_not_fill_the_memory() {
    let deep = "a/".repeat(2000);
    let entries = (0..1000).map(|n| Entry::file(format!("archief/{n}/{deep}x"), "x"));
    check_capped(entries, &[]).only_error("limit-exceeded", "320 MiB");
}

#[test]
fn what_sidecars_say_counts_as_memory_too() {
    let with_parts = |count: usize| {
        let parts = "<bevatOnderdeel><verwijzingNaam>Elders</verwijzingNaam></bevatOnderdeel>".repeat(count);
        let export = mdto_sample().edit("S", "<archiefvormer>", &format!("{parts}<archiefvormer>"));
        check_capped(export.entries, &["limits.memory=1MiB"])
    };
    with_parts(100).assert_accepted(&[]);
    with_parts(15_000).only_error("limit-exceeded", "1 MiB");
}

#[test]
fn a_path_has_at_most_4096_bytes() {
    let file = |length: usize| format!("S/D1/{}", "x".repeat(length - "archief/S/D1/.metadata".len()));
    let with = |length| {
        check_capped(
            sample()
                .file(&file(length), "x")
                .rewrite(&file(length), |xml| xml.replace(&file(length)[5..], "x"))
                .entries,
            &[],
        )
    };
    with(4096).assert_accepted(&["file-name"]);
    assert_eq!(with(4097).only_error("limit-exceeded", "4,096 bytes").len(), 4097);

    let folder = format!("archief/S/D1/{}", "x".repeat(5000));
    let below = (0..50).map(|n| Entry::file(format!("{folder}/{n}/a.txt"), "x"));
    assert_eq!(check_capped(below.chain(sample().entries), &[]).only_error("limit-exceeded", "4,096 bytes"), folder);
}

#[test]
fn a_long_name_header_is_not_read_past_its_limit() {
    let export = sample().add_entry(Entry::file(vec![b'x'; 65_536], "x"));
    check_capped(export.entries, &[]).only_error("limit-exceeded", "65,537 bytes; the limit is 65,536");
}

#[test]
fn the_container_has_a_largest_size() {
    let size = sample().tar().len();
    let limit = |bytes: usize| format!("limits.container_size={bytes}");
    check_capped(sample().entries, &[&limit(size)]).assert_accepted(&[]);
    check_capped(sample().entries, &[&limit(size - 1)]).only_error("limit-exceeded", "container is larger");
    check_with(&sample(), &["--set", &limit(size)]).assert_accepted(&[]);
    check_with(&sample(), &["--set", &limit(size - 1)]).only_error("limit-exceeded", "container is larger");
}

/// The sample, with the sidecars of `paths` filled up to `size` bytes.
fn with_large_sidecars(paths: &[&str], size: usize) -> Vec<Entry> {
    let fill = |xml: String| format!("{xml}<!--{}-->", "x".repeat(size - xml.len() - 7));
    paths.iter().fold(sample(), |export, path| export.rewrite(path, fill)).entries
}

#[test]
fn a_sidecar_has_at_most_32_mib() {
    check_capped(with_large_sidecars(&["S", DOSSIER, RECORD, FILE], 32 << 20), &[]).assert_accepted(&[]);
    let report = check_capped(with_large_sidecars(&[DOSSIER], (32 << 20) + 1), &[]);
    assert_eq!(report.only_error("limit-exceeded", "was not read"), sample().sidecar_path(DOSSIER));
}

#[test]
fn xml_is_at_most_64_deep() {
    let deep = format!("{}{}<taal>", "<a>".repeat(100_000), "</a>".repeat(100_000));
    let report = check_capped(sample().edit(DOSSIER, "<taal>", &deep).entries, &[]);
    assert!(text(&report.finding("limit-exceeded")["message"]).contains("64"));
}

#[test]
fn past_the_longest_list_findings_are_still_counted() {
    // More findings than are kept in memory while reading, so that some sidecars are read twice.
    let faults = "<taal>?</taal>".repeat(120) + "<taal>";
    let faulty = |export: Export, n| {
        let path = format!("S/D1/R{n:04}");
        export.record(&path).edit(&path, "<taal>", &faults)
    };
    let export = (0..1200).fold(sample().corrupt("S/D2/D2-R/besluit.txt"), faulty);
    let report = |export: Export| check_capped(export.entries, &["limits.findings_per_export=5000"]);
    let (forward, shuffled) = (report(export.clone()), report(export.shuffled(3)));
    let counts = [("checksum-mismatch", 1), ("limit-exceeded", 1200), ("sidecar-schema", 120_000)];
    assert_eq!(
        forward["rules"],
        json!(counts.map(|(rule, count)| json!({"rule": rule, "severity": "error", "count": count})))
    );
    assert!((5000..5200).contains(&forward.findings().len()), "{}", forward.findings().len());
    forward.finding("checksum-mismatch");
    assert!(forward.findings() == shuffled.findings());
}

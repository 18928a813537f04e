//! What the checker reports of formats, and what a profile makes of that.

use std::fs;

use super::{samples::*, signature_files::*};
use crate::support::*;

const BOTH: [Standard; 2] = [Standard::Topx, Standard::Mdto];

fn with_file(name: &str, content: impl Into<Content>) -> Export {
    Export::sample("1").file(&format!("S/D1/{name}"), content)
}

fn under(profile: &str, export: &Export) -> Report {
    let folder = scratch();
    let path = folder.path().join("afspraak.toml");
    fs::write(&path, format!("name = 'afspraak'\n{profile}")).unwrap();
    check_with(export, &["--profile", path.to_str().unwrap()])
}

/// Asserts the severity, the file and some words of the report's one finding.
#[track_caller]
fn assert_only(report: &Report, rule: &str, severity: &str, name: &str, words: &str) {
    let finding = report.finding(rule);
    assert_eq!((report.findings().len(), text(&finding["severity"])), (1, severity), "{:#}", report["findings"]);
    assert!(text(&finding["path"]).ends_with(name) && text(&finding["message"]).contains(words), "{finding:#}");
}

/// A zip with a password, by 7-Zip.
fn locked() -> Vec<u8> {
    let folder = scratch();
    fs::write(folder.path().join("contract.txt"), "geheim").unwrap();
    let mut command = isolated(tool("7z", "p7zip-full"));
    command.args(["a", "-pgeheim", "a.zip", "contract.txt"]).current_dir(&folder).run().expect(0);
    fs::read(folder.path().join("a.zip")).unwrap()
}

#[test]
fn a_file_that_does_not_open_is_one_warning() {
    let whole = pdf("1.4", &"regel ".repeat(200));
    for (name, content, rule, words) in [
        ("contract.zip", locked(), "file-encrypted", "without a password"),
        ("deel.zip", join(&[b"PK\x07\x08", &locked()]), "file-encrypted", "without a password"),
        ("half.pdf", whole[..whole.len() / 2].to_vec(), "file-damaged", "cut short"),
        ("besluit.pdf", SIGN_IN_PAGE.into(), "file-damaged", "ends in .pdf, but the file holds a web page"),
        ("foto.JPG", b"Toegang geweigerd".into(), "file-damaged", "plain text"),
        ("nota.docx", vec![1; 600], "file-damaged", "no known format"),
    ] {
        let export = with_file(name, content);
        assert_only(&check(&export).assert_accepted(&[rule]), rule, "warning", name, words);
        under(&format!("severity.{rule} = 'error'"), &export).assert_rejected(&[rule]);
    }
}

#[test]
fn a_file_that_does_not_open_still_breaks_a_rule_that_a_profile_made_graver() {
    let locked = with_file("contract.zip", locked());
    let only_pdf = "severity.format-unlisted = 'error'\nformats.preferred = ['fmt/18', 'x-fmt/111']";
    under(only_pdf, &locked).assert_rejected(&["file-encrypted", "format-unlisted"]);
    under("severity.format-unknown = 'error'", &with_file("nota.docx", vec![1; 600]))
        .assert_rejected(&["file-damaged", "format-unknown"]);
}

#[test]
fn a_profile_that_allows_only_listed_formats_refuses_an_unknown_file() {
    let report = under("severity.format-unlisted = 'error'", &with_file("a.bak", [1; 9]));
    assert_only(&report, "format-unlisted", "error", "a.bak", "not recognised");
}

#[test]
fn an_empty_or_changed_file_has_only_that_finding() {
    check(&with_file("a.pdf", "")).assert_rejected(&["file-empty"]);
    let cut = with_file("a.pdf", pdf("1.4", "x")).replace_entry("archief/S/D1/a.pdf", "%PDF-1.4\n1 0 obj");
    check(&cut).assert_rejected(&["checksum-mismatch"]);
}

#[test]
fn a_file_without_a_sidecar_and_one_named_as_a_sidecar_are_identified_too() {
    let bare = Export::sample("1").add_entry(Entry::file("archief/S/D1/a.pdf", SIGN_IN_PAGE));
    check(&bare).assert_rejected(&["sidecar-missing", "file-damaged"]);
    check(&with_file("a.metadata", locked())).assert_accepted(&["name-portability", "file-encrypted"]);
}

#[test]
fn notices_are_one_per_format_until_a_profile_raises_them() {
    let files = [("a.bak", vec![1; 9]), ("b.bak", vec![2; 9]), ("c.png", pdf("1.7", "c")), ("d.png", pdf("1.7", "d"))];
    let export = files
        .iter()
        .fold(with_file("e.png", Content::seeded(1, 100)), |it, (name, bytes)| it.file(&format!("S/D1/{name}"), bytes));
    let report = check(&export).assert_accepted(&["format-unknown", "format-extension"]);
    let messages: Vec<_> = report.findings().iter().map(|it| text(&it["message"])).collect();
    assert_eq!(messages.len(), 3, "{messages:?}");
    for (message, words) in messages.iter().zip([
        "2 files are Acrobat PDF 1.7 - Portable Document Format (fmt/276)",
        "(fmt/353), but .png",
        "2 files was not",
    ]) {
        assert!(message.contains(words), "{message}");
    }
    let raised = under("[severity]\nformat-unknown = 'error'\nformat-extension = 'warning'", &export);
    assert_eq!([&raised["errors"], &raised["warnings"], &raised["notices"]], [2, 3, 0]);

    let pages = with_file("a.pdf", SIGN_IN_PAGE).file("S/D1/b.pdf", SIGN_IN_PAGE);
    assert_only(&under("severity.file-damaged = 'notice'", &pages), "file-damaged", "notice", "a.pdf", "2 files hold");
}

#[test]
fn the_stated_puid_is_held_against_the_bytes() {
    for standard in BOTH {
        let stating = |name: &str, content: Vec<u8>, puid: &str| {
            let (path, export) = (format!("S/D1/{name}"), Export::sample_in(standard, "1"));
            let (old, new) = match standard {
                Standard::Topx => ("</omvang>", format!("</omvang><bestandsformaat>{puid}</bestandsformaat>")),
                Standard::Mdto => {
                    ("octet-stream</begripLabel>", format!("x</begripLabel><begripCode>{puid}</begripCode>"))
                }
            };
            check(&export.file(&path, content).edit(&path, old, &new))
        };
        stating("a.pdf", pdf("1.7", "x"), "PDF (fmt/276)").assert_accepted(&[]);
        stating("a.pdf", pdf("1.7", "x"), "application/pdf").assert_accepted(&[]);
        assert_only(
            &stating("a.pdf", pdf("1.7", "x"), "fmt/354"),
            "format-stated",
            "notice",
            "a.pdf",
            "states fmt/354",
        );
        stating("a.txt", b"a;b".into(), "x-fmt/18").assert_accepted(&[]);
        stating("a.txt", b"<a/>".into(), "fmt/101").assert_accepted(&[]);
        // The built-in table does not have this kind of TIFF.
        stating("a.tif", Content::seeded(1, 100).to_vec(), "fmt/154").assert_accepted(&[]);
        stating("a.txt", b"a;b".into(), "fmt/276").assert_accepted(&["format-stated"]);
    }
}

#[test]
fn a_profiles_lists_take_the_place_of_the_norm() {
    let export = with_file("a.pdf", pdf("1.7", "x")).scans("S/D3", 1, 500);
    let statuses = |report: &Report| {
        Value::from_iter(report["formats"].as_array().unwrap().iter().map(|it| json!([it["puid"], it["status"]])))
    };
    let by_norm = check(&export).assert_accepted(&[]);
    assert_eq!(
        statuses(&by_norm),
        json!([["x-fmt/111", "preferred"], ["fmt/276", "acceptable"], ["fmt/353", "preferred"]])
    );
    let agreed = under("[formats]\npreferred = ['FMT/276']\nacceptable = ['x-fmt/111']", &export);
    assert_eq!(
        statuses(&agreed),
        json!([["x-fmt/111", "acceptable"], ["fmt/276", "preferred"], ["fmt/353", "unlisted"]])
    );
    assert_only(&agreed, "format-unlisted", "notice", ".tif", "(fmt/353)");

    for (lists, words) in [
        ("preferred = ['pdf']", "line 3: this is no PUID"),
        ("preferred = ['fmt/095']", "line 3: this is no PUID"),
        ("preferred = ['fmt/276']\nacceptable = ['fmt/276']", "line 4"),
    ] {
        let folder = scratch();
        fs::write(folder.path().join("p.toml"), format!("name = 'p'\n[formats]\n{lists}")).unwrap();
        let ran = qz().args(["check", "--profile", "p.toml", "."]).current_dir(&folder).run().expect(2);
        assert!(ran.stderr.contains(words), "{}", ran.stderr);
    }
}

#[test]
fn a_report_names_its_signatures() {
    let signatures = folder_with(&binary(&[format(1, "eigen", &[from_start("'EIGEN'")], &[])]), &containers(&[]));
    let export = with_file("a.eigen", "EIGEN\0");
    assert_eq!(check(&export)["signatures"], "built-in");
    let offline = check_with(&export, &["--signatures", signatures.path().to_str().unwrap()]);
    assert!(text(&offline["signatures"]).starts_with("DROID_SignatureFile_V"));
    assert!(offline["formats"].as_array().unwrap().iter().any(|row| row["puid"] == "test/1"));

    let setup = Service::on(Db::Sqlite).set("formats.signatures", signatures.path().display());
    let online = setup.start().deliver(&export);
    assert_eq!([&online["signatures"], &online["formats"]], [&offline["signatures"], &offline["formats"]]);
    let empty = scratch();
    let ran = Service::on(Db::Sqlite).set("formats.signatures", empty.path().display()).command().run().expect(2);
    assert!(ran.stderr.contains("qz formats update"), "{}", ran.stderr);
}

#[test]
fn a_folder_and_a_zip_have_the_formats_of_their_tar() {
    let export = with_file("a.pdf", SIGN_IN_PAGE).file("S/D1/b.docx", docx()).scans("S/D3", 1, 17 << 20);
    let (of_tar, above) = (check(&export), scratch());
    let zip = above.path().join(&export.name);
    fs::write(&zip, crate::zip::Zip::of(&export).bytes()).unwrap();
    for other in [check_path(export.unpack_in(&above), &[]), check_path(zip, &[])] {
        assert_eq!(
            [&other["formats"], other.finding("file-damaged")],
            [&of_tar["formats"], of_tar.finding("file-damaged")]
        );
    }
}

#[test]
fn send_does_not_claim_to_know_the_signatures_of_the_service() {
    let signatures = folder_with(&binary(&[format(1, "eigen", &[from_start("'EIGEN'")], &[])]), &containers(&[]));
    let service = Service::on(Db::Sqlite).set("formats.signatures", signatures.path().display()).start();
    let profile = "name = 'streng'\nseverity.format-unknown = 'error'";
    service.request(Method::PUT, "/v1/profiles/streng").body(profile).reply().expect(200);
    service.put("/v1/archives/1", &json!({"senders": [SENDER], "profile": "streng"})).expect(201);
    let folder = scratch();
    let container = Export::topx("1").dossier("D").file("D/a.eigen", "EIGEN\0").save_in(&folder);
    let token = service.sender(SENDER).token.unwrap();
    let send = |flags: &[&str]| {
        qz().args(["send", "--url", &service.url]).args(flags).arg(&container).env("QZ_TOKEN", &token).run()
    };
    let refused = send(&[]).expect(1).stderr;
    assert!(refused.contains("other signatures than built-in, let it judge with --force"), "{refused}");
    send(&["--force"]).expect(0);
}

//! The output, the errors and the exit status of `qz identify`.

use std::{fs, os::unix::fs::symlink};

use tempfile::TempDir;

use super::samples::*;
use crate::support::*;

fn folder() -> TempDir {
    let folder = scratch();
    fs::create_dir_all(folder.path().join("scans/deeper")).unwrap();
    let claim = r#"pdfaid:part="1" pdfaid:conformance="B""#;
    fs::write(folder.path().join("scans/a.pdf"), pdf("1.4", claim)).unwrap();
    fs::write(folder.path().join("scans/deeper/b.pdf"), SIGN_IN_PAGE).unwrap();
    folder
}

fn identify(folder: &TempDir, arguments: &[&str]) -> Ran {
    qz().arg("identify").args(arguments).current_dir(folder).run()
}

#[test]
fn json_lists_every_file_under_the_argument_as_given() {
    let listed = identify(&folder(), &["--format", "json", "./scans"]).expect(1).json();
    let first = json!({"path": "./scans/a.pdf", "puid": "fmt/354", "name": "Acrobat PDF/A - Portable Document Format",
                       "version": "1b", "mime": "application/pdf", "basis": "signature", "encryption": null, "damaged": false});
    assert_eq!((&listed["signatures"], &listed["files"][0]), (&json!("built-in"), &first));
    assert_eq!(
        (&listed["files"][1]["path"], &listed["files"][1]["damaged"]),
        (&json!("./scans/deeper/b.pdf"), &json!(true))
    );
    assert_eq!(identify(&scratch(), &["--format", "json", "."]).expect(0).json()["files"], json!([]));
}

#[test]
fn a_document_that_needs_a_password_says_so_and_sets_the_exit_status() {
    let folder = scratch();
    fs::write(folder.path().join("a.docx"), ole2(&[("EncryptedPackage", b"secret")])).unwrap();
    let file = &identify(&folder, &["--format", "json", "a.docx"]).expect(1).json()["files"][0];
    assert_eq!([&file["puid"], &file["basis"], &file["encryption"]], ["fmt/494", "container", "password"]);
}

#[test]
fn text_is_a_line_per_file_in_either_language() {
    let folder = folder();
    assert_eq!(
        identify(&folder, &["scans/a.pdf"]).expect(0).stdout,
        "scans/a.pdf: fmt/354 Acrobat PDF/A - Portable Document Format 1b (acceptable)\n1 file. Signatures: built-in\n"
    );
    let dutch = identify(&folder, &["--lang", "nl", "scans"]).expect(1).stdout;
    assert!(dutch.contains("(acceptabel); bevat een webpagina") && dutch.contains("\n2 bestanden."), "{dutch}");
}

#[test]
fn a_name_is_neither_a_formula_in_csv_nor_a_command_to_a_terminal() {
    let folder = scratch();
    let name = "=1+1;@SUM(A1)\x1b.txt";
    fs::write(folder.path().join(name), "Dag").unwrap();
    assert_eq!(
        identify(&folder, &["--format", "csv", name]).expect(0).stdout,
        "\u{feff}path,puid,name,version,mime,basis,encryption,damaged,status,signatures\r\n\
         '=1+1;'@SUM(A1)\\u{1b}.txt,x-fmt/111,Plain Text File,,text/plain,text,,,preferred,built-in\r\n"
    );
    assert!(identify(&folder, &["--format", "csv", "--lang", "nl", name]).stdout.starts_with("\u{feff}pad;puid;"));
    assert!(!identify(&folder, &[name]).stdout.contains('\x1b'));
}

#[test]
fn a_path_that_cannot_be_read_gets_an_error_and_the_rest_goes_on() {
    let folder = folder();
    symlink("..", folder.path().join("scans/circle")).unwrap();
    symlink("a.pdf", folder.path().join("scans/link.pdf")).unwrap();
    isolated("mkfifo").arg(folder.path().join("scans/pipe")).run().expect(0);
    let ran = identify(&folder, &["--format", "json", "absent", "scans"]).expect(2);
    let listed = ran.json();
    let paths = Vec::from_iter(listed["files"].as_array().unwrap().iter().map(|file| &file["path"]));
    assert_eq!(paths, ["scans/a.pdf", "scans/deeper/b.pdf", "scans/link.pdf"]);
    assert_eq!(
        ran.stderr,
        "qz: cannot read absent: No such file or directory (os error 2)\n\
         qz: cannot read scans/pipe: it is not a regular file\n"
    );
}

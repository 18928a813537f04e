//! Signatures from DROID's two files.

use std::fs;

use tempfile::TempDir;

use super::{assert_field, identify, samples::*, signature_files::*};
use crate::support::*;

/// Asserts the id of each file's format.
#[track_caller]
fn assert_formats(binary: &str, container: &str, cases: Vec<(&str, Vec<u8>, Option<u32>)>) {
    let folder = folder_with(binary, container);
    let cases = cases.into_iter().map(|(name, bytes, id)| (name, bytes, id.map(|id| format!("test/{id}"))));
    assert_field("puid", &["--signatures", folder.path().to_str().unwrap()], cases.collect());
}

#[test]
fn fragments_lie_around_their_sequence_and_offsets_count_from_the_outermost() {
    let fragments = [
        fragment("Left", 1, 1, 2, "62"),
        fragment("Left", 2, 0, 0, "61"),
        fragment("Right", 1, 0, 1, "78"),
        fragment("Right", 1, 0, 1, "7979"),
        fragment("Right", 2, 0, 0, "[30:39]"),
    ];
    let at = |reference| [sequence(reference, &[subsequence(1, 1, Some(2), "4B4559", &fragments)])];
    let formats = [format(1, "one", &at("BOFoffset"), &[]), format(2, "two", &at("EOFoffset"), &[])];
    let cases = [
        (".ab.KEYx1...", Some(1)),
        ("..ab..KEY.yy9...", Some(1)),
        ("...ab.KEYx1.", Some(2)),
        ("ab.KEYx1", None),
        ("...ab.KEYx1...", None),
        (".abKEYx1.", None),
        (".ba.KEYx1.", None),
        (".ab.KEY..x1.", None),
        (".ab.KEYy1.", None),
    ];
    assert_formats(&binary(&formats), &containers(&[]), cases.map(|(text, id)| (text, text.into(), id)).into());
}

#[test]
fn a_whole_file_is_searched_for_a_format_with_priority() {
    let later =
        sequence("BOFoffset", &[subsequence(1, 0, Some(0), "'A'", &[]), subsequence(2, 3, None, "'deep'", &[])]);
    let anywhere = sequence("Variable", &[subsequence(1, 0, None, "'deeper'", &[])]);
    let formats = [
        format(1, "a", &[from_start("'A'")], &[]),
        format(2, "a", &[later], &[1]),
        format(3, "a", &[from_start("'A'"), anywhere], &[2]),
    ];
    let buried = |word: &[u8]| join(&[b"A", &[0; 900_000], word, &[0; 900_000]]);
    let cases = vec![
        ("too-soon", b"A..deep".into(), Some(1)),
        ("deep", buried(b"deep"), Some(2)),
        ("deeper", buried(b"deeper"), Some(3)),
        ("other-start", b"B...deeper".into(), None),
    ];
    assert_formats(&binary(&formats), &containers(&[]), cases);
}

#[test]
fn a_container_needs_every_member_and_replaces_the_byte_signatures_of_its_format() {
    let formats = [
        format(1, "zip", &[from_start("'PK'")], &[]),
        format(2, "b", &[from_start("'PK'")], &[1]),
        format(3, "c", &[], &[2]),
        format(4, "d", &[], &[]),
    ];
    let at_the_end = sequence("EOFoffset", &[subsequence(1, 0, Some(0), "'end'", &[])]);
    let kind = member("kind", &from_start("'v' ['1'-'2']"));
    let containers = containers(&[
        (2, "ZIP", kind.clone()),
        (3, "ZIP", kind + &member("more/", "")),
        (4, "OLE2", member("CompObj", &at_the_end) + &member("Pages/One", "")),
        (99, "ZIP", member("kind", "")),
    ]);
    let compound = |bytes: &[u8]| ole2(&[("\x01CompObj", bytes), ("Pages/One", b"")]);
    let cases = vec![
        ("other-bytes", zip(&[("kind", "v3")]), Some(1)),
        ("one-member", zip(&[("kind", "v2")]), Some(2)),
        ("two-members", zip(&[("kind", "v1"), ("more/a", "")]), Some(3)),
        ("long-stream", compound(&join(&[&[0; 100_000], b"end"])), Some(4)),
        ("other-end", compound(b"end."), None),
    ];
    assert_formats(&binary(&formats), &containers, cases);
}

#[test]
fn an_extension_counts_only_for_the_one_format_without_a_signature_that_has_it() {
    let unsigned =
        [(2, "one"), (3, "two"), (4, "two"), (5, "odt")].map(|(id, extension)| format(id, extension, &[], &[]));
    let formats = [&[format(1, "signed", &[from_start("'A'")], &[])], &unsigned[..]].concat();
    let cases = [("a.ONE", Some(2)), ("a.two", None), ("a.signed", None), ("a.odt", None)];
    assert_formats(&binary(&formats), &containers(&[]), cases.map(|(name, id)| (name, vec![0], id)).into());
}

#[test]
fn a_file_that_asks_too_much_work_is_unknown_and_not_damaged() {
    let costly = sequence("Variable", &[subsequence(1, 0, None, "'aaa' {0-20000} 'a' {0-20000} 'b'", &[])]);
    let folder = folder_with(&binary(&[format(1, "a", &[costly], &[])]), &containers(&[]));
    let answers = identify(&[("a.pdf", vec![b'a'; 100_000])], &["--signatures", folder.path().to_str().unwrap()]);
    assert_eq!((&answers[0]["puid"], &answers[0]["damaged"]), (&Value::Null, &json!(false)));
}

#[test]
fn the_setting_names_the_folder_whose_newest_files_are_used() {
    let folder = folder_with("an older release", &containers(&[]));
    let newer = "DROID_SignatureFile_V10.xml";
    fs::write(folder.path().join(newer), binary(&[format(1, "xml", &[from_start("3C")], &[])])).unwrap();
    let mut command = qz();
    command.args(["identify", "--format", "json", newer]).current_dir(&folder).env("QZ_FORMATS_SIGNATURES", ".");
    let file = json!({"path": newer, "puid": "test/1", "name": "R&D 1", "version": "1", "mime": "a/b",
                      "basis": "signature", "encryption": null, "damaged": false});
    assert_eq!(command.run().expect(0).json(), json!({"signatures": format!("{newer}; {CONTAINER}"), "files": [file]}));
}

#[test]
fn signature_files_that_do_not_load_are_an_error_that_names_the_file() {
    let good = binary(&[format(1, "a", &[from_start("41")], &[])]);
    let cases = [
        (good[..good.len() - 40].into(), containers(&[]), BINARY, "XML"),
        (good.replace(">41<", ">4G<"), containers(&[]), BINARY, "InternalSignature 1: the pattern 4G is wrong"),
        (good.replace("MinOffset=\"0", "MinOffset=\"x"), containers(&[]), BINARY, "SubSeqMinOffset is not a number"),
        (binary(&[]), containers(&[]), BINARY, "no signatures"),
        ("<a>".repeat(100_000), containers(&[]), BINARY, "nested too deeply"),
        (good, "<html></html>".into(), CONTAINER, "its root element is not ContainerSignatureMapping"),
    ];
    let load =
        |folder: TempDir| qz().args(["identify", ".", "--signatures", "."]).current_dir(folder.path()).run().expect(2);
    for (binary, container, name, reason) in cases {
        let ran = load(folder_with(&binary, &container));
        assert!(ran.stderr.starts_with(&format!("qz: cannot load {name}: ")) && ran.stderr.contains(reason), "{ran:?}");
    }
    assert!(load(scratch()).stderr.contains("fetch it with qz formats update"));
}

//! Files that are not what their name says.

use std::fs;

use super::{assert_field, samples::*, signature_files::*};
use crate::support::*;

#[test]
fn a_name_that_promises_a_document_over_something_else_is_damage() {
    let whole = pdf("1.7", &"x".repeat(2_000));
    let cases = vec![
        ("besluit.pdf", SIGN_IN_PAGE.into(), true),
        ("besluit.doc", SIGN_IN_PAGE.into(), true),
        ("begroting.xls", SIGN_IN_PAGE.into(), true),
        ("portaal.doc", SIGN_IN_PAGE.replace("<td>", "<td style='mso-x'>").into(), true),
        ("foto.jfif", SIGN_IN_PAGE.into(), true),
        ("brief.DOCX", "Access denied".into(), true),
        ("foto.jpg", r#"<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>"#.into(), true),
        ("scan.tif", vec![0; 5_000], true),
        ("leeg.odt", Vec::new(), true),
        ("half.pdf", whole[..1_000].into(), true),
        ("after-junk", join(&[b"\r\n", &whole[..1_000]]), true),
    ];
    assert_field("damaged", &[], cases);
}

#[test]
fn what_opens_all_the_same_is_no_damage() {
    let cases = vec![
        ("rtf.doc", br"{\rtf1\ansi Dag}".into(), false),
        ("html.doc", r#"<html xmlns:w="urn:schemas-microsoft-com:office:word"><body>Dag</body></html>"#.into(), false),
        ("text.doc", "Dag".into(), false),
        ("docx.doc", docx(), false),
        ("html.xls", "<HTML><BODY><TABLE><TR><TD>1</TD></TR></TABLE></BODY></HTML>".into(), false),
        ("csv.xls", "a;b\r\n1;2\r\n".into(), false),
        (
            "xml.xls",
            r#"<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>"#.into(),
            false,
        ),
        ("pdf.jpg", pdf("1.4", ""), false),
        ("._besluit.pdf", join(&[b"\0\x05\x16\x07\0\x02\0\0", &[0; 40]]), false),
        ("page.html", SIGN_IN_PAGE.into(), false),
        ("quote.eml", "From: a@example.nl\nDate: 1 Jan 2024\n\n%PDF-1.4\n1 0 obj\n<<".into(), false),
        ("unknown.dat", vec![0; 100], false),
    ];
    assert_field("damaged", &[], cases);
}

#[test]
fn a_document_that_pronom_misses_is_unknown_but_not_damaged() {
    let folder = folder_with(&binary(&[format(1, "pdf", &[from_start("0102")], &[])]), &containers(&[]));
    let flags = ["--signatures", folder.path().to_str().unwrap()];
    let cases =
        vec![("a.pdf", pdf("1.4", ""), false), ("b.png", vec![1, 2], false), ("c.pdf", SIGN_IN_PAGE.into(), true)];
    assert_field("damaged", &flags, cases);
    assert_field("puid", &flags, vec![("a.pdf", pdf("1.4", ""), Value::Null)]);
}

#[test]
fn only_the_extension_of_another_known_format_is_remarked_on() {
    let folder = scratch();
    let xml = br#"<?xml version="1.0"?><a/>"#;
    let files =
        [("a.jpg", pdf("1.4", "")), ("b.PDF", pdf("1.4", "")), ("c.besluit", pdf("1.4", "")), ("d.doc", docx())];
    for (name, bytes) in
        files.into_iter().chain([("e.gml", xml.into()), ("f.xml", b"<a/>".into()), ("g.mp3", b"Dag".into())])
    {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    let ran = qz().args(["identify", "."]).current_dir(&folder).run().expect(0);
    let remarked = ran.stdout.lines().filter(|line| line.ends_with("its extension is that of another format"));
    assert_eq!(Vec::from_iter(remarked.map(|line| &line[2..7])), ["a.jpg", "d.doc", "g.mp3"]);
}

#[test]
fn a_mail_is_one_however_it_begins_and_an_extension_does_not_make_text() {
    let mail =
        "From: a@example.nl\nDate: 1 Jan 2024\nMIME-Version: 1.0\nContent-Type: text/html\n\n<!DOCTYPE html><html>";
    let cases = vec![
        ("marked.eml", format!("\u{feff}{mail}").into(), json!("fmt/950")),
        ("saved.eml", format!("From - Mon Jan 01 10:00:00 2024\n{mail}").into(), json!("fmt/950")),
        ("zeros.sql", vec![0; 999], Value::Null),
    ];
    assert_field("puid", &[], cases);
}

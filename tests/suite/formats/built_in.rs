//! The built-in table, on files made after the formats' specifications.

use super::{assert_field, samples::*};

fn assert_puids(cases: Vec<(&str, Vec<u8>, &str)>) {
    assert_field("puid", &[], cases);
}

#[test]
fn pdf_is_told_by_its_header_and_by_a_claim_anywhere_in_it() {
    let claim =
        |part, level| format!("<pdfaid:part>{part}</pdfaid:part>\n<pdfaid:conformance>{level}</pdfaid:conformance>");
    let far = " ".repeat(700_000);
    assert_puids(vec![
        ("plain", pdf("1.4", ""), "fmt/18"),
        ("new", pdf("2.0", ""), "fmt/1129"),
        ("after-junk", join(&[b"\r\n\r\n", &pdf("1.7", "")]), "fmt/276"),
        ("1a", pdf("1.4", &claim(1, "A")), "fmt/95"),
        ("1b-in-the-middle", pdf("1.4", &format!("{far}{}{far}", claim(1, "B"))), "fmt/354"),
        ("2u", pdf("1.7", "pdfaid:conformance='U' pdfaid:part='2'"), "fmt/478"),
        ("3a-and-ua", pdf("1.7", &format!("pdfuaid:part=\"1\"{far}{}", claim(3, "A"))), "fmt/479"),
        ("4", pdf("2.0", "pdfaid:part=\"4\""), "fmt/1910"),
        ("4f", pdf("2.0", &claim(4, "F")), "fmt/1912"),
        ("ua", pdf("1.7", "<pdfuaid:part>1</pdfuaid:part>"), "fmt/2050"),
    ]);
}

#[test]
fn office_documents_are_told_by_their_members() {
    let odf = |kind: &str, member, text| {
        zip(&[("mimetype", &format!("application/vnd.oasis.opendocument.{kind}")), (member, text)])
    };
    let word = |flags: &[u8]| ole2(&[("WordDocument", &join(&[b"\xec\xa5", &[0; 8], flags]))]);
    assert_puids(vec![
        ("docx", docx(), "fmt/412"),
        ("xlsx", ooxml("openxmlformats-officedocument.spreadsheetml.sheet"), "fmt/214"),
        ("pptx", ooxml("openxmlformats-officedocument.presentationml.presentation"), "fmt/215"),
        ("xlsm", ooxml("ms-excel.sheet.macroEnabled"), "fmt/445"),
        ("odt", odf("text", "META-INF/manifest.xml", r#"<m manifest:version="1.3">"#), "fmt/1756"),
        ("ods", odf("spreadsheet", "content.xml", r#"<d office:version="1.0">"#), "fmt/137"),
        ("odp", odf("presentation", "content.xml", "<d>"), "fmt/292"),
        ("doc", word(b"\0\0"), "fmt/40"),
        ("dot", word(b"\x01\0"), "x-fmt/45"),
        ("locked-doc", word(b"\0\x01"), "fmt/754"),
        ("xls", ole2(&[("Workbook", b"\x09\x08\x10\0\0\x06\x05\0")]), "fmt/61"),
        ("ppt", ole2(&[("PowerPoint Document", b"")]), "fmt/126"),
        ("msg", ole2(&[("__properties_version1.0", b""), ("attachment/WordDocument", b"\xec\xa5")]), "x-fmt/430"),
        ("other-ole2", ole2(&[("Contents", b"")]), "fmt/111"),
        ("siard", zip(&[("header/siardversion/2.1/", "")]), "fmt/1196"),
        ("zip", zip(&[("a.pdf", "%PDF-1.4 1 0 obj")]), "x-fmt/263"),
        ("rtf", br"{\rtf1\ansi\ansicpg1252 text}".into(), "fmt/50"),
    ]);
}

#[test]
fn images_sound_and_video_are_told_by_their_headers() {
    let png = |chunk: &[u8]| join(&[b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", &[0; 17], chunk]);
    let wave = |chunks: &[u8]| join(&[b"RIFF\0\0\0\0WAVE", chunks]);
    let pcm = b"fmt \x10\0\0\0\x01\0";
    let frame = join(&[b"\xff\xfb\x90\0", &[0; 413]]);
    let partition = b"\x06\x0e\x2b\x34\x02\x05\x01\x01\x0d\x01\x02\x01\x01\x02";
    assert_puids(vec![
        ("jfif", b"\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x02".into(), "fmt/44"),
        ("exif", b"\xff\xd8\xff\xe1\0\x40Exif\0\0MM\0*\0\0\0\x08\x90\0\0\x07\0\0\0\x040232".into(), "fmt/1507"),
        ("bare-jpeg", b"\xff\xd8\xff\xdb".into(), "fmt/41"),
        ("png", png(b""), "fmt/11"),
        ("png-srgb", png(b"\0\0\0\x01sRGB"), "fmt/12"),
        ("png-itxt", png(b"\0\0\0\x01sRGB.....\0\0\0\x09iTXt"), "fmt/13"),
        ("gif", b"GIF89a".into(), "fmt/4"),
        ("tiff", b"MM\0*\0\0\0\x08".into(), "fmt/353"),
        ("geotiff", join(&[b"II*\0", &[0; 400_000], b"\xaf\x87\x03\0\x20\0\0\0", &[0; 99]]), "fmt/155"),
        ("jp2", b"\0\0\0\x0cjP  \r\n\x87\n\0\0\0\x14ftypjp2 ".into(), "x-fmt/392"),
        ("heic", b"\0\0\0\x18ftypheic".into(), "fmt/1101"),
        ("svg", br#"<?xml version="1.0"?><svg width="1" version="1.1"/>"#.into(), "fmt/92"),
        ("wav", wave(pcm), "fmt/141"),
        ("bwf", wave(&join(&[b"bext", &[0; 350], b"\x01\0", pcm])), "fmt/704"),
        ("mp3", frame.repeat(3), "fmt/134"),
        ("mp4", b"\0\0\0\x18ftypmp42".into(), "fmt/199"),
        ("mov", b"\0\0\0\x14ftypqt  ".into(), "x-fmt/384"),
        ("mkv", b"\x1a\x45\xdf\xa3\x93\x42\x82\x88matroska".into(), "fmt/569"),
        ("mxf", join(&[partition, &[0; 70], b"\x06\x0e\x2b\x34\x04\x01\x01\x01\x0d\x01\x02\x01\x01\x01"]), "fmt/200"),
    ]);
}

#[test]
fn maps_and_drawings_are_told_from_the_formats_that_they_build_on() {
    let shape = |first: &[u8]| join(&[b"\0\0\x27\x0a", &[0; 24], b"\xe8\x03\0\0", &[0; 68], first]);
    assert_puids(vec![
        ("shp", shape(b"\0\0\0\x01"), "x-fmt/235"),
        ("shx", shape(b"\0\0\0\x32"), "fmt/277"),
        ("gpkg", join(&[b"SQLite format 3\0", &[0; 52], b"GPKG"]), "fmt/1700"),
        ("gml", br#"<?xml version="1.0"?><a xmlns:gml="http://www.opengis.net/gml/3.2"/>"#.into(), "fmt/1047"),
        ("kml", br#"<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"/>"#.into(), "fmt/244"),
        ("dwg", b"AC1032\0\0".into(), "fmt/1395"),
        ("dxf", b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n  9\r\n$ACADVER\r\n  1\r\nAC1015\r\n".into(), "fmt/78"),
    ]);
}

#[test]
fn mail_and_pages_are_told_from_what_they_hold() {
    let mail = "From: a@example.nl\r\nDate: Mon, 1 Jan 2024 10:00:00 +0100\r\n";
    let mime = format!("{mail}MIME-Version: 1.0\r\nContent-Type: text/html\r\n\r\n<!DOCTYPE html><html>");
    assert_puids(vec![
        ("eml", format!("{mail}\r\nDag").into(), "fmt/278"),
        ("mime", mime.clone().into(), "fmt/950"),
        ("mbox", format!("From a@example.nl Mon Jan  1 10:00:00 2024\n{mime}").into(), "fmt/720"),
        ("warc", format!("WARC/1.1\r\nWARC-Type: response\r\n\r\n{SIGN_IN_PAGE}").into(), "fmt/1281"),
        ("html5", SIGN_IN_PAGE.into(), "fmt/471"),
        ("html4", br#"<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN"><html>"#.into(), "fmt/100"),
        ("xml", "\u{feff}<?xml version='1.0'?><a/>".into(), "fmt/101"),
    ]);
}

#[test]
fn without_a_signature_a_file_is_text_or_goes_by_its_extension_or_is_unknown() {
    let cases = |expected: [Option<&'static str>; 6]| {
        let files = [
            ("a.txt", "Dag"),
            ("leesmij", "Dag"),
            ("a.CSV", "1;2"),
            ("b.csv", "\0\x01"),
            ("a.dwg", "\0\x01"),
            ("c.csv", ""),
        ];
        Vec::from_iter(files.into_iter().zip(expected).map(|((name, text), value)| (name, text.into(), value)))
    };
    assert_field("puid", &[], cases([Some("x-fmt/111"), Some("x-fmt/111"), Some("x-fmt/18"), None, None, None]));
    assert_field("basis", &[], cases([Some("text"), Some("text"), Some("extension"), None, None, None]));
}

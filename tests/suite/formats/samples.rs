//! The least that makes a file of some format.

use std::io::{Cursor, Write};

use zip::{ZipWriter, write::SimpleFileOptions};

pub const SIGN_IN_PAGE: &str =
    r#"<!DOCTYPE html><html><body><table><tr><td><input type="password"></td></tr></table></body></html>"#;

pub fn join(pieces: &[&[u8]]) -> Vec<u8> {
    pieces.concat()
}

/// A whole PDF with `body` as its one stream.
pub fn pdf(version: &str, body: &str) -> Vec<u8> {
    let start = format!("%PDF-{version}\n1 0 obj\n<< /Length {} >>\nstream\n{body}\nendstream\nendobj\n", body.len());
    let table = "xref\n0 2\n0000000000 65535 f \n0000000009 00000 n \ntrailer\n<< /Size 2 /Root 1 0 R >>";
    format!("{start}{table}\nstartxref\n{}\n%%EOF\n", start.len()).into()
}

pub fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A stream may lie in one storage: `storage/stream`.
pub fn ole2(streams: &[(&str, &[u8])]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    for (path, bytes) in streams {
        if let Some((storage, _)) = path.split_once('/') {
            file.create_storage(storage).unwrap();
        }
        file.create_stream(path).unwrap().write_all(bytes).unwrap();
    }
    file.into_inner().into_inner()
}

pub fn ooxml(kind: &str) -> Vec<u8> {
    zip(&[(
        "[Content_Types].xml",
        &format!(r#"<Types><Override ContentType="application/vnd.{kind}.main+xml"/></Types>"#),
    )])
}

pub fn docx() -> Vec<u8> {
    ooxml("openxmlformats-officedocument.wordprocessingml.document")
}

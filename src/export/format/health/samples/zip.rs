//! Zips, as the `zip` crate writes them.

use std::io::{Cursor, Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

type Entries<'a> = &'a [(&'a str, &'a [u8])];

pub fn deflated(entries: Entries) -> Vec<u8> {
    write(entries, CompressionMethod::Deflated, false)
}

pub fn stored(entries: Entries) -> Vec<u8> {
    write(entries, CompressionMethod::Stored, false)
}

pub fn zip64(entries: Entries) -> Vec<u8> {
    write(entries, CompressionMethod::Deflated, true)
}

fn write(entries: Entries, method: CompressionMethod, is_zip64: bool) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    if is_zip64 {
        writer.set_raw_zip64_extensible_data_sector(Box::new([]));
    }
    for (name, data) in entries {
        writer.start_file(*name, SimpleFileOptions::default().compression_method(method).large_file(is_zip64)).unwrap();
        writer.write_all(data).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// An ODF text with one part, which its manifest calls encrypted or not.
pub fn odf(write: fn(Entries) -> Vec<u8>, part: &str, is_encrypted: bool) -> Vec<u8> {
    let encryption = if is_encrypted { "<m:encryption-data><m:algorithm/></m:encryption-data>" } else { "" };
    let manifest = format!(
        "<?xml version='1.0'?><m:manifest xmlns:m='urn:oasis:names:tc:opendocument:xmlns:manifest:1.0'>\
         <m:file-entry m:full-path='{part}'>{encryption}</m:file-entry></m:manifest>"
    );
    let kind = b"application/vnd.oasis.opendocument.text";
    write(&[("mimetype", kind), (part, b"?"), ("META-INF/manifest.xml", manifest.as_bytes())])
}

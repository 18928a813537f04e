//! A file too large for the size field of a plain header.

use std::{
    fs::File,
    io::{Seek, SeekFrom, Write},
};

use rustix::fs::{MemfdFlags, memfd_create};

use super::*;

const SIZE: u64 = (8 << 30) + 1025;
/// `head -c 8589935617 /dev/zero | sha256sum`
const SHA256: &str = "4972b617c3ba3c95572eb79ae7d7c0c1a8e110f6c1e10bca97547dca99fa9c0d";

/// The file is all zeros and stays a hole, which in a file in memory takes neither disk nor memory.
fn is_accepted_in(format: TarFormat) {
    let (content, checksum) =
        (Content::seeded(0, SIZE), Checksum { algorithm: "SHA-256".into(), value: SHA256.into() });
    let export = sample().file_stating("S/D1/film.mkv", content, &checksum).case("S/D3");
    let mut out = File::from(memfd_create("container", MemfdFlags::CLOEXEC).unwrap());
    for entry in &export.entries {
        if entry.content.size() == SIZE {
            out.write_all(&header_of(entry, format)).unwrap();
            out.seek(SeekFrom::Current(SIZE.next_multiple_of(512) as i64)).unwrap();
        } else {
            entry.write(format, &mut out).unwrap();
        }
    }
    out.write_all(&END_MARKER).unwrap();
    let ran = qz().args(["check", "--format", "json", "--name", &export.name, "/dev/stdin"]).stdin(out).run();
    let report = Report(ran.json()).assert_accepted(&["format-unknown"]);
    assert_eq!((&report["fileCount"], &report["contentBytes"]), (&json!(4), &json!(export.content_bytes)));
}

fn header_of(entry: &Entry, format: TarFormat) -> Vec<u8> {
    let mut start = [0; 1536];
    entry.write(format, &mut &mut start[..]).unwrap_err();
    start[..if matches!(format, TarFormat::Pax) { 1536 } else { 512 }].to_vec()
}

#[test]
fn a_file_over_8_gib_in_gnu_form() {
    is_accepted_in(TarFormat::Gnu);
}

#[test]
fn a_file_over_8_gib_in_pax_form() {
    is_accepted_in(TarFormat::Pax);
}

//! Containers written by GNU tar, bsdtar and 7-Zip.

use std::{
    fs::{self, File},
    os::unix::fs::{FileExt, symlink},
    path::{Path, PathBuf},
};

use super::*;

/// Runs a tool above the top folder, with the container's path after `arguments`, and checks that.
fn check_packed(above: &Path, program: &str, arguments: &str, folder: &str) -> Report {
    let package = match program {
        "bsdtar" => "libarchive-tools",
        "7z" => "p7zip-full",
        other => other,
    };
    let out = scratch();
    let container = out.path().join(sample().name);
    let mut command = isolated(tool(program, package));
    command.env("LANG", "C.UTF-8").current_dir(above).args(arguments.split(' '));
    command.arg(&container).arg(folder).run().expect(0);
    check_path(container, &[])
}

/// Paths past the 100 bytes of a plain header, and with `deep` past the 255 of ustar too.
fn with_long_names(standard: Standard, deep: bool) -> Export {
    let record = format!("{RECORD}/{}", "map".repeat(30));
    let export = Export::sample_in(standard, ARCHIVE).record(&record).file(&format!("{record}/reünie.txt"), "x");
    let export = export.scans("S/D3", 3, 70_000).file("S/D3/blok.bin", Content::seeded(9, 512));
    if deep { export.file(&format!("{record}/{}.txt", "é".repeat(110)), "x") } else { export }
}

#[test]
fn every_tool_and_format_gives_the_report_of_the_folder() {
    for (standard, deep, writers) in [
        (Standard::Topx, false, &[("tar", "--format=ustar -cf"), ("bsdtar", "--format=ustar -cf")][..]),
        (Standard::Mdto, true, &[("tar", "-cf"), ("bsdtar", "-cf"), ("7z", "a -ttar")]),
        (
            Standard::Topx,
            true,
            &[
                ("tar", "--format=gnu -cf"),
                ("tar", "--format=oldgnu -cf"),
                ("tar", "--format=pax -cf"),
                ("tar", "--format=pax --pax-option=comment=global -b 1 -cf"),
                ("bsdtar", "-cf"),
                ("bsdtar", "--format=gnutar -cf"),
                ("bsdtar", "--format=pax -cf"),
                ("7z", "a -ttar"),
            ],
        ),
    ] {
        let (export, above) = (with_long_names(standard, deep), scratch());
        let of_folder = check_path(export.unpack_in(&above), &[]).assert_accepted(&[]);
        assert_eq!(of_folder["fileCount"], export.file_count);
        for (program, arguments) in writers {
            for folder in [ROOT, "."] {
                let report = check_packed(above.path(), program, arguments, folder);
                for field in ["status", "findings", "fileCount", "contentBytes", "aggregations", "completeness"] {
                    assert_eq!(report[field], of_folder[field], "{program} {arguments} {folder}: {field}");
                }
            }
        }
    }
}

fn unpacked_sample() -> (tempfile::TempDir, PathBuf) {
    let above = scratch();
    let top = sample().unpack_in(&above);
    (above, top)
}

#[test]
fn what_the_tools_compress_is_recognised() {
    let (above, _) = unpacked_sample();
    for (program, arguments, format) in [
        ("tar", "-czf", "gzip"),
        ("bsdtar", "-cJf", "xz"),
        ("bsdtar", "-cjf", "bzip2"),
        ("bsdtar", "--zstd -cf", "zstd"),
        ("7z", "a -tzip", "zip"),
        ("7z", "a -t7z", "7z"),
    ] {
        check_packed(above.path(), program, arguments, ROOT)
            .only_error("container-compressed", &format!("a {format} file"));
    }
}

#[test]
fn the_hints_on_links_work() {
    let above = scratch();
    let top = sample().file("S/D1/a.txt", "x").file("S/D1/b.txt", "x").unpack_in(&above);
    let (first, second) = (top.join("S/D1/a.txt"), top.join("S/D1/b.txt"));
    let pack = |arguments| check_packed(above.path(), "tar", arguments, ROOT);

    fs::remove_file(&second).unwrap();
    fs::hard_link(&first, &second).unwrap();
    pack("-cf").only_error("entry-type", "--hard-dereference");
    pack("--hard-dereference -cf").assert_accepted(&[]);

    fs::remove_file(&second).unwrap();
    symlink("a.txt", &second).unwrap();
    pack("-cf").only_error("entry-type", "--dereference");
    check_path(&top, &[]).only_error("entry-type", "symbolic link");
    pack("--dereference --hard-dereference -cf").assert_accepted(&[]);
}

#[test]
fn a_sparse_file_is_refused_in_every_form() {
    // More holes than a GNU header has room for.
    let mut bytes = vec![0; 30 << 16];
    bytes.iter_mut().step_by(1 << 16).for_each(|byte| *byte = 1);
    let above = scratch();
    let top = sample().file("S/D1/gaten.bin", &bytes).unpack_in(&above);
    let file = File::create(top.join("S/D1/gaten.bin")).unwrap();
    file.set_len(bytes.len() as u64).unwrap();
    (0..30).for_each(|n| file.write_all_at(&[1], n << 16).unwrap());

    for (program, arguments) in [
        ("tar", "--sparse --format=gnu -cf"),
        ("tar", "--sparse --format=pax --sparse-version=0.0 -cf"),
        ("tar", "--sparse --format=pax --sparse-version=0.1 -cf"),
        ("tar", "--sparse --format=pax --sparse-version=1.0 -cf"),
        ("bsdtar", "--format=pax -cf"),
    ] {
        let path = check_packed(above.path(), program, arguments, ROOT).only_error("entry-type", "sparse");
        assert_eq!(path, "archief/S/D1/gaten.bin", "{program} {arguments}");
    }
    check_packed(above.path(), "bsdtar", "--no-read-sparse -cf", ROOT).assert_accepted(&["format-unknown"]);
}

#[test]
fn packing_from_inside_the_top_folder_is_explained() {
    let (_above, top) = unpacked_sample();
    for (program, arguments) in [("tar", "-cf"), ("7z", "a -ttar")] {
        check_packed(&top, program, arguments, ".").only_error("container-root", "Pack the folder itself");
    }
}

#[test]
fn a_mistake_with_gnu_tar_is_one_finding() {
    for standard in BOTH {
        let above = scratch();
        let top = Export::sample_in(standard, ARCHIVE).corrupt(FILE).unpack_in(&above);
        for (arguments, folder, rule) in [
            ("--add-file=archief -cf", ROOT, "entry-duplicate"),
            ("--listed-incremental=snapshot -cf", ROOT, "entry-type"),
            ("-P -cf", top.to_str().unwrap(), "entry-path"),
        ] {
            let report = check_packed(above.path(), "tar", arguments, folder);
            assert_eq!(report.assert_rejected(&[rule, "checksum-mismatch"])["errors"], 2, "{arguments}");
        }
    }
}

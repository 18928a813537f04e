use cfb::Version;

use super::{
    samples::office::{ole2, ole2_of_version, word_stream},
    *,
};

/// The `cfb` crate puts the FAT in the first sector, and the directory in the second.
const FAT: usize = 512;
const DIRECTORY: usize = 1024;

#[test]
fn the_last_sector_needs_no_padding() {
    for (version, padding) in [(Version::V3, 120), (Version::V4, 3192)] {
        let file = ole2_of_version(version, &[("Folder/Large", &noise(5000))]);
        assert!(!is_cut_short(&file[..file.len() - padding]));
        assert!(is_cut_short(&file[..file.len() - padding - 1]));
    }
}

#[test]
fn small_streams_count_too() {
    let file = ole2(&[("Small", &noise(3000))]);
    assert!(!is_cut_short(&file));
    assert!((8..file.len() - 512).all(|kept| is_cut_short(&file[..kept])));
}

#[test]
fn the_fat_may_mark_sectors_that_nothing_uses() {
    let file = ole2(&[("Large", &noise(5000))]);
    for mark in [0, 100, 0xFFFF_FFFE] {
        assert!(!is_cut_short(&overwritten(&file, FAT + 4 * 99, mark)));
    }
}

#[test]
fn a_fat_that_outgrows_the_header_is_followed() {
    let file = ole2(&[("Large", &vec![1; 8 << 20]), ("WordDocument", &word_stream(0x0100))]);
    assert_eq!(encryption(&file), Some(Password));
    for kept in [1 << 20, 7 << 20, 8 << 20, file.len() - 1024] {
        assert!(is_cut_short(&file[..kept]), "{kept}");
    }
}

#[test]
fn circles_do_not_hide_what_is_there() {
    let file = ole2(&[("WordDocument", &word_stream(0x0100))]);
    let own_sibling = overwritten(&file, DIRECTORY + 128 + 68, 1);
    let endless_directory = overwritten(&file, FAT + 4, 1);
    for file in [own_sibling, endless_directory] {
        assert_eq!(encryption(&overwritten(&file, FAT + 4 * 99, 0)), Some(Password));
    }
}

#[test]
fn names_need_not_be_in_order() {
    let file = ole2(&[("A", b"a"), ("B", b"b"), ("WordDocument", &word_stream(0x0100))]);
    assert_eq!(encryption(&replaced(&file, b"A\0\0\0", b"Z\0\0\0")), Some(Password));
}

use std::{cell::Cell, io};

use proptest::{prelude::*, sample::Index, test_runner::RngSeed};

use super::{
    super::{Content, source::Source},
    *,
};

/// Counts what is read, and fails after `good_reads`.
struct Disk<'a> {
    bytes: &'a [u8],
    good_reads: Cell<u64>,
    read: Cell<usize>,
}

impl<'a> Disk<'a> {
    fn new(bytes: &'a [u8], good_reads: u64) -> Self {
        Self { bytes, good_reads: good_reads.into(), read: 0.into() }
    }
}

impl Content for Disk<'_> {
    fn size(&self) -> u64 {
        self.bytes.size()
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        self.good_reads.set(self.good_reads.get().checked_sub(1).ok_or(io::ErrorKind::TimedOut)?);
        self.read.set(self.read.get() + buffer.len());
        self.bytes.read_exact_at(buffer, offset)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_whole_file_is_whole_whatever_follows_it(length in 1..10_000_usize, padding in 0..70_000_usize, junk: Vec<u8>) {
        for (kind, file) in samples::of_every_kind(length) {
            for after in [&[][..], &vec![0; padding], &junk] {
                prop_assert_eq!(health(&[&file, after].concat()), WHOLE, "{}", kind);
            }
        }
    }

    #[test]
    fn a_cut_file_is_cut_short(length in 1..10_000_usize, places: [Index; 20]) {
        for (kind, file) in samples::of_every_kind(length) {
            // A GIF can do without its last byte, and a PDF without its last line.
            let spare = match kind { "gif" => 1, "pdf" => 6, _ => 0 };
            let longest = file.len() - spare - 1;
            for kept in places.iter().map(|place| 8 + place.index(longest - 8)).chain([longest]) {
                prop_assert_eq!(health(&file[..kept]), Health { is_cut_short: true, ..WHOLE }, "{} at {}", kind, kept);
            }
        }
    }

    #[test]
    fn a_search_finds_what_memchr_finds(length in 4..200_000_usize, places: [Index; 2], ends: [Index; 2]) {
        let mut bytes = vec![0; length];
        for place in places {
            bytes[place.index(length - 3)..][..4].copy_from_slice(b"word");
        }
        let [start, end] = ends.map(|end| end.index(length + 1));
        let (stretch, range) = (bytes.get(start..end).unwrap_or_default(), start as u64..end as u64);
        let content = bytes.as_slice();
        let mut source = Source::new(&content);
        let in_file = |at: usize| (start + at) as u64;
        prop_assert_eq!(source.find(b"word", range.clone()), memchr::memmem::find(stretch, b"word").map(in_file));
        prop_assert_eq!(source.find_last(b"word", range), memchr::memmem::rfind(stretch, b"word").map(in_file));
    }
}

#[test]
fn a_word_is_found_across_the_edge_of_a_read() {
    for place in 0..1500 {
        let bytes = [&vec![0; place][..], b"word", &vec![0; 1500 - place]].concat();
        let content = bytes.as_slice();
        let mut source = Source::new(&content);
        let found = [source.find(b"word", 0..u64::MAX), source.find_last(b"word", 0..u64::MAX)];
        assert_eq!(found, [Some(place as u64); 2]);
    }
}

#[test]
fn no_change_to_a_file_makes_an_error() {
    let mut files: Vec<_> = samples::of_every_kind(50).into_iter().map(|(_, file)| file).collect();
    files.extend([
        samples::image::multi_picture(&samples::image::jpeg(&[], b"")),
        samples::zip::odf(samples::zip::zip64, "content.xml", true),
        samples::office::powerpoint(0, Some(&samples::office::powerpoint_header(samples::office::SALT))),
        samples::pdf::with_xref_stream(&[samples::pdf::LOCKED], "/Encrypt 4 0 R", Some(4)),
    ]);
    let mut random = fastrand::Rng::with_seed(1);
    for file in files {
        for _ in 0..300 {
            let mut changed = file.clone();
            for _ in 0..random.usize(1..5) {
                let (start, byte) = (random.usize(..file.len()), [0, 0xFF, b'9', random.u8(..)][random.usize(..4)]);
                changed[start..file.len().min(start + random.usize(1..9))].fill(byte);
            }
            changed.truncate(random.usize(..2 * file.len()));
            assert!(examine(&changed.as_slice()).is_ok(), "{changed:?}");
        }
    }
}

#[test]
fn a_failing_disk_is_an_error_at_any_read() {
    for (kind, file) in samples::of_every_kind(20_000) {
        let sound = Disk::new(&file, u64::MAX);
        examine(&sound).unwrap();
        for good_reads in 0..u64::MAX - sound.good_reads.get() {
            assert_eq!(examine(&Disk::new(&file, good_reads)).unwrap_err().kind(), io::ErrorKind::TimedOut, "{kind}");
        }
    }
}

#[test]
fn little_is_read_of_a_whole_file() {
    for (kind, file) in samples::of_every_kind(500_000) {
        let disk = Disk::new(&file, u64::MAX);
        assert_eq!(examine(&disk).unwrap(), WHOLE);
        assert!(disk.read.get() <= 32 << 10, "{kind}: {}", disk.read.get());
    }
}

#[test]
fn nothing_is_found_in_a_file_that_takes_too_much_work() {
    let endless = |length| [b"\xFF\xD8", &vec![0xFF; length][..]].concat();
    assert!(is_cut_short(&endless(1000)));
    assert_eq!(health(&endless(8 << 20)), WHOLE);
}

#[test]
fn nothing_is_found_in_other_files() {
    for file in [&b""[..], b"PK", b"MM", b"<html>Sign in</html>", b"A PDF starts with %PDF-1.7\nand has /Encrypt."] {
        assert_eq!(health(file), WHOLE);
    }
}

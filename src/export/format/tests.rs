use std::{
    cell::Cell,
    io::{self, Cursor, Write},
};

use zip::{ZipWriter, write::SimpleFileOptions};

use super::*;

const DOCX: &[u8] = b"application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml";

fn zip_of(name: &str, bytes: &[u8]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(name, SimpleFileOptions::default()).unwrap();
    zip.write_all(bytes).unwrap();
    zip.finish().unwrap().into_inner()
}

fn word_document() -> Vec<u8> {
    let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("WordDocument").unwrap().write_all(b"\xec\xa5\xc1\0\0\0\0\0\0\0\0\0").unwrap();
    file.into_inner().into_inner()
}

fn puid(bytes: &[u8]) -> Option<String> {
    Signatures::built_in().identify("", &bytes).unwrap().format.map(|(format, _)| format.puid.clone())
}

/// Fails at one read.
struct Failing<'a> {
    bytes: &'a [u8],
    reads_left: Cell<i32>,
}

impl Content for Failing<'_> {
    fn size(&self) -> u64 {
        self.bytes.size()
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        match self.reads_left.replace(self.reads_left.get() - 1) {
            0 => Err(io::ErrorKind::TimedOut.into()),
            _ => self.bytes.read_exact_at(buffer, offset),
        }
    }
}

#[test]
fn any_read_that_fails_is_an_error_and_not_an_unknown_file() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise = Vec::from_iter((0..600_000).map(|_| random.u8(..)));
    for bytes in [[b"%PDF-1.4\n", &noise[..]].concat(), zip_of("[Content_Types].xml", &[&noise, DOCX].concat())] {
        for good_reads in 0.. {
            let content = Failing { bytes: &bytes, reads_left: good_reads.into() };
            let outcome = Signatures::built_in().identify("a.pdf", &content);
            if content.reads_left.get() >= 0 {
                assert!(good_reads > 2 && outcome.unwrap().format.is_some());
                break;
            }
            assert_eq!(outcome.unwrap_err().kind(), io::ErrorKind::TimedOut, "at read {good_reads}");
        }
    }
}

#[test]
fn a_file_that_crashes_a_reader_is_unknown_and_not_damaged() {
    struct Crashing;
    impl Content for Crashing {
        fn size(&self) -> u64 {
            1
        }

        fn read_exact_at(&self, _: &mut [u8], _: u64) -> io::Result<()> {
            panic!("as a reader might")
        }
    }
    let found = Signatures::built_in().identify("a.pdf", &Crashing).unwrap();
    assert_eq!((found.format, found.damage), (None, None));
}

#[test]
fn a_member_is_inflated_far_but_not_without_limit() {
    let docx = |padding: usize| zip_of("[Content_Types].xml", &[&vec![b' '; padding], DOCX].concat());
    assert_eq!(puid(&docx(1 << 20)).unwrap(), "fmt/412");
    assert_eq!(puid(&docx(5 << 20)).unwrap(), "x-fmt/263");
}

#[test]
fn a_compound_file_that_the_cfb_crate_refuses_is_still_looked_into() {
    let mut bytes = word_document();
    let root = memchr::memmem::find(&bytes, b"R\0o\0o\0t\0").unwrap();
    // The length of the store of small streams, which should be a multiple of 64.
    bytes[root + 120] = 12;
    assert!(cfb::CompoundFile::open(Cursor::new(&bytes)).is_err());
    assert_eq!(puid(&bytes).unwrap(), "fmt/40");
}

#[test]
fn a_mangled_container_gets_an_answer_and_always_the_same() {
    let mut random = fastrand::Rng::with_seed(1);
    for whole in [word_document(), zip_of("[Content_Types].xml", DOCX)] {
        for _ in 0..1_000 {
            let mut bytes = whole.clone();
            for _ in 0..random.u8(1..12) {
                bytes[random.usize(8..whole.len())] = [0, 1, 0xff, random.u8(..)][random.usize(..4)];
            }
            bytes.truncate(random.usize(8..whole.len() * 3));
            let answer = puid(&bytes);
            assert!(answer.is_some() && answer == puid(&bytes), "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn the_default_policy_lists_a_format_once_and_only_those_that_need_no_set_up() {
    let (policy, built_in) = (Policy::norm(), Signatures::built_in());
    assert!(policy.preferred.is_disjoint(&policy.acceptable));
    let lacking =
        policy.preferred.union(&policy.acceptable).filter(|puid| built_in.catalogue.with_puid(puid).is_none());
    // Exif in TIFF counts as TIFF, and DXF from before release 10 as generic DXF.
    let named_otherwise =
        "fmt/64 fmt/65 fmt/66 fmt/67 fmt/68 fmt/69 fmt/70 fmt/71 fmt/72 fmt/73 x-fmt/387 x-fmt/388 x-fmt/399";
    assert_eq!(Vec::from_iter(lacking), Vec::from_iter(named_otherwise.split(' ')));
}

#[test]
fn the_built_in_table_has_each_format_once() {
    let catalogue = &Signatures::built_in().catalogue;
    for id in 0..catalogue.count() {
        let format = catalogue.get(id);
        assert_eq!(catalogue.with_puid(&format.puid), Some(id), "{format:?}");
        assert!(!format!("{format:?}").contains('$'), "{format:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_pronom_gives_each_built_in_puid_the_same_version() {
    let pronom =
        Signatures::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/formats/signatures").as_ref()).unwrap();
    let ours = &Signatures::built_in().catalogue;
    for format in (0..ours.count()).map(|id| ours.get(id)) {
        let theirs = pronom.catalogue.get(pronom.catalogue.with_puid(&format.puid).expect(&format.puid));
        let shares_an_extension = theirs.extensions.iter().any(|extension| format.has_extension(extension));
        assert_eq!(format.version, theirs.version, "{format:?}");
        assert!(shares_an_extension || format.extensions.is_empty(), "{format:?} {theirs:?}");
    }
}

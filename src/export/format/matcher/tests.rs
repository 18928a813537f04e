use std::{cell::Cell, io};

use fastrand::Rng;

use super::*;
use crate::export::format::{
    Content, Format,
    budget::Budget,
    catalogue::Catalogue,
    pattern::{self, Part, Pattern},
    window::Window,
};

/// What a pattern means, by trying every way in which it could match the whole of `bytes`.
fn matches_naively(parts: &[Part], bytes: &[u8]) -> bool {
    match parts {
        [] => bytes.is_empty(),
        [Part::Gap(gap), rest @ ..] => {
            (gap.min..=gap.max.min(bytes.len() as u64)).any(|skip| matches_naively(rest, &bytes[skip as usize..]))
        }
        [Part::Choice(runs), rest @ ..] => {
            runs.iter().any(|run| run.starts(bytes) && matches_naively(rest, &bytes[run.length()..]))
        }
    }
}

/// Three letters, so that parts match often and overlap.
fn random_bytes(random: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| random.u8(b'a'..=b'c')).collect()
}

fn random_pattern(random: &mut Rng) -> String {
    let word = |random: &mut Rng| {
        let length = random.usize(1..4);
        format!("'{}'", String::from_utf8(random_bytes(random, length)).unwrap())
    };
    let gap = |random: &mut Rng| {
        let min = random.u8(..3);
        match random.u8(..6) {
            0 => String::new(),
            1 => format!("{{{min}}}"),
            2 | 3 => format!("{{{min}-{}}}", min + random.u8(..14)),
            _ => format!("{{{min}-*}}"),
        }
    };
    let mut pattern = gap(random);
    for _ in 0..random.usize(1..5) {
        pattern += &match random.u8(..6) {
            0 => format!("({} | {})", word(random), word(random)),
            1 => ["['ab']", "[!'a']", "[6162:6261]", "[!6161]"][random.usize(..4)].into(),
            _ => word(random),
        };
        pattern += &gap(random);
    }
    pattern
}

fn signature(patterns: &[impl AsRef<str>]) -> Signature {
    let compile = |written: &str| Pattern::new(pattern::parse(written).unwrap()).unwrap();
    Signature::new(patterns.iter().map(|written| compile(written.as_ref())).collect()).unwrap()
}

/// Format `n` has signature `n` and the extension `n`.
struct Table(Catalogue, Matcher);

impl Table {
    fn new(signatures: impl IntoIterator<Item = Signature>, priorities: &[(usize, usize)]) -> Self {
        let signatures = Vec::from_iter(signatures.into_iter().enumerate());
        let format = |id: usize| Format {
            puid: id.to_string(),
            name: String::new(),
            version: None,
            mime: None,
            extensions: vec![id.to_string()],
        };
        Self(Catalogue::new((0..signatures.len()).map(format).collect(), priorities), Matcher::new(signatures))
    }

    fn of(patterns: &[&str], priorities: &[(usize, usize)]) -> Self {
        Self::new(patterns.iter().map(|pattern| signature(&[pattern])), priorities)
    }

    fn run(&self, content: &dyn Content, extension: &str, piece: u64) -> Result<Option<usize>, Stop> {
        let (mut window, budget) = (Window::with_piece(content, piece)?, Budget::for_size(content.size()));
        let mut ranking = Ranking::new(&self.0, extension);
        self.1.run(&mut Scan::new(&mut window, &budget), &mut ranking)?;
        Ok(ranking.best())
    }

    fn answer(&self, bytes: &[u8], extension: &str, piece: u64) -> Option<usize> {
        self.run(&bytes, extension, piece).unwrap()
    }
}

#[test]
fn a_pattern_matches_as_the_naive_reference_does_whatever_the_size_of_a_piece() {
    let (mut random, mut matched) = (Rng::with_seed(1), 0);
    for _ in 0..3_000 {
        let written = random_pattern(&mut random);
        let (parts, table) = (pattern::parse(&written).unwrap(), Table::of(&[&written], &[]));
        for _ in 0..8 {
            let length = random.usize(..40);
            let bytes = random_bytes(&mut random, length);
            let expected = matches_naively(&parts, &bytes);
            matched += u32::from(expected);
            for piece in [1, random.u64(2..12), 64] {
                let got = table.answer(&bytes, "", piece).is_some();
                assert_eq!(got, expected, "{written} on {} in pieces of {piece}", bytes.escape_ascii());
            }
        }
    }
    assert!((3_000..21_000).contains(&matched), "{matched} of 24,000 matched, which tests too little");
}

#[test]
fn the_answer_is_a_match_that_no_other_match_has_priority_over() {
    let mut random = Rng::with_seed(2);
    for _ in 0..500 {
        let written = Vec::from_iter(
            (0..8).map(|_| Vec::from_iter((0..random.u8(1..3)).map(|_| random_pattern(&mut random) + "*"))),
        );
        let priorities = Vec::from_iter((0..random.u8(..10)).map(|_| (random.usize(..8), random.usize(..8))));
        let table = Table::new(written.iter().map(|patterns| signature(patterns)), &priorities);
        let (bytes, extension) = (random_bytes(&mut random, 30), random.u8(..12).to_string());
        let is_match = |id: usize| written[id].iter().all(|one| matches_naively(&pattern::parse(one).unwrap(), &bytes));
        for piece in [1, 5, 64] {
            let is_right = match table.answer(&bytes, &extension, piece) {
                Some(id) => is_match(id) && !table.0.superiors(id).iter().any(|&other| is_match(other)),
                None => !(0..8).any(is_match),
            };
            assert!(is_right, "{written:?} {priorities:?} on {} in pieces of {piece}", bytes.escape_ascii());
        }
    }
}

#[test]
fn a_match_is_found_wherever_it_crosses_the_edge_of_a_piece() {
    let table = Table::of(&["'head' * 'left' {0-9} 'the key' {2} ('x' | 'yz') *"], &[]);
    for offset in 4..300 {
        let mut bytes = [b"head", &[b'.'; 400][..]].concat();
        bytes[offset..][..18].copy_from_slice(b"left---the key--yz");
        assert_eq!(table.answer(&bytes, "", 128), Some(0), "at {offset}");
    }
}

#[test]
fn among_equals_the_extension_decides_but_not_against_the_start_of_the_file() {
    let table = Table::of(&["'ab' *", "'a' *", "{0-99} 'c' *", "{0-99} 'd' *"], &[]);
    assert_eq!(["", "1", "2"].map(|extension| table.answer(b"abcd", extension, 64)), [Some(0), Some(1), Some(0)]);
    assert_eq!(["", "3"].map(|extension| table.answer(b"-cd", extension, 64)), [Some(2), Some(3)]);
}

/// Notes how many bytes are read.
struct Metered<'a>(&'a [u8], Cell<usize>);

impl Content for Metered<'_> {
    fn size(&self) -> u64 {
        self.0.size()
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        self.1.set(self.1.get() + buffer.len());
        self.0.read_exact_at(buffer, offset)
    }
}

#[test]
fn the_body_is_read_once_and_only_while_it_could_change_the_answer() {
    let patterns = ["'A' *", "'A' * 'one' *", "'A' * 'two' *", "'B' *", "'B' * 'never' *"];
    let table = Table::of(&patterns, &[(1, 0), (2, 0)]);
    let read = |start: &str| {
        let bytes = [start.as_bytes(), &[0; 100_000]].concat();
        let content = Metered(&bytes, Cell::new(0));
        (table.run(&content, "", 1024).unwrap().unwrap(), content.1.get() / 10_000)
    };
    assert_eq!([read("A"), read("A two"), read("B")], [(0, 10), (2, 0), (3, 0)]);
}

#[test]
fn a_file_that_asks_too_much_work_defeats_the_matcher() {
    let table = Table::of(&["* 'aaa' {0-20000} 'a' {0-20000} 'b' *"], &[]);
    assert!(matches!(table.run(&[b'a'; 100_000].as_slice(), "", 1 << 18), Err(Stop::Defeated)));
}

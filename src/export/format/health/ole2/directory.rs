//! The directory of an OLE2 file, and the streams that it names.

use std::collections::BTreeSet;

use super::{
    super::{number::little_endian, source::Source},
    sectors::{Chain, LAST_SECTOR, Sectors},
};

const ENTRY_LENGTH: u64 = 128;
/// The most of a directory that is read.
pub const MAX_LENGTH: u64 = ENTRY_LENGTH << 17;
const STREAM: u8 = 2;
/// Shorter streams are kept together in the root entry's stream, in sectors of 64 bytes.
const MINI_STREAM_CUTOFF: u64 = 4096;
const MINI_SECTOR: u64 = 64;

pub struct Storage {
    sectors: Sectors,
    directory: Chain,
}

#[derive(Clone)]
pub struct Entry {
    /// In UTF-16, with a closing zero.
    name: [u8; 64],
    kind: u8,
    siblings: [u64; 2],
    child: u64,
    first_sector: u64,
    length: u64,
}

impl Entry {
    /// Names are compared without regard to case. `name` is ASCII.
    pub fn is_stream_called(&self, name: &str) -> bool {
        let is_same = |(unit, letter): (&[u8], u8)| unit[0].eq_ignore_ascii_case(&letter) && unit[1] == 0;
        self.kind == STREAM && self.name.chunks(2).zip(name.bytes().chain([0])).all(is_same)
    }
}

impl Storage {
    pub fn open(source: &mut Source) -> Option<Self> {
        let sectors = Sectors::read(source)?;
        let directory = sectors.chain(source, sectors.directory, MAX_LENGTH);
        Some(Self::with_directory(sectors, directory))
    }

    pub(super) fn with_directory(sectors: Sectors, directory: Chain) -> Self {
        Self { sectors, directory }
    }

    /// What lies directly in the root. A document that is embedded in this one lies deeper.
    pub fn top_level(&self, source: &mut Source) -> Vec<Entry> {
        let mut entries = Vec::new();
        self.walk(source, false, |entry| entries.extend(entry));
        entries
    }

    /// `length` bytes of a stream from `start`, or as many as are found.
    pub fn read(&self, source: &mut Source, stream: &Entry, start: u64, length: u64) -> Option<Vec<u8>> {
        let end = stream.length.min(start.checked_add(length)?);
        let is_mini = stream.length < MINI_STREAM_CUTOFF;
        let places = if is_mini { self.mini_sectors(source, stream)? } else { Vec::new() };
        let chain = if is_mini { Chain::default() } else { self.sectors.chain(source, stream.first_sector, end) };
        let locate = |position: u64| match is_mini {
            true => places.get((position / MINI_SECTOR) as usize).map(|place| place + position % MINI_SECTOR),
            false => self.sectors.locate(&chain, position),
        };
        let (mut bytes, mut position) = (Vec::new(), start);
        while position < end {
            let step = (MINI_SECTOR - position % MINI_SECTOR).min(end - position);
            let Some(piece) = locate(position).and_then(|offset| source.bytes(offset, step)) else { break };
            bytes.extend(piece);
            position += step;
        }
        Some(bytes)
    }

    pub(super) fn is_cut_short(&self, source: &mut Source) -> bool {
        let (mut needed, mut lacks_an_entry) = (Vec::new(), false);
        self.walk(source, true, |entry| match entry {
            Some(entry) if entry.kind == STREAM && entry.length >= MINI_STREAM_CUTOFF => {
                needed.push((entry.first_sector, entry.length));
            }
            Some(_) => {}
            None => lacks_an_entry = true,
        });
        if let Some(root) = self.entry(source, 0) {
            // Of the last small sector, only the first byte is sure to be in use.
            needed.push((root.first_sector, root.length.saturating_sub(MINI_SECTOR - 1)));
            needed.push((self.sectors.mini_fat, root.length / MINI_SECTOR * 4));
        }
        lacks_an_entry || needed.into_iter().any(|(first, length)| self.sectors.lacks(source, first, length))
    }

    /// Visits the root and its children, and theirs if `is_deep`. An entry beyond the file's end is `None`.
    /// The entries form a tree that should be sorted, but often is not.
    fn walk(&self, source: &mut Source, is_deep: bool, mut visit: impl FnMut(Option<Entry>)) {
        let (mut waiting, mut seen) = (vec![0], BTreeSet::new());
        while let Some(id) = waiting.pop() {
            if self.sectors.locate(&self.directory, id * ENTRY_LENGTH).is_none() || !seen.insert(id) {
                continue;
            }
            let entry = self.entry(source, id);
            if let Some(entry) = &entry {
                waiting.extend(entry.siblings);
                waiting.extend((is_deep || id == 0).then_some(entry.child));
            }
            visit(entry);
        }
    }

    fn entry(&self, source: &mut Source, id: u64) -> Option<Entry> {
        let bytes: [u8; 128] = source.array(self.sectors.locate(&self.directory, id * ENTRY_LENGTH)?)?;
        let number = |at: usize| little_endian(&bytes[at..at + 4]);
        Some(Entry {
            name: *bytes.first_chunk()?,
            kind: bytes[66],
            siblings: [number(68), number(72)],
            child: number(76),
            first_sector: number(116),
            // With small sectors, old writers leave rubbish in the upper half.
            length: if self.sectors.length == 512 { number(120) } else { little_endian(&bytes[120..]) },
        })
    }

    /// Where in the file each sector of a small stream is.
    fn mini_sectors(&self, source: &mut Source, stream: &Entry) -> Option<Vec<u64>> {
        let root = self.entry(source, 0)?;
        let store = self.sectors.chain(source, root.first_sector, root.length);
        let table = self.sectors.chain(source, self.sectors.mini_fat, root.length.div_ceil(MINI_SECTOR) * 4);
        let (mut places, mut sector) = (Vec::new(), stream.first_sector);
        while sector <= LAST_SECTOR && (places.len() as u64) < stream.length.div_ceil(MINI_SECTOR) {
            places.push(self.sectors.locate(&store, sector * MINI_SECTOR)?);
            sector = little_endian(source.bytes(self.sectors.locate(&table, sector * 4)?, 4)?);
        }
        Some(places)
    }
}

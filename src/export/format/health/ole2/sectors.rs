//! An OLE2 file is a row of sectors. A table, the FAT, says for each which sector follows it.

use super::super::{number::little_endian, source::Source};

pub const HEADER_LENGTH: u64 = 512;
/// Higher numbers are marks, such as the end of a chain.
pub const LAST_SECTOR: u64 = 0xFFFF_FFFA;
const FREE: &[u8] = &[0xFF; 4];
/// Enough for 4 GiB in sectors of 512 bytes, which is twice what the format allows.
const MAX_FAT_SECTORS: u64 = 1 << 16;

pub struct Sectors {
    /// The bytes in a sector.
    pub length: u64,
    /// The first sector of the directory.
    pub directory: u64,
    /// The first sector of the table for small streams.
    pub mini_fat: u64,
    /// The sectors of the FAT, as far as the file still lists them.
    fat: Vec<u64>,
    /// How many sectors the header says that the FAT has.
    stated_fat_sectors: u64,
}

/// The sectors of a stream that were found, in order.
#[derive(Default)]
pub struct Chain {
    pub sectors: Vec<u32>,
    /// The chain goes on in a sector, or in a part of the FAT, that lies beyond the file's end.
    pub is_cut_short: bool,
}

impl Sectors {
    pub fn read(source: &mut Source) -> Option<Self> {
        let header: [u8; HEADER_LENGTH as usize] = source.array(0)?;
        let number = |at: usize| little_endian(&header[at..at + 4]);
        let length = match header[30..32] {
            [9, 0] => 512,
            [12, 0] => 4096,
            _ => return None,
        };
        let stated_fat_sectors = number(44).min(MAX_FAT_SECTORS);
        let mut fat: Vec<_> = header[76..].chunks(4).map(little_endian).collect();
        // The list goes on in further sectors, each of which ends with the number of the next.
        let mut next = number(68);
        while (fat.len() as u64) < stated_fat_sectors
            && let Some(sector) = source.bytes((next + 1) * length, length)
        {
            fat.extend(sector.chunks(4).map(little_endian));
            next = fat.pop()?;
        }
        fat.truncate(stated_fat_sectors as usize);
        Some(Self { length, directory: number(48), mini_fat: number(60), fat, stated_fat_sectors })
    }

    pub fn offset(&self, sector: u64) -> u64 {
        (sector + 1) * self.length
    }

    /// The quick proof that a file is whole: the FAT is there, and calls all that is missing free.
    pub fn uses_none_beyond_the_end(&self, source: &mut Source) -> bool {
        let first_missing = (source.size() / self.length).saturating_sub(1);
        self.fat.len() as u64 == self.stated_fat_sectors
            && self.fat.iter().all(|&sector| sector < first_missing)
            && (first_missing..self.count())
                .all(|sector| self.fat_entry(sector).is_some_and(|entry| source.has_at(entry, FREE)))
    }

    /// Follows the chain from `first` for `length` bytes, or until it ends.
    pub fn chain(&self, source: &mut Source, first: u64, length: u64) -> Chain {
        let (mut chain, mut sector) = (Chain::default(), first);
        // A chain with more sectors than the file runs in a circle.
        let wanted = length.div_ceil(self.length).min(source.size() / self.length + 1);
        while sector < self.count() && (chain.sectors.len() as u64) < wanted {
            if !source.holds(self.offset(sector), 1) {
                chain.is_cut_short = true;
                break;
            }
            chain.sectors.push(sector as u32);
            if chain.sectors.len() as u64 == wanted {
                break;
            }
            match self.next(source, sector) {
                Some(next) => sector = next,
                None => {
                    chain.is_cut_short = true;
                    break;
                }
            }
        }
        chain
    }

    /// Where in the file the byte at `position` of a chain is.
    pub fn locate(&self, chain: &Chain, position: u64) -> Option<u64> {
        let sector = chain.sectors.get(usize::try_from(position / self.length).ok()?)?;
        Some(self.offset(u64::from(*sector)) + position % self.length)
    }

    /// Whether the file ends within the first `length` bytes of the chain from `first`.
    pub fn lacks(&self, source: &mut Source, first: u64, length: u64) -> bool {
        let chain = self.chain(source, first, length);
        let needed = |n: u64| (length - n * self.length).min(self.length);
        chain.is_cut_short
            || (0..).zip(chain.sectors).any(|(n, sector)| !source.holds(self.offset(sector.into()), needed(n)))
    }

    /// How many sectors the FAT describes. A higher number is a mark or a slip, and no sign of a cut.
    fn count(&self) -> u64 {
        self.stated_fat_sectors * self.length / 4
    }

    /// `None` if that part of the FAT lies beyond the file's end.
    fn next(&self, source: &mut Source, sector: u64) -> Option<u64> {
        let entry = self.fat_entry(sector)?;
        if entry > self.offset(LAST_SECTOR) {
            // The header counts more sectors of the FAT than it lists.
            return Some(u64::MAX);
        }
        source.bytes(entry, 4).map(little_endian)
    }

    fn fat_entry(&self, sector: u64) -> Option<u64> {
        let position = sector * 4;
        Some(self.offset(*self.fat.get((position / self.length) as usize)?) + position % self.length)
    }
}

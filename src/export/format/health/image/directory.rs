//! The directories of tagged fields that TIFF, BigTIFF and JPEG's multi-picture index are made of.

use super::super::{
    number::{big_endian, little_endian},
    source::Source,
};

/// Real directories have a few dozen.
const MAX_FIELDS: u64 = 4096;
/// The most strips or tiles that are read of one image.
const MAX_VALUES: u64 = 1 << 20;

/// What the header says about all that follows.
#[derive(Clone, Copy)]
pub struct Layout {
    /// Where the header is. Offsets count from there.
    base: u64,
    is_big_endian: bool,
    /// The bytes in an offset: 4, or 8 in BigTIFF.
    width: u64,
}

pub struct Directory {
    /// Those that the file holds.
    pub fields: Vec<Field>,
    /// Where the last field ends, or should have.
    pub end: u64,
    pub next: Option<u64>,
}

pub struct Field {
    pub tag: u64,
    pub count: u64,
    /// Where the values are in the file.
    pub offset: u64,
    value_width: u64,
}

impl Field {
    pub fn end(&self) -> u64 {
        self.offset.saturating_add(self.count.saturating_mul(self.value_width))
    }
}

impl Layout {
    /// Reads the header at `base`, and with it the offset of the first directory.
    pub fn read(source: &mut Source, base: u64) -> Option<(Self, u64)> {
        let header: [u8; 4] = source.array(base)?;
        let width = if header[2..].contains(&43) { 8 } else { 4 };
        let layout = Self { base, is_big_endian: header[0] == b'M', width };
        Some((layout, layout.number(source.bytes(base + width, width)?)))
    }

    pub fn number(&self, bytes: &[u8]) -> u64 {
        if self.is_big_endian { big_endian(bytes) } else { little_endian(bytes) }
    }

    /// `None` if what is at `offset` does not look like a directory.
    pub fn directory(&self, source: &mut Source, offset: u64) -> Option<Directory> {
        let (count_width, field_length) = if self.width == 8 { (8, 20) } else { (2, 12) };
        let count = source.bytes(offset, count_width).map_or(1, |bytes| self.number(bytes));
        if !(1..=MAX_FIELDS).contains(&count) {
            return None;
        }
        let start = offset.saturating_add(count_width);
        let end = start.saturating_add(count * field_length);
        let mut fields = Vec::new();
        for at in (start..end).step_by(field_length as usize) {
            let Some(bytes) = source.bytes(at, field_length) else { break };
            match self.field(bytes, at) {
                Some(field) => fields.push(field),
                None if at == start => return None,
                None => {}
            }
        }
        let next = source.bytes(end, self.width).map(|bytes| self.number(bytes)).filter(|&next| next != 0);
        Some(Directory { fields, end, next })
    }

    pub fn values(&self, source: &mut Source, field: &Field) -> Option<Vec<u64>> {
        let bytes = source.bytes(field.offset, field.count.min(MAX_VALUES) * field.value_width)?;
        let values: Vec<_> = bytes.chunks(field.value_width as usize).map(|value| self.number(value)).collect();
        source.spend(8 * values.len() as u64)?;
        Some(values)
    }

    /// `None` for a field of an unknown type.
    fn field(&self, bytes: &[u8], at: u64) -> Option<Field> {
        let value_width = match self.number(&bytes[2..4]) {
            1 | 2 | 6 | 7 => 1,
            3 | 8 => 2,
            4 | 9 | 11 | 13 => 4,
            5 | 10 | 12 | 16..=18 => 8,
            _ => return None,
        };
        let (count, value) = bytes[4..].split_at(self.width as usize);
        let count = self.number(count);
        let is_in_place = count.saturating_mul(value_width) <= self.width;
        let offset = if is_in_place { at + 4 + self.width } else { self.base.saturating_add(self.number(value)) };
        Some(Field { tag: self.number(&bytes[..2]), count, offset, value_width })
    }
}

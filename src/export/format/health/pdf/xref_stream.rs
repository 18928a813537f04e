//! Looks an object up in a cross-reference stream (7.5.8).

use super::{
    super::{
        inflate::{self, inflate},
        number::big_endian,
        source::Source,
    },
    object::{Dictionary, Object},
};

/// The kind of row that gives an offset. The others are for free objects and those in object streams.
const AT_OFFSET: u64 = 1;
const FIRST_PNG_PREDICTOR: u64 = 10;

/// `keyword` is where the keyword `stream` is.
pub fn offset_of(source: &mut Source, dictionary: &Dictionary, keyword: u64, number: u64) -> Option<u64> {
    let &[kind @ 0..=8, offset @ 1..=8, rest @ 0..=8] = dictionary.numbers("W")?.as_slice() else { return None };
    let (kind, offset, width) = (kind as usize, offset as usize, (kind + offset + rest) as usize);
    let row = read_row(source, dictionary, keyword, row_of(dictionary, number)?, width)?;
    (kind == 0 || big_endian(&row[..kind]) == AT_OFFSET).then(|| big_endian(&row[kind..kind + offset]))
}

fn row_of(dictionary: &Dictionary, number: u64) -> Option<usize> {
    let index = dictionary.numbers("Index").or_else(|| Some(vec![0, dictionary.number("Size")?]))?;
    let mut before = 0_u64;
    for &[first, count] in index.as_chunks().0 {
        if let Some(row) = number.checked_sub(first).filter(|&row| row < count) {
            return before.checked_add(row)?.try_into().ok();
        }
        before = before.checked_add(count)?;
    }
    None
}

fn read_row(source: &mut Source, dictionary: &Dictionary, keyword: u64, row: usize, width: usize) -> Option<Vec<u8>> {
    let start = keyword + if source.has_at(keyword, b"stream\r\n") { 8 } else { 7 };
    let parameters = dictionary.get("DecodeParms").and_then(|parameters| parameters.items().first()?.dictionary());
    let is_predicted = parameters.and_then(|parameters| parameters.number("Predictor")) >= Some(FIRST_PNG_PREDICTOR);
    let stride = width + usize::from(is_predicted);
    let length = row.checked_add(1)?.checked_mul(stride).filter(|&length| length <= inflate::LIMIT)?;
    let data = match dictionary.get("Filter").map_or(&[][..], Object::items) {
        [] => source.bytes(start, length as u64)?.to_vec(),
        // Deflate data follows zlib's header of two bytes, and shows its own end.
        [filter] if filter.is_name("FlateDecode") => inflate(source, start + 2..source.size(), length)?,
        _ => return None,
    };
    let mut rows = data.get(..length)?.chunks(stride);
    if is_predicted { rows.try_fold(vec![0; width], undo_prediction) } else { rows.next_back().map(<[u8]>::to_vec) }
}

/// Turns the row above into the next one. A stored row starts with the number of its PNG filter (7.4.4.4).
fn undo_prediction(mut row: Vec<u8>, stored: &[u8]) -> Option<Vec<u8>> {
    let (filter, differences) = stored.split_first()?;
    let (mut left, mut above_left) = (0, 0);
    for (byte, difference) in row.iter_mut().zip(differences) {
        let above = *byte;
        let predicted = match filter {
            0 => 0,
            1 => left,
            2 => above,
            3 => u8::midpoint(left, above),
            4 => {
                let estimate = i16::from(left) + i16::from(above) - i16::from(above_left);
                [left, above, above_left].into_iter().min_by_key(|&near| estimate.abs_diff(near.into()))?
            }
            _ => return None,
        };
        *byte = difference.wrapping_add(predicted);
        (left, above_left) = (*byte, above);
    }
    Some(row)
}

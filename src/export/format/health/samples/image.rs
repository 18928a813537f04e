//! Images with the right structure around any data.

fn segment(marker: u8, data: &[u8]) -> Vec<u8> {
    [&[0xFF, marker], &(data.len() as u16 + 2).to_be_bytes(), data].concat()
}

pub fn jpeg(segments: &[u8], data: &[u8]) -> Vec<u8> {
    let frame = segment(0xC0, &[8, 0, 1, 0, 1, 1, 1, 0x11, 0]);
    [b"\xFF\xD8", segments, &frame, &segment(0xDA, &[1, 1, 0, 0, 63, 0]), data, b"\xFF\x00\xFF\xD0\x01\xFF\xD9"]
        .concat()
}

/// An Exif segment that holds a whole JPEG.
pub fn thumbnail() -> Vec<u8> {
    segment(0xE1, &[b"Exif\0\0", &jpeg(&[], b"small")[..]].concat())
}

/// A JPEG whose index lists `second`, which follows it.
pub fn multi_picture(second: &[u8]) -> Vec<u8> {
    let first = |second_start: u32| {
        let header = b"MPF\0MM\0\x2A\0\0\0\x08\0\x01\xB0\x02\0\x07";
        let numbers = [32, 26, 0, 0, 0, 0, 0, 0, second.len() as u32, second_start, 0].map(u32::to_be_bytes);
        jpeg(&segment(0xE2, &[header, numbers.as_flattened()].concat()), b"first")
    };
    // The index counts from its own header, which is 10 bytes into the file.
    [&first(first(0).len() as u32 - 10), second].concat()
}

pub fn png(data: &[u8]) -> Vec<u8> {
    let chunk = |kind: &[u8], data: &[u8]| {
        let checksum = crc32fast::hash(&[kind, data].concat());
        [&(data.len() as u32).to_be_bytes(), kind, data, &checksum.to_be_bytes()].concat()
    };
    let mut png = [b"\x89PNG\r\n\x1A\n", &chunk(b"IHDR", b"\0\0\0\x01\0\0\0\x01\x08\0\0\0\0")[..]].concat();
    png.extend(data.chunks(1000).flat_map(|data| chunk(b"IDAT", data)));
    [png, chunk(b"IEND", b"")].concat()
}

/// With a comment, and with both a global and a local colour table.
pub fn gif(data: &[u8]) -> Vec<u8> {
    let mut gif = b"GIF89a\x01\0\x01\0\x80\0\0rgbRGB!\xFE\x02hi\0,\0\0\0\0\x01\0\x01\0\x80rgbRGB\x02".to_vec();
    gif.extend(data.chunks(255).flat_map(|block| [&[block.len() as u8], block].concat()));
    [&gif[..], b"\0;"].concat()
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tiff {
    pub is_big: bool,
    pub is_big_endian: bool,
    pub has_directory_last: bool,
}

impl Tiff {
    pub fn every_layout() -> impl Iterator<Item = Self> {
        (0..8).map(|n| Self { is_big: n & 1 != 0, is_big_endian: n & 2 != 0, has_directory_last: n & 4 != 0 })
    }

    pub fn of(self, pages: &[&[u8]]) -> Vec<u8> {
        self.changed(pages, |_| {})
    }

    /// Each page is one row of grey pixels. `change` gets a page's fields: a tag, a count, and a value or offset.
    pub fn changed(self, pages: &[&[u8]], change: impl Fn(&mut Vec<[usize; 3]>)) -> Vec<u8> {
        let width = if self.is_big { 8 } else { 4 };
        let mut tiff = if self.is_big_endian { b"MM" } else { b"II" }.to_vec();
        let header: &[_] = if self.is_big { &[43, 8, 0] } else { &[42] };
        tiff.extend(header.iter().flat_map(|&number| self.number(number, 2)));
        let mut link = tiff.len();
        tiff.extend(self.number(0, width));
        for pixels in pages {
            let directory = |strip: usize, text: usize| {
                let length = pixels.len();
                let mut fields = vec![[256, 1, length], [257, 1, 1], [258, 1, 8], [273, 1, strip], [279, 1, length]];
                fields.push([305, 16 / width, text]);
                change(&mut fields);
                self.directory(&fields, width)
            };
            let (start, length) = (tiff.len(), directory(0, 0).len());
            let (place, strip) =
                if self.has_directory_last { (start + pixels.len(), start) } else { (start, start + length + 16) };
            let described = [&directory(strip, place + length)[..], b"sixteen of text\0"].concat();
            tiff.extend(if self.has_directory_last { [*pixels, &described] } else { [&described, *pixels] }.concat());
            tiff[link..link + width].copy_from_slice(&self.number(place, width));
            link = place + length - width;
        }
        tiff
    }

    /// Every value is as wide as an offset.
    fn directory(self, fields: &[[usize; 3]], width: usize) -> Vec<u8> {
        let (count_width, kind) = if self.is_big { (8, 16) } else { (2, 4) };
        let mut numbers = vec![(fields.len(), count_width)];
        numbers.extend(
            fields.iter().flat_map(|&[tag, count, value]| [(tag, 2), (kind, 2), (count, width), (value, width)]),
        );
        numbers.push((0, width));
        numbers.into_iter().flat_map(|(number, width)| self.number(number, width)).collect()
    }

    fn number(self, number: usize, width: usize) -> Vec<u8> {
        let mut bytes = (number as u64).to_le_bytes()[..width].to_vec();
        if self.is_big_endian {
            bytes.reverse();
        }
        bytes
    }
}

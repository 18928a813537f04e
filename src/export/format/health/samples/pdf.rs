//! PDFs of one empty page. Further objects are numbered from 4.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};

const PAGE: [&[u8]; 3] = [
    b"<</Type/Catalog/Pages 2 0 R>>",
    b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
    b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Resources<<>>>>",
];
/// An encryption dictionary that no password opens.
pub const LOCKED: &[u8] = b"<</Filter/Standard/V 1/R 2/P -4/O(thirty-two bytes for the owner..)/U(and the user's)>>";

pub fn stream(data: &[u8]) -> Vec<u8> {
    [format!("<</Length {}>>\nstream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
}

/// It ends with the offset after `startxref` and the marker, and no line end.
pub fn with_table(objects: &[&[u8]], trailer: &str) -> Vec<u8> {
    let (mut pdf, offsets) = body(objects);
    let rows: String = offsets.iter().map(|offset| format!("{offset:010} 00000 n \n")).collect();
    let (start, size) = (pdf.len(), offsets.len() + 1);
    write!(pdf, "xref\n0 {size}\n0000000000 65535 f \n{rows}trailer\n<</Size {size}/Root 1 0 R{trailer}>>").unwrap();
    ended(pdf, start)
}

/// With a PNG filter, the rows are predicted by it and compressed.
pub fn with_xref_stream(objects: &[&[u8]], trailer: &str, filter: Option<u8>) -> Vec<u8> {
    let (mut pdf, offsets) = body(objects);
    let row = |&offset: &usize| (1 << 24 | offset as u32).to_be_bytes();
    let rows: Vec<_> = offsets.iter().map(row).collect();
    let (data, parameters) = match filter {
        Some(filter) => (predicted(&rows, filter), "/Filter/FlateDecode/DecodeParms<</Predictor 12/Columns 4>>"),
        None => (rows.concat(), ""),
    };
    let (start, size) = (pdf.len(), offsets.len() + 1);
    let layout = format!("/Size {size}/W[1 3 0]/Index[1 2 3 {}]/Length {}{parameters}", size - 3, data.len());
    write!(pdf, "{size} 0 obj\n<</Type/XRef/Root 1 0 R{layout}{trailer}>>\nstream\r\n").unwrap();
    ended([&pdf, &data[..], b"\nendstream\nendobj"].concat(), start)
}

/// Adds a version with a new object `number`. `link` is the key that leads to the section before.
pub fn updated(pdf: &[u8], number: u32, object: &[u8], link: &str, trailer: &str) -> Vec<u8> {
    let text = String::from_utf8_lossy(pdf);
    let (previous, offset) = (text.lines().nth_back(1).unwrap(), pdf.len() + 1);
    let mut pdf = [pdf, format!("\n{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat();
    let start = pdf.len();
    write!(pdf, "xref\n0 1\n0000000000 65535 f \n{number} 1\n{offset:010} 00000 n \n").unwrap();
    write!(pdf, "trailer\n<</Size 99/Root 1 0 R/{link} {previous}{trailer}>>").unwrap();
    ended(pdf, start)
}

fn body(objects: &[&[u8]]) -> (Vec<u8>, Vec<usize>) {
    let (mut pdf, mut offsets) = (b"%PDF-1.7\n%\xE2\xE3\xCF\xD3\n".to_vec(), Vec::new());
    for (number, object) in (1..).zip(PAGE.iter().chain(objects)) {
        offsets.push(pdf.len());
        pdf.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    (pdf, offsets)
}

fn ended(mut pdf: Vec<u8>, section: usize) -> Vec<u8> {
    write!(pdf, "\nstartxref\n{section}\n%%EOF").unwrap();
    pdf
}

fn predicted(rows: &[[u8; 4]], filter: u8) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let at = |row: usize, column: usize| if row * column == 0 { 0 } else { i16::from(rows[row - 1][column - 1]) };
    for row in 1..=rows.len() {
        encoder.write_all(&[filter]).unwrap();
        for column in 1..=4 {
            let (a, b, c) = (at(row, column - 1), at(row - 1, column), at(row - 1, column - 1));
            let (from_a, from_b, from_c) = ((b - c).abs(), (a - c).abs(), (a + b - 2 * c).abs());
            let paeth = if from_a <= from_b.min(from_c) { a } else { [c, b][usize::from(from_b <= from_c)] };
            let prediction = [0, a, b, (a + b) / 2, paeth][usize::from(filter)];
            encoder.write_all(&[(at(row, column) - prediction) as u8]).unwrap();
        }
    }
    encoder.finish().unwrap()
}

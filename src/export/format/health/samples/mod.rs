//! Small files of each kind, for the tests and as the first inputs of the fuzz targets.

pub mod image;
pub mod office;
pub mod pdf;
pub mod zip;

/// Bytes that do not compress. None is 0, 0xFF or a letter, so they hold no format's markers.
pub fn noise(length: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(length as u64);
    (0..length).map(|_| random.u8(0x80..0xFF)).collect()
}

/// A file for each reader and each layout, with its fuzz target. The content of each grows with
/// `length`, and each needs its last byte.
pub fn of_every_kind(length: usize) -> Vec<(&'static str, Vec<u8>)> {
    let data = noise(length);
    let mut samples = vec![
        ("jpeg", image::jpeg(&[], &data)),
        ("jpeg", image::jpeg(&image::thumbnail(), &data)),
        ("png", image::png(&data)),
        ("gif", image::gif(&data)),
        ("zip", zip::deflated(&[("a.txt", b"a"), ("b.bin", &data)])),
        ("zip", zip::zip64(&[("a.txt", b"a"), ("b.bin", &data)])),
        ("ole2", office::ole2(&[("Small", b"a"), ("Large", &noise(length.next_multiple_of(512) + 4096))])),
        ("pdf", pdf::with_table(&[&pdf::stream(&data)], "")),
        ("pdf", pdf::with_xref_stream(&[&pdf::stream(&data)], "", Some(2))),
    ];
    samples.extend(image::Tiff::every_layout().map(|layout| ("tiff", layout.of(&[&data]))));
    samples
}

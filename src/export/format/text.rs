//! Whether bytes are plain text.

/// How much of a file is looked at.
const SAMPLE: usize = 8 << 10;

/// Text has no control characters but those of layout. The bytes above 127 differ per encoding, so all pass.
pub fn is_text(head: &[u8]) -> bool {
    let sample = &head[..head.len().min(SAMPLE)];
    let units = |bytes: &[u8], unit: fn([u8; 2]) -> u16| bytes.as_chunks().0.iter().all(|&pair| fits(unit(pair)));
    match sample {
        [] => false,
        [0xff, 0xfe, rest @ ..] => units(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => units(rest, u16::from_be_bytes),
        bytes => bytes.iter().all(|&byte| fits(byte.into())),
    }
}

/// 7 to 13 run from bell to carriage return, 26 ends a file in DOS, and 27 is escape.
fn fits(character: u16) -> bool {
    matches!(character, 7..=13 | 26 | 27 | 32..)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_text_in_any_encoding() {
        for text in [&b"caf\xc3\xa9\r\n"[..], b"caf\xe9\t\x1a", b"\xff\xfea\0\n\0", b"\xfe\xff\0a\0\n"] {
            assert!(is_text(text), "{text:?}");
        }
        for other in [&b""[..], b"a\0b", b"\x01", b"\xff\xfe\x01\0"] {
            assert!(!is_text(other), "{other:?}");
        }
    }
}

//! Reads a file as UTF-8, whichever way a spreadsheet saved it.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Seek},
};

use encoding_rs::{CoderResult, Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::faulty;
use crate::export::model::{Text, text};

const BUFFER: usize = 64 << 10;

/// By its byte order mark, else by its zero bytes, else UTF-8 if all of it is that, else Windows-1252.
pub fn detect(mut file: &File) -> io::Result<&'static Encoding> {
    let mut start = Vec::new();
    file.rewind()?;
    file.take(512).read_to_end(&mut start)?;
    if start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(faulty(text!(
            "dit is een werkmap: sla die op als CSV UTF-8",
            "this is a workbook: save it as CSV UTF-8"
        )));
    }
    if start.starts_with(b"\xff\xfe\0\0") || start.starts_with(b"\0\0\xfe\xff") {
        return Err(faulty(text!("dit is UTF-32: sla het op als CSV UTF-8", "this is UTF-32: save it as CSV UTF-8")));
    }
    let is_mostly_zero =
        |first| start.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count() * 4 > start.len();
    Ok(match Encoding::for_bom(&start) {
        Some((encoding, _)) => encoding,
        None if is_mostly_zero(1) => UTF_16LE,
        None if is_mostly_zero(0) => UTF_16BE,
        None if is_utf8(file)? => UTF_8,
        None => WINDOWS_1252,
    })
}

fn is_utf8(mut file: &File) -> io::Result<bool> {
    file.rewind()?;
    let mut source = BufReader::with_capacity(BUFFER, file);
    let (mut decoder, mut out) = (UTF_8.new_decoder_without_bom_handling(), vec![0; BUFFER]);
    loop {
        let bytes = source.fill_buf()?;
        let is_last = bytes.is_empty();
        match decoder.decode_to_utf8_without_replacement(bytes, &mut out, is_last) {
            (DecoderResult::Malformed(..), ..) => return Ok(false),
            _ if is_last => return Ok(true),
            (_, read, _) => source.consume(read),
        }
    }
}

/// The text of a file from its start. Every line ends in one line feed, also the last.
pub struct Decoded<'a> {
    source: BufReader<&'a File>,
    decoder: Decoder,
    text: io::Cursor<Vec<u8>>,
    last_byte: u8,
    has_ended: bool,
}

impl<'a> Decoded<'a> {
    pub fn new(mut file: &'a File, encoding: &'static Encoding) -> io::Result<Self> {
        file.rewind()?;
        Ok(Self {
            source: BufReader::with_capacity(BUFFER, file),
            decoder: encoding.new_decoder_with_bom_removal(),
            text: io::Cursor::default(),
            last_byte: b'\n',
            has_ended: false,
        })
    }

    fn refill(&mut self) -> io::Result<()> {
        let bytes = self.source.fill_buf()?;
        let mut text = vec![0; BUFFER];
        let (result, read, written, _) = self.decoder.decode_to_utf8(bytes, &mut text, bytes.is_empty());
        self.has_ended = bytes.is_empty() && result == CoderResult::InputEmpty;
        self.source.consume(read);
        text.truncate(written);
        text.retain_mut(|byte| {
            let follows_return = std::mem::replace(&mut self.last_byte, *byte) == b'\r';
            let is_kept = !(follows_return && *byte == b'\n');
            if *byte == b'\r' {
                *byte = b'\n';
            }
            is_kept
        });
        if self.has_ended && !matches!(self.last_byte, b'\n' | b'\r') {
            text.push(b'\n');
        }
        self.text = io::Cursor::new(text);
        Ok(())
    }
}

impl Read for Decoded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty() && !self.has_ended {
            self.refill()?;
        }
        self.text.read(buffer)
    }
}

/// Why an identifier that was read in `encoding` is probably not what its writer meant. The text is
/// a clause that follows "which", and in Dutch "dat".
pub fn misreading(identifier: &str, encoding: &'static Encoding) -> Option<Text> {
    if identifier.is_ascii() {
        None
    } else if identifier.contains(char::REPLACEMENT_CHARACTER) {
        Some(Text {
            nl: "een verloren of onleesbaar teken bevat",
            en: "has a character that was lost or cannot be read",
        })
    } else if encoding != WINDOWS_1252 {
        None
    } else if str::from_utf8(&WINDOWS_1252.encode(identifier).0).is_ok() {
        Some(Text {
            nl: "UTF-8 is terwijl andere delen van het bestand dat niet zijn",
            en: "is UTF-8 while other parts of the file are not",
        })
    } else {
        // What é, ë, ï and their like in the code pages of MS-DOS and the Macintosh come out as.
        let is_stray = |c: char| c.is_control() || "‚ƒ„†‡ˆ‰‹Ž".contains(c);
        identifier.contains(is_stray).then_some(Text {
            nl: "in een codetabel van MS-DOS of de Macintosh lijkt te staan",
            en: "seems to be in a code page of MS-DOS or the Macintosh",
        })
    }
}

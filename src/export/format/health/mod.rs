//! Whether a file opens: is it encrypted, and is it cut short?
//!
//! This is no validation. Each reader looks at the head, the tail and the tables of its format, and
//! reports only what those show. What is sloppy but readable is whole.

mod cipher;
mod image;
mod inflate;
mod number;
mod office;
pub mod ole2;
mod pdf;
#[cfg(test)]
mod samples;
pub mod source;
#[cfg(test)]
mod tests;
mod zip;

use std::io;

use super::Content;
use source::Source;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Health {
    pub encryption: Option<Encryption>,
    pub is_cut_short: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "lowercase")]
pub enum Encryption {
    /// It does not open without a password, a key or a licence.
    Password,
    /// It opens, and is encrypted all the same.
    Restricted,
}

impl Encryption {
    fn of_file_that(opens: bool) -> Self {
        if opens { Self::Restricted } else { Self::Password }
    }
}

/// Picks a reader by the first bytes. Nothing is found in a file that has no reader or defeats it.
/// An error means that `content` could not be read, and says nothing about the file.
pub fn examine(content: &dyn Content) -> io::Result<Health> {
    let mut source = Source::new(content);
    let health = read(&mut source);
    Ok(source.conclude(health)?.unwrap_or_default())
}

/// Whether a file's very first bytes pick a reader. Any other file is only searched for a PDF after junk.
pub fn has_known_start(head: &[u8]) -> bool {
    head.starts_with(b"%PDF-") || reader(&head[..head.len().min(8)]).is_some()
}

fn read(source: &mut Source) -> Option<Health> {
    match reader(source.up_to(0, 8)?) {
        Some(reader) => Some(reader(source)),
        None => pdf::examine(source),
    }
}

fn reader(start: &[u8]) -> Option<fn(&mut Source) -> Health> {
    fn unencrypted(is_cut_short: bool) -> Health {
        Health { encryption: None, is_cut_short }
    }
    Some(match start {
        [0xFF, 0xD8, 0xFF, ..] => |source| unencrypted(image::jpeg::is_cut_short(source)),
        b"\x89PNG\r\n\x1A\n" => |source| unencrypted(image::png::is_cut_short(source)),
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => |source| unencrypted(image::gif::is_cut_short(source)),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => {
            |source| unencrypted(image::tiff::is_cut_short(source))
        }
        // A zip that was to be split into parts has a marker first.
        [b'P', b'K', 3, 4, ..] | b"PK\x07\x08PK\x03\x04" | b"PK00PK\x03\x04" => zip::examine,
        ole2::SIGNATURE => {
            |source| Health { encryption: office::encryption(source), is_cut_short: ole2::is_cut_short(source) }
        }
        _ => return None,
    })
}

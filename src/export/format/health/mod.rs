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

fn read(source: &mut Source) -> Option<Health> {
    let unencrypted = |is_cut_short| Health { encryption: None, is_cut_short };
    Some(match source.up_to(0, 8)? {
        [0xFF, 0xD8, 0xFF, ..] => unencrypted(image::jpeg::is_cut_short(source)),
        b"\x89PNG\r\n\x1A\n" => unencrypted(image::png::is_cut_short(source)),
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => unencrypted(image::gif::is_cut_short(source)),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => unencrypted(image::tiff::is_cut_short(source)),
        [b'P', b'K', 3, 4, ..] => zip::examine(source),
        ole2::SIGNATURE => Health { encryption: office::encryption(source), is_cut_short: ole2::is_cut_short(source) },
        _ => pdf::examine(source)?,
    })
}

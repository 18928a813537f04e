//! What GNU long names and pax headers say about the entry that follows them.
//!
//! Readers differ in which of two statements wins. So the e-Depot could unpack something other
//! than what was checked, and a container that says two things is refused.

use super::header::{Damage, Extension};

#[derive(Default)]
pub struct Overrides {
    seen: Vec<Extension>,
    pub path: Option<Vec<u8>>,
    pub size: Option<u64>,
    pub sparse: bool,
    /// A sparse file in pax form stands under a made-up path, and has its own here.
    pub sparse_path: Option<Vec<u8>>,
}

impl Overrides {
    /// Whether an entry has been announced, and so has to follow.
    pub fn is_pending(&self) -> bool {
        !self.seen.is_empty()
    }

    pub fn read(&mut self, extension: Extension, body: &[u8]) -> Result<(), Damage> {
        if self.seen.contains(&extension) || extension == Extension::GlobalPax && self.is_pending() {
            return Err("repeated-header");
        }
        match extension {
            Extension::LongName => {
                let length = body.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
                self.set_path(&body[..length])?;
            }
            Extension::LongLink => {}
            Extension::Pax => self.read_records(body)?,
            Extension::GlobalPax => {
                let mut global = Self::default();
                global.read_records(body)?;
                let overrides = global.path.is_some() || global.size.is_some() || global.sparse;
                return if overrides { Err("global-override") } else { Ok(()) };
            }
        }
        self.seen.push(extension);
        Ok(())
    }

    fn read_records(&mut self, mut body: &[u8]) -> Result<(), Damage> {
        while body.iter().any(|&byte| byte != 0) {
            let (key, value) = take_record(&mut body).ok_or("pax")?;
            match key {
                b"path" => self.set_path(value)?,
                b"size" => {
                    let size = decimal(value).ok_or("size")?;
                    if self.size.replace(size).is_some_and(|earlier| earlier != size) {
                        return Err("size");
                    }
                }
                b"GNU.sparse.name" => (self.sparse, self.sparse_path) = (true, Some(value.to_vec())),
                b"SCHILY.realsize" | b"SUN.holesdata" => self.sparse = true,
                _ => self.sparse |= key.starts_with(b"GNU.sparse."),
            }
        }
        Ok(())
    }

    fn set_path(&mut self, path: &[u8]) -> Result<(), Damage> {
        if path.is_empty() || path.contains(&0) || self.path.as_ref().is_some_and(|earlier| earlier != path) {
            return Err("two-names");
        }
        self.path = Some(path.to_vec());
        Ok(())
    }
}

/// Takes `LENGTH key=value\n`. The tar crate splits at line ends, which a value may hold.
fn take_record<'a>(body: &mut &'a [u8]) -> Option<(&'a [u8], &'a [u8])> {
    let space = memchr::memchr(b' ', body)?;
    let (record, rest) = body.split_at_checked(usize::try_from(decimal(&body[..space])?).ok()?)?;
    let pair = record.get(space + 1..)?.strip_suffix(b"\n")?;
    let (key, value) = pair.split_at(memchr::memchr(b'=', pair)?);
    *body = rest;
    // GNU tar skips blanks before a key and stops at a zero in it; others do neither.
    let plain = !key.first()?.is_ascii_whitespace() && !key.contains(&0);
    plain.then(|| (key, &value[1..]))
}

fn decimal(digits: &[u8]) -> Option<u64> {
    let number: i64 = str::from_utf8(digits).ok()?.parse().ok()?;
    digits.iter().all(u8::is_ascii_digit).then_some(number.cast_unsigned())
}

//! All that is found out about one file.

use std::{
    io,
    panic::{self, AssertUnwindSafe},
    sync::Arc,
};

use serde::{Deserialize, Serialize, Serializer};

use super::{
    Content, Format, Signatures,
    health::{self, Encryption, Health},
    promise::Promise,
    signatures::Answer,
    window::Window,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Identification {
    /// `None` if nothing identifies the file.
    pub format: Option<(Arc<Format>, Basis)>,
    pub encryption: Option<Encryption>,
    pub damage: Option<Damage>,
    /// It is one known format under the extension of another.
    pub has_foreign_extension: bool,
}

/// What a format was told by, from the surest to the least sure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "lowercase")]
pub enum Basis {
    Container,
    Signature,
    Text,
    Extension,
}

/// All but the first are of a file whose name promises a PDF, an image or an office document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    CutShort,
    HoldsText,
    HoldsWebPage,
    HoldsNothingKnown,
}

impl Signatures {
    /// `name` is without folders, and only its extension matters. The one error is that `content` cannot be read.
    pub fn identify(&self, name: &str, content: &dyn Content) -> io::Result<Identification> {
        // A file that crashes a reader is unknown. It must not fail its delivery.
        panic::catch_unwind(AssertUnwindSafe(|| self.examine(name, content))).unwrap_or(Ok(Identification::default()))
    }

    fn examine(&self, name: &str, content: &dyn Content) -> io::Result<Identification> {
        let extension = extension(name);
        let mut window = Window::open(content)?;
        let answer = self.answer(&mut window, &extension)?;
        // A mail or a tar with a PDF near its start is not that PDF.
        let is_no_pdf = extension != "pdf"
            && matches!(&answer, Answer::Known(format, Basis::Signature) if !format.has_extension("pdf"));
        let has_no_reader = is_no_pdf && !health::has_known_start(window.head());
        let health = if has_no_reader { Health::default() } else { health::examine(&window)? };
        let damage = match Promise::of(&extension) {
            _ if health.is_cut_short => Some(Damage::CutShort),
            Some(promise) => self.broken_promise(promise, &answer, &mut window, &extension)?,
            None => None,
        };
        let format = if let Answer::Known(format, basis) = answer { Some((format, basis)) } else { None };
        let has_foreign_extension = format.as_ref().is_some_and(|(format, _)| self.is_foreign(&extension, format));
        Ok(Identification { format, encryption: health.encryption, damage, has_foreign_extension })
    }

    /// The built-in table has the last word, because PRONOM does not know many files that open well:
    /// a PDF or a photograph with bytes after its end, for one.
    fn broken_promise(
        &self,
        promise: Promise,
        answer: &Answer,
        window: &mut Window,
        extension: &str,
    ) -> io::Result<Option<Damage>> {
        let is_known_by_its_bytes = match answer {
            Answer::Defeated => return Ok(None),
            Answer::Known(format, _) if format.has_extension(extension) => return Ok(None),
            Answer::Known(_, basis) => matches!(basis, Basis::Container | Basis::Signature),
            Answer::Unknown => false,
        };
        let built_in = Self::built_in();
        let answer =
            if std::ptr::eq(self, &*built_in) { answer.clone() } else { built_in.answer(window, extension)? };
        let damage = promise.broken_by(&answer, window.head());
        Ok(damage.filter(|&damage| damage != Damage::HoldsNothingKnown || !is_known_by_its_bytes))
    }

    /// Whether an extension belongs to another known format and not to this one.
    fn is_foreign(&self, extension: &str, format: &Format) -> bool {
        let owners = self.catalogue.with_extension(extension);
        // Text and XML are also what is left of their dialects when a signature misses: neither is another format.
        let is_dialect = |owner: &Format| match format.mime.as_deref() {
            Some("text/plain") => owner.is_text() || Promise::of(extension).is_none() && owner.mime.is_none(),
            _ => format.is_xml() && owner.is_xml(),
        };
        !owners.is_empty()
            && !format.extensions.is_empty()
            && !format.has_extension(extension)
            && !owners.iter().any(|&owner| is_dialect(self.catalogue.get(owner)))
    }
}

/// In lower case, and empty if there is none.
fn extension(name: &str) -> String {
    name.rsplit_once('.').filter(|(stem, _)| !stem.is_empty()).map_or_else(String::new, |(_, last)| last.to_lowercase())
}

impl Identification {
    pub fn known(&self) -> Option<&Format> {
        self.format.as_ref().map(|(format, _)| &**format)
    }
}

/// What a file is. The first five are null if nothing identifies it.
// This is a stored format too.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
pub struct FileFormat {
    /// The format's identifier in PRONOM.
    pub puid: Option<String>,
    pub name: Option<String>,
    pub version: Option<String>,
    pub mime: Option<String>,
    pub basis: Option<Basis>,
    pub encryption: Option<Encryption>,
    /// Whether it is cut short, or does not hold what its name promises.
    pub damaged: bool,
}

impl Serialize for Identification {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let format = self.known();
        let fields = FileFormat {
            puid: format.map(|format| format.puid.clone()),
            name: format.map(|format| format.name.clone()),
            version: format.and_then(|format| format.version.clone()),
            mime: format.and_then(|format| format.mime.clone()),
            basis: self.format.as_ref().map(|(_, basis)| *basis),
            encryption: self.encryption,
            damaged: self.damage.is_some(),
        };
        fields.serialize(serializer)
    }
}

//! Whether a file holds what its name promises. A false alarm costs staff more than a miss.

use memchr::memmem;

use super::{Basis, Damage, signatures::Answer};

/// How much of a web page is searched for the marks below.
const SAMPLE: usize = 64 << 10;

/// In the HTML that Office writes, and in what others write for Office to open.
const OFFICE_MARKS: [&str; 5] = ["schemas-microsoft-com:office", "word.document", "excel.sheet", "mso-", "/msword"];

const SIGN_IN_MARKS: [&str; 3] = ["type=\"password\"", "type='password'", "type=password"];

/// What an extension leads a reader to expect.
#[derive(Clone, Copy, PartialEq)]
pub enum Promise {
    /// A PDF, an image or an office document. Its program opens no text under this name.
    Binary,
    /// Word also opens text, XML and HTML under this name.
    Word,
    /// Excel also opens text, XML and tables in HTML under this name.
    Excel,
}

impl Promise {
    pub fn of(extension: &str) -> Option<Self> {
        match extension {
            "pdf" => Some(Self::Binary),
            "jpg" | "jpeg" | "jpe" | "jfif" | "jp2" | "heic" => Some(Self::Binary),
            "png" | "gif" | "tif" | "tiff" | "bmp" | "webp" => Some(Self::Binary),
            "docx" | "docm" | "dotx" | "xlsx" | "xlsm" | "xlsb" | "xltx" | "vsdx" => Some(Self::Binary),
            "ppt" | "pps" | "pptx" | "pptm" | "ppsx" | "potx" => Some(Self::Binary),
            "odt" | "ods" | "odp" | "odg" | "ott" | "ots" | "otp" => Some(Self::Binary),
            "doc" | "rtf" => Some(Self::Word),
            "xls" => Some(Self::Excel),
            _ => None,
        }
    }

    /// `answer` is that of the built-in table. Any other known format under this name is no damage.
    pub fn broken_by(self, answer: &Answer, head: &[u8]) -> Option<Damage> {
        match answer {
            Answer::Unknown => Some(Damage::HoldsNothingKnown),
            Answer::Known(format, _) if format.is_web_page() => (!self.opens(head)).then_some(Damage::HoldsWebPage),
            Answer::Known(format, basis)
                if *basis == Basis::Text || format.mime.as_deref() == Some("application/xml") =>
            {
                (self == Self::Binary).then_some(Damage::HoldsText)
            }
            Answer::Known(..) | Answer::Defeated => None,
        }
    }

    /// Whether a web page is meant as a document under this name.
    fn opens(self, page: &[u8]) -> bool {
        // Without its zeros, UTF-16 reads as ASCII.
        let page = Vec::from_iter(page.iter().take(SAMPLE).filter(|&&byte| byte != 0).map(u8::to_ascii_lowercase));
        let has = |marks: &[&str]| marks.iter().any(|mark| memmem::find(&page, mark.as_bytes()).is_some());
        match self {
            Self::Binary => false,
            _ if has(&SIGN_IN_MARKS) => false,
            Self::Word => has(&OFFICE_MARKS),
            Self::Excel => has(&OFFICE_MARKS) || has(&["<table"]),
        }
    }
}

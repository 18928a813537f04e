//! The header that makes a reply a download.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::export::rules::printable;

/// A `Content-Disposition` (RFC 6266) in which the name, whatever it holds, stays a name.
pub fn attachment(name: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
    let name = printable(name).replace(['/', '\\'], "_");
    let plain: String =
        name.chars().map(|c| if c.is_ascii_alphanumeric() || ".-_ ".contains(c) { c } else { '_' }).collect();
    format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{}", utf8_percent_encode(&name, ESCAPED))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_leave_its_header() {
        assert_eq!(
            attachment("é\";\r\n.html"),
            "attachment; filename=\"____r_n.html\"; filename*=UTF-8''%C3%A9%22%3B_r_n.html"
        );
    }
}

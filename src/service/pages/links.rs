//! The addresses of the pages.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::export::model::{DeliveryId, Identifier};

pub const SIGN_IN: &str = "/sign-in";
pub const SIGN_OUT: &str = "/sign-out";
pub const LANGUAGE: &str = "/language";
pub const DELIVERIES: &str = "/deliveries";
pub const ARCHIVES: &str = "/archives";
pub const UPLOAD: &str = "/upload";

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

pub fn delivery(id: DeliveryId) -> String {
    format!("{DELIVERIES}/{id}")
}

pub fn entry(id: DeliveryId, number: u64) -> String {
    format!("{}/tree?entry={number}", delivery(id))
}

pub fn archive(id: &Identifier) -> String {
    format!("{ARCHIVES}/{}", utf8_percent_encode(id.as_str(), ESCAPED))
}

/// `address` with one parameter set, or left out if `value` is empty.
pub fn with(address: &str, name: &str, value: impl ToString) -> String {
    let (path, query) = address.split_once('?').unwrap_or((address, ""));
    let value = value.to_string();
    let others = url::form_urlencoded::parse(query.as_bytes()).filter(|(other, _)| other != name);
    let pairs = others.chain([(name.into(), value.as_str().into())]).filter(|(_, value)| !value.is_empty());
    let query = url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish();
    if query.is_empty() { path.into() } else { format!("{path}?{query}") }
}

/// Where to go on to after a form: `wanted`, unless a browser could read that as another site.
pub fn within_site(wanted: &str) -> &str {
    let is_path = wanted.starts_with('/') && !wanted.starts_with("//");
    if is_path && wanted.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\') { wanted } else { DELIVERIES }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parameter_is_replaced_added_or_dropped() {
        assert_eq!(with("/a?x=1&cursor=2&y=", "cursor", 3), "/a?x=1&cursor=3");
        assert_eq!(with("/a", "next", "/b?c=d&e"), "/a?next=%2Fb%3Fc%3Dd%26e");
        assert_eq!(with("/a?cursor=2", "cursor", ""), "/a");
    }

    #[test]
    fn only_a_path_is_followed() {
        assert_eq!(within_site("/archives/2.16?identifier=a%20b"), "/archives/2.16?identifier=a%20b");
        for wanted in ["", "//a.example", "/\\a.example", "/\t/a.example", "https://a.example", "a", "/é"] {
            assert_eq!(within_site(wanted), DELIVERIES, "{wanted:?}");
        }
    }
}

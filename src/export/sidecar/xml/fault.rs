//! The faults that make a document something other than XML.

use super::{MAX_ATTRIBUTES, MAX_NAMESPACE_BYTES, syntax};
use crate::export::{
    rules::{Finding, container::LIMIT_EXCEEDED, sidecar::SIDECAR_MALFORMED},
    sidecar::source::Source,
};

/// Why a document cannot be read any further.
#[derive(Debug, PartialEq)]
pub enum Fault<'a> {
    NoRoot,
    Doctype,
    BadDeclaration,
    LateDeclaration,
    BeforeRoot,
    AfterRoot,
    BadMarkup,
    Unterminated(&'static str),
    BadComment,
    CdataEnd,
    BadName(&'a str),
    BadAttribute(&'a str),
    BadReference(&'a str),
    DuplicateAttribute(&'a str),
    UnknownPrefix(&'a str),
    BadBinding(&'a str),
    Unclosed(&'a str),
    Unopened(&'a str),
    Mismatched { open: &'a str, opened_at: usize, found: &'a str },
    TooDeep { limit: usize },
    TooManyAttributes,
    NamespaceTooLong,
}

impl Fault<'_> {
    pub fn finding(&self, source: &Source) -> Finding {
        let plain = |case| SIDECAR_MALFORMED.finding(case);
        let named = |case, name: &str| plain(case).with("name", name);
        match *self {
            Self::NoRoot => plain("empty"),
            Self::Doctype => plain("doctype"),
            Self::BadDeclaration => plain("declaration"),
            Self::LateDeclaration => plain("late-declaration"),
            Self::BeforeRoot => plain("before-root"),
            Self::AfterRoot => plain("after-root"),
            Self::BadMarkup => plain("markup"),
            Self::Unterminated(terminator) => plain("unterminated").with("terminator", terminator),
            Self::BadComment => plain("comment"),
            Self::CdataEnd => plain("cdata-end"),
            Self::BadName("") => plain("markup"),
            Self::BadName(name) => named("name", name),
            Self::BadAttribute(element) => named("attribute", element).element(element),
            Self::BadReference(written) => bad_reference(written),
            Self::DuplicateAttribute(name) => named("duplicate-attribute", name),
            Self::UnknownPrefix(prefix) => named("prefix", prefix),
            Self::BadBinding(name) => named("binding", name),
            Self::Unclosed(element) => named("unclosed", element).element(element),
            Self::Unopened(name) => named("unopened", name),
            Self::Mismatched { open, opened_at, found } => named("mismatched", open)
                .element(open)
                .with("found", found)
                .with("opened", source.line(opened_at).to_string()),
            Self::TooDeep { limit } => LIMIT_EXCEEDED.finding("xml-depth").with("limit", limit),
            Self::TooManyAttributes => LIMIT_EXCEEDED.finding("xml-attributes").with("limit", MAX_ATTRIBUTES),
            Self::NamespaceTooLong => LIMIT_EXCEEDED.finding("xml-namespace").with("limit", MAX_NAMESPACE_BYTES),
        }
    }
}

/// The finding for text that starts with an `&` but is no valid reference.
pub fn bad_reference(written: &str) -> Finding {
    match written.strip_prefix('&').and_then(|rest| rest.strip_suffix(';')) {
        Some(name) if name.starts_with('#') => {
            SIDECAR_MALFORMED.finding("character-reference").with("reference", written)
        }
        Some(name) if syntax::is_name(name) => SIDECAR_MALFORMED.finding("entity").with("reference", written),
        _ => SIDECAR_MALFORMED.finding("ampersand"),
    }
}

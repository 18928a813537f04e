//! The response to a PUSH message: the request again, with a status for every file and part.

use std::io;

use quick_xml::{
    Writer,
    events::{BytesDecl, BytesText, Event},
};

use super::{Described, Failure, PUSH, PUSH_PROFILE, Pushed};
use crate::service::intake::digikoppeling::checksum::ChecksumType;

type Xml = Writer<Vec<u8>>;

/// A file without a failure was received.
pub fn response(files: &[(Pushed, Option<Failure>)]) -> io::Result<Vec<u8>> {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("gb:digikoppeling-external-data-references-response")
        .with_attributes([("xmlns:gb", PUSH), ("profile", PUSH_PROFILE)])
        .write_inner_content(|xml| {
            files.iter().try_for_each(|(file, failure)| reference(xml, file, failure.as_ref()))
        })?;
    xml.get_mut().push(b'\n');
    Ok(xml.into_inner())
}

fn reference(xml: &mut Xml, pushed: &Pushed, failure: Option<&Failure>) -> io::Result<()> {
    let context = pushed.context_id.as_deref().map(|id| ("contextId", id));
    xml.create_element("gb:data-reference-response").with_attributes(context).write_inner_content(|xml| {
        leaf(xml, "gb:compression", None, &pushed.compression)?;
        let content = xml.create_element("gb:content").with_attribute(("contentType", pushed.content_type.as_str()));
        content.write_inner_content(|xml| {
            described(xml, &pushed.file, failure)?;
            parent(xml, "gb:transport", |xml| {
                parent(xml, "gb:location", |xml| leaf(xml, "gb:receiverUrl", Some("xs:anyURI"), &pushed.url))?;
                pushed.parts.iter().try_for_each(|part| parent(xml, "gb:part", |xml| described(xml, part, failure)))
            })
        })?;
        Ok(())
    })?;
    Ok(())
}

fn described(xml: &mut Xml, file: &Described, failure: Option<&Failure>) -> io::Result<()> {
    // The schema demands one of its own types, so a checksum of another type cannot be repeated.
    let (kind, digits) = match ChecksumType::parse(&file.checksum_type) {
        Some(kind) => (kind, file.checksum.as_str()),
        None => (ChecksumType::Sha256, ""),
    };
    leaf(xml, "gb:filename", None, &file.name)?;
    leaf(xml, "gb:checksum", Some(kind.as_str()), digits)?;
    leaf(xml, "gb:size", None, &file.size.to_string())?;
    leaf(xml, "gb:status", None, failure.map_or("OK", |failure| failure.status.as_str()))?;
    failure.map_or(Ok(()), |failure| leaf(xml, "gb:reason", None, &failure.reason.en))
}

fn parent(xml: &mut Xml, name: &str, content: impl FnOnce(&mut Xml) -> io::Result<()>) -> io::Result<()> {
    xml.create_element(name).write_inner_content(content).map(drop)
}

fn leaf(xml: &mut Xml, name: &str, kind: Option<&str>, text: &str) -> io::Result<()> {
    let element = xml.create_element(name).with_attributes(kind.map(|kind| ("type", kind)));
    element.write_text_content(BytesText::new(text)).map(drop)
}

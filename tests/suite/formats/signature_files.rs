//! Writes DROID's two signature files, for formats that are made up.

use std::fs;

use tempfile::TempDir;

use crate::support::scratch;

pub const BINARY: &str = "DROID_SignatureFile_V7.xml";
pub const CONTAINER: &str = "container-signature-20240101.xml";

/// An `InternalSignature` and a `FileFormat`.
pub type Format = (String, String);

/// The format `test/{id}`. Without `sequences` it has no signature.
pub fn format(id: u32, extension: &str, sequences: &[String], over: &[u32]) -> Format {
    let mut links = String::from_iter(
        over.iter().map(|id| format!("<HasPriorityOverFileFormatID>{id}</HasPriorityOverFileFormatID>")),
    );
    let mut signature = String::new();
    if !sequences.is_empty() {
        signature = format!(r#"<InternalSignature ID="{id}">{}</InternalSignature>"#, sequences.concat());
        links += &format!("<InternalSignatureID>{id}</InternalSignatureID>");
    }
    let attributes = format!(r#"ID="{id}" PUID="test/{id}" Name="R&amp;D {id}" Version="1" MIMEType="a/b, c/d""#);
    (signature, format!("<FileFormat {attributes}>{links}<Extension>{extension}</Extension></FileFormat>"))
}

/// `reference` is `BOFoffset`, `EOFoffset` or `Variable`.
pub fn sequence(reference: &str, subsequences: &[String]) -> String {
    format!(r#"<ByteSequence Reference="{reference}">{}</ByteSequence>"#, subsequences.concat())
}

pub fn subsequence(position: u32, min: u32, max: Option<u32>, pattern: &str, fragments: &[String]) -> String {
    let max = max.map(|max| format!(r#"SubSeqMaxOffset="{max}""#)).unwrap_or_default();
    let inside = format!(r#"<Sequence>{pattern}</Sequence><DefaultShift>2</DefaultShift>{}"#, fragments.concat());
    format!(r#"<SubSequence Position="{position}" SubSeqMinOffset="{min}" {max}>{inside}</SubSequence>"#)
}

pub fn fragment(side: &str, position: u32, min: u32, max: u32, pattern: &str) -> String {
    format!(r#"<{side}Fragment Position="{position}" MinOffset="{min}" MaxOffset="{max}">{pattern}</{side}Fragment>"#)
}

pub fn from_start(pattern: &str) -> String {
    sequence("BOFoffset", &[subsequence(1, 0, Some(0), pattern, &[])])
}

pub fn binary(formats: &[Format]) -> String {
    let (signatures, formats): (String, String) = formats.iter().cloned().unzip();
    format!(
        r#"<?xml version="1.0"?><FFSignatureFile xmlns="http://www.nationalarchives.gov.uk/pronom/SignatureFile">
        <InternalSignatureCollection>{signatures}</InternalSignatureCollection>
        <FileFormatCollection>{formats}</FileFormatCollection></FFSignatureFile>"#
    )
}

/// A member, with a byte sequence unless that is empty.
pub fn member(path: &str, sequence: &str) -> String {
    let signature = format!(
        "<InternalSignatureCollection><InternalSignature>{sequence}</InternalSignature></InternalSignatureCollection>"
    );
    let signatures =
        if sequence.is_empty() { String::new() } else { format!("<BinarySignatures>{signature}</BinarySignatures>") };
    format!("<File><Path>{path}</Path>{signatures}</File>")
}

/// For each: the id of a format, `ZIP` or `OLE2`, and its members.
pub fn containers(formats: &[(u32, &str, String)]) -> String {
    let pair = |(id, kind, members): &(u32, &str, String)| {
        let signature = format!(
            r#"<ContainerSignature Id="{id}" ContainerType="{kind}"><Files>{members}</Files></ContainerSignature>"#
        );
        (signature, format!(r#"<FileFormatMapping signatureId="{id}" Puid="test/{id}"/>"#))
    };
    let (signatures, mappings): (String, String) = formats.iter().map(pair).unzip();
    format!(
        "<ContainerSignatureMapping><ContainerSignatures>{signatures}</ContainerSignatures>
        <FileFormatMappings>{mappings}</FileFormatMappings></ContainerSignatureMapping>"
    )
}

pub fn folder_with(binary: &str, container: &str) -> TempDir {
    let folder = scratch();
    fs::write(folder.path().join(BINARY), binary).unwrap();
    fs::write(folder.path().join(CONTAINER), container).unwrap();
    folder
}

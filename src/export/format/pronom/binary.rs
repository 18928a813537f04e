//! Reads `DROID_SignatureFile_V….xml`: the formats, their priorities and their byte signatures.

use anyhow::ensure;
use foldhash::HashMap;

use super::{signature, xml::Element};
use crate::export::{
    format::{
        catalogue::{Catalogue, Format, FormatId},
        matcher::Signature,
    },
    model::text,
};

pub fn read(xml: &str) -> anyhow::Result<(Catalogue, Vec<(FormatId, Signature)>)> {
    let root = Element::root(xml, "FFSignatureFile")?;
    let formats = Vec::from_iter(root.listed("FileFormatCollection", "FileFormat"));
    let format_ids = by_id(formats.iter().copied().zip(0..))?;
    let all_signatures = root.listed("InternalSignatureCollection", "InternalSignature");
    let all_signatures = by_id(all_signatures.map(|signature| (signature, signature)))?;

    let (mut signatures, mut priorities) = (Vec::new(), Vec::new());
    for (id, format) in formats.iter().enumerate() {
        for reference in format.children("InternalSignatureID").map(Element::text) {
            let missing =
                || text!("InternalSignature {reference} ontbreekt", "InternalSignature {reference} is missing");
            signatures.push((id, signature::read(all_signatures.get(reference).ok_or_else(missing)?)?));
        }
        let inferiors = format.children("HasPriorityOverFileFormatID").filter_map(|other| format_ids.get(other.text()));
        priorities.extend(inferiors.map(|&inferior| (id, inferior)));
    }
    ensure!(!signatures.is_empty(), text!("het bevat geen signatures", "it holds no signatures"));
    let formats = formats.into_iter().map(format).collect::<anyhow::Result<_>>()?;
    Ok((Catalogue::new(formats, &priorities), signatures))
}

fn by_id<'a, T>(items: impl Iterator<Item = (&'a Element<'a>, T)>) -> anyhow::Result<HashMap<String, T>> {
    items.map(|(element, value)| Ok((element.required("ID")?.into(), value))).collect()
}

fn format(element: &Element) -> anyhow::Result<Format> {
    Ok(Format {
        puid: element.required("PUID")?.trim().into(),
        name: element.required("Name")?.trim().into(),
        version: element.attribute("Version").map(|version| version.trim().into()),
        // PRONOM may list several.
        mime: element.attribute("MIMEType").and_then(|list| Some(list.split(',').next()?.trim().into())),
        extensions: element.children("Extension").map(|extension| extension.text().to_lowercase()).collect(),
    })
}

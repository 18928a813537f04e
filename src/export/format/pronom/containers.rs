//! Reads `container-signature-….xml`.

use anyhow::ensure;

use super::{signature, xml::Element};
use crate::export::{
    format::{
        catalogue::Catalogue,
        container::{Containers, Demand, Kind},
    },
    model::text,
};

/// The two files are released apart, so a format that the catalogue lacks is passed over.
pub fn read(xml: &str, catalogue: &Catalogue) -> anyhow::Result<Containers> {
    let root = Element::root(xml, "ContainerSignatureMapping")?;
    let mut formats = Vec::new();
    for mapping in root.listed("FileFormatMappings", "FileFormatMapping") {
        let id = mapping.required("signatureId")?;
        formats.extend(catalogue.with_puid(mapping.required("Puid")?.trim()).map(|format| (id, format)));
    }
    let mut containers = Containers::default();
    for signature in root.listed("ContainerSignatures", "ContainerSignature") {
        let kind = match &*signature.required("ContainerType")? {
            "ZIP" => Kind::Zip,
            "OLE2" => Kind::Ole2,
            _ => continue,
        };
        let id = signature.required("Id")?;
        for (_, format) in formats.iter().filter(|(other, _)| *other == id) {
            let demands = signature.listed("Files", "File").map(demand).collect::<anyhow::Result<Vec<_>>>()?;
            ensure!(!demands.is_empty(), text!("ContainerSignature {id} is leeg", "ContainerSignature {id} is empty"));
            containers.add(kind, *format, demands);
        }
    }
    Ok(containers)
}

fn demand(file: &Element) -> anyhow::Result<Demand> {
    let collections = file.listed("BinarySignatures", "InternalSignatureCollection");
    let signatures = collections.flat_map(|collection| collection.children("InternalSignature"));
    Ok(Demand {
        path: file.children("Path").map(Element::text).collect(),
        signatures: signatures.map(signature::read).collect::<anyhow::Result<_>>()?,
    })
}

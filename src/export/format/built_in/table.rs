//! Turns the table's TOML into signatures.

use std::collections::BTreeMap;

use anyhow::Context;
use serde::Deserialize;

use crate::export::format::{
    Format, Signatures,
    catalogue::Catalogue,
    container::{Containers, Demand, Kind},
    matcher::{Matcher, Signature},
    pattern::{self, Gap, Part, Pattern},
};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    family: Vec<Entry>,
}

/// A family or a format.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Entry {
    formats: Vec<Entry>,
    puid: String,
    version: Option<String>,
    with: Vec<String>,
    name: Option<String>,
    mime: Option<String>,
    extensions: Option<String>,
    over: String,
    bytes: Vec<Patterns>,
    zip: Vec<BTreeMap<String, String>>,
    ole2: Vec<BTreeMap<String, String>>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Patterns {
    One(String),
    All(Vec<String>),
}

pub fn read(files: &[&str]) -> anyhow::Result<Signatures> {
    let files = files.iter().map(|file| toml::from_str(file)).collect::<Result<Vec<File>, _>>()?;
    let families = files.iter().flat_map(|file| &file.family);
    let entries = Vec::from_iter(families.flat_map(|family| family.formats.iter().map(move |entry| (family, entry))));

    let (mut formats, mut priorities) = (Vec::new(), Vec::new());
    let (mut signatures, mut containers) = (Vec::new(), Containers::default());
    for (id, &(family, entry)) in entries.iter().enumerate() {
        formats.push(entry.format(family)?);
        for puid in family.over.split_whitespace().chain(entry.over.split_whitespace()) {
            let inferior = entries.iter().position(|(_, other)| other.puid == puid);
            priorities.push((id, inferior.with_context(|| format!("{puid} is not in the table"))?));
        }
        let signed = if entry.bytes.len() + entry.zip.len() + entry.ole2.len() > 0 { entry } else { family };
        for patterns in &signed.bytes {
            signatures.push(match patterns {
                Patterns::One(pattern) => (id, entry.signature(std::slice::from_ref(pattern))?),
                Patterns::All(patterns) => (id, entry.signature(patterns)?),
            });
        }
        for (kind, list) in [(Kind::Zip, &signed.zip), (Kind::Ole2, &signed.ole2)] {
            for members in list {
                let demands = members.iter().map(|(path, pattern)| entry.demand(path, pattern));
                containers.add(kind, id, demands.collect::<anyhow::Result<_>>()?);
            }
        }
    }
    Ok(Signatures::new("built-in".into(), Catalogue::new(formats, &priorities), Matcher::new(signatures), containers))
}

impl Entry {
    fn format(&self, family: &Self) -> anyhow::Result<Format> {
        let name = self.name.as_ref().or(family.name.as_ref()).with_context(|| format!("{} has no name", self.puid))?;
        let extensions = self.extensions.iter().chain(&family.extensions).take(1);
        Ok(Format {
            puid: self.puid.clone(),
            name: self.fill_in(name),
            version: self.version.clone(),
            mime: self.mime.as_ref().or(family.mime.as_ref()).map(|mime| self.fill_in(mime)),
            extensions: extensions.flat_map(|list| list.split_whitespace()).map(Into::into).collect(),
        })
    }

    fn fill_in(&self, text: &str) -> String {
        self.with.iter().zip(1..).fold(text.into(), |text, (value, number)| text.replace(&format!("${number}"), value))
    }

    fn signature(&self, patterns: &[String]) -> anyhow::Result<Signature> {
        let read = |written: &String| {
            let (written, rest) =
                written.strip_suffix("<end>").map_or((&**written, Gap::ANY), |written| (written, Gap::NONE));
            let parts = pattern::parse(&self.fill_in(written))?.into_iter().chain([Part::Gap(rest)]);
            Pattern::new(parts).with_context(|| format!("{} has an empty pattern", self.puid))
        };
        let patterns = patterns.iter().map(read).collect::<anyhow::Result<_>>()?;
        Signature::new(patterns).with_context(|| format!("{} has an empty signature", self.puid))
    }

    fn demand(&self, path: &str, pattern: &String) -> anyhow::Result<Demand> {
        let signature = (!pattern.is_empty()).then(|| self.signature(std::slice::from_ref(pattern))).transpose()?;
        Ok(Demand { path: self.fill_in(path), signatures: Vec::from_iter(signature) })
    }
}

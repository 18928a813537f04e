//! Reads a signature file into a tree.

use std::borrow::Cow;

use anyhow::ensure;
use quick_xml::{
    Reader, XmlVersion,
    escape::unescape,
    events::{BytesStart, Event},
};

use crate::export::model::{Explain, text};

/// Signature files nest eleven deep.
const DEEPEST: usize = 32;

/// DROID's own search tables, which are half of the file.
const UNUSED: [&str; 2] = ["Shift", "DefaultShift"];

pub struct Element<'a> {
    tag: BytesStart<'a>,
    text: Cow<'a, str>,
    children: Vec<Element<'a>>,
}

impl<'a> Element<'a> {
    /// Reads a document whose root has this name.
    pub fn root(xml: &'a str, name: &str) -> anyhow::Result<Self> {
        let mut reader = Reader::from_str(xml);
        let mut open = vec![Self::new(BytesStart::new(""))];
        loop {
            let event = reader.read_event().map_err(|error| {
                let byte = reader.error_position();
                text!("geen XML bij byte {byte}: {error}", "not XML at byte {byte}: {error}")
            })?;
            let closes = matches!(event, Event::Empty(_) | Event::End(_));
            match (event, open.last_mut()) {
                (Event::Start(tag), _) if UNUSED.contains(&tag.name().into_inner()) => {
                    reader.read_to_end(tag.name())?;
                }
                (Event::Start(tag) | Event::Empty(tag), _) => open.push(Self::new(tag)),
                (Event::Text(text), Some(element)) => element.add_text(text.into_inner()),
                (Event::CData(text), Some(element)) => element.add_text(text.into_inner()),
                (Event::GeneralRef(name), Some(element)) => {
                    element.add_text(unescape(&format!("&{};", &*name))?.into_owned().into())
                }
                (Event::Eof, _) => break,
                _ => {}
            }
            ensure!(open.len() <= DEEPEST, text!("de XML is te diep genest", "the XML is nested too deeply"));
            if closes && let (Some(element), Some(parent)) = (open.pop(), open.last_mut()) {
                parent.children.push(element);
            }
        }
        ensure!(open.len() == 1, text!("de XML is afgebroken", "the XML is cut short"));
        let root = open.pop().and_then(|mut document| document.children.pop());
        root.filter(|root| root.name() == name)
            .explain(text!("het hoofdelement is niet {name}", "its root element is not {name}"))
    }

    fn new(tag: BytesStart<'a>) -> Self {
        Self { tag, text: "".into(), children: Vec::new() }
    }

    fn add_text(&mut self, text: Cow<'a, str>) {
        if self.text.trim_ascii().is_empty() {
            self.text = text;
        } else {
            self.text += text;
        }
    }

    fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub fn text(&self) -> &str {
        self.text.trim_ascii()
    }

    pub fn children(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name() == name)
    }

    /// The elements called `name` in the lists called `list`.
    pub fn listed(&self, list: &str, name: &str) -> impl Iterator<Item = &Self> {
        self.children(list).flat_map(move |list| list.children(name))
    }

    /// `None` also if it is empty.
    pub fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let attribute = self.tag.try_get_attribute(name).ok()??;
        attribute.normalized_value(XmlVersion::Implicit1_0).ok().filter(|value| !value.trim().is_empty())
    }

    pub fn required(&self, name: &str) -> anyhow::Result<Cow<'_, str>> {
        let element = self.name();
        self.attribute(name).ok_or_else(|| text!("een {element} mist {name}", "a {element} lacks {name}").into())
    }

    pub fn number(&self, name: &str) -> anyhow::Result<Option<u64>> {
        let Some(value) = self.attribute(name) else { return Ok(None) };
        match value.trim().parse::<u32>() {
            Ok(number) => Ok(Some(number.into())),
            Err(_) => Err(text!("{name} is geen getal: {value:.40}", "{name} is not a number: {value:.40}").into()),
        }
    }
}

//! XML as text and as elements. Every refusal names its line.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use roxmltree::{Document, Node};

use crate::export::model::{Text, text};

pub type Result<T> = std::result::Result<T, Text<String>>;

/// In the order of RFC 7303: a byte order mark, the `charset` of the request, the declaration.
pub fn decode<'a>(bytes: &'a [u8], charset: Option<&str>) -> Result<Cow<'a, str>> {
    let by_label = |label: &[u8]| {
        Encoding::for_label(label).ok_or_else(|| {
            text!(
                "de tekencodering {} is onbekend: gebruik UTF-8",
                "the encoding {} is not known: use UTF-8",
                label.escape_ascii()
            )
        })
    };
    let (encoding, start) = match (Encoding::for_bom(bytes), bytes) {
        (Some(marked), _) => marked,
        (None, [b'<', 0, ..]) => (UTF_16LE, 0),
        (None, [0, b'<', ..]) => (UTF_16BE, 0),
        // .NET declares UTF-16 for XML that it made as a string, however that is sent.
        _ => (charset.map(str::as_bytes).or(declared(bytes)).map_or(Ok(UTF_8), by_label)?.output_encoding(), 0),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[start..]);
    text.ok_or_else(|| {
        text!(
            "het bericht is geen geldige {}: stuur het als UTF-8, of vermeld de tekencodering",
            "the message is not valid {}: send it as UTF-8, or declare its encoding",
            encoding.name()
        )
    })
}

fn declared(bytes: &[u8]) -> Option<&[u8]> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let at = memchr::memmem::find(declaration, b"encoding")?;
    declaration[at..].split(|byte| b"\"'".contains(byte)).nth(1)
}

pub fn parse(text: &str) -> Result<Document<'_>> {
    Document::parse(text).map_err(|error| match error {
        roxmltree::Error::DtdDetected => text!(
            "het bericht heeft een DOCTYPE, en dat is niet toegestaan",
            "the message has a DOCTYPE, which is not allowed"
        ),
        error => text!("het bericht is geen welgevormde XML: {error}", "the message is not well-formed XML: {error}"),
    })
}

/// An element whose children are in its own namespace.
#[derive(Clone, Copy)]
pub struct Element<'a>(pub Node<'a, 'a>);

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    /// Puts the line and the name of this element before what is wrong with it.
    pub fn fault(self, Text { nl, en }: Text<String>) -> Text<String> {
        let line = self.0.document().text_pos_at(self.0.range().start).row;
        text!("regel {line}: {} {nl}", "line {line}: {} {en}", self.name())
    }

    /// Refuses any other child, so that a misspelt one is never taken for one that was left out.
    pub fn holding(self, names: &[&str]) -> Result<Self> {
        for child in self.0.children().filter(Node::is_element).map(Self) {
            if child.0.tag_name().namespace() != self.0.tag_name().namespace() {
                return Err(child.fault(text!(
                    "staat niet in de namespace van {}",
                    "is not in the namespace of {}",
                    self.name()
                )));
            }
            if !names.contains(&child.name()) {
                return Err(child.fault(text!("hoort niet in {}", "does not belong in {}", self.name())));
            }
        }
        Ok(self)
    }

    pub fn all(self, name: &'a str) -> impl Iterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self).filter(move |child| child.name() == name)
    }

    pub fn optional(self, name: &'a str) -> Result<Option<Self>> {
        let mut found = self.all(name);
        match (found.next(), found.next()) {
            (_, Some(second)) => Err(second.fault(text!("komt twee keer voor", "occurs twice"))),
            (first, None) => Ok(first),
        }
    }

    pub fn one(self, name: &'a str) -> Result<Self> {
        self.optional(name)?.ok_or_else(|| self.fault(text!("mist {name}", "lacks {name}")))
    }

    /// The element's text, trimmed. It may have no children.
    pub fn text(self) -> Result<String> {
        let pieces = self.holding(&[])?.0.children().filter(Node::is_text).filter_map(|piece| piece.text());
        Ok(pieces.collect::<String>().trim().to_owned())
    }

    pub fn attribute(self, name: &str) -> Result<String> {
        self.0
            .attribute(name)
            .map(str::to_owned)
            .ok_or_else(|| self.fault(text!("mist het attribuut {name}", "lacks the attribute {name}")))
    }
}

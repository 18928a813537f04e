//! The namespace declarations in scope (Namespaces in XML 1.0).

use std::borrow::Cow;

use foldhash::HashMap;

use super::{Fault, MAX_NAMESPACE_BYTES};

const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

/// Stands for the prefix `xml`, which is bound without a declaration.
const XML_BINDING: usize = usize::MAX;

struct Binding<'a> {
    prefix: &'a str,
    uri: Cow<'a, str>,
    hides: Option<usize>,
}

#[derive(Default)]
pub struct Namespaces<'a> {
    bindings: Vec<Binding<'a>>,
    default: Option<usize>,
    prefixed: HashMap<&'a str, usize>,
}

impl<'a> Namespaces<'a> {
    pub fn len(&self) -> usize {
        self.bindings.len()
    }

    /// Declares `prefix` on an element whose ancestors made the first `outer` declarations.
    pub fn bind(
        &mut self,
        written: &'a str,
        prefix: &'a str,
        uri: Cow<'a, str>,
        outer: usize,
    ) -> Result<(), Fault<'a>> {
        if uri.len() > MAX_NAMESPACE_BYTES {
            return Err(Fault::NamespaceTooLong);
        }
        let reserved = prefix == "xmlns" || uri == XMLNS || (prefix == "xml") != (uri == XML);
        if reserved || (uri.is_empty() && !prefix.is_empty()) {
            return Err(Fault::BadBinding(written));
        }
        let hides = self.point(prefix, Some(self.bindings.len()));
        self.bindings.push(Binding { prefix, uri, hides });
        match hides {
            Some(hidden) if hidden >= outer => Err(Fault::DuplicateAttribute(written)),
            _ => Ok(()),
        }
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        while self.bindings.len() > len
            && let Some(binding) = self.bindings.pop()
        {
            self.point(binding.prefix, binding.hides);
        }
    }

    pub fn unprefixed(&self) -> Option<usize> {
        self.default
    }

    pub fn find<'p>(&self, prefix: &'p str) -> Result<Option<usize>, Fault<'p>> {
        match prefix {
            "" => Ok(self.default),
            "xml" => Ok(Some(XML_BINDING)),
            _ => self.prefixed.get(prefix).map(|&binding| Some(binding)).ok_or(Fault::UnknownPrefix(prefix)),
        }
    }

    pub fn uri(&self, binding: Option<usize>) -> &str {
        match binding {
            Some(XML_BINDING) => XML,
            Some(binding) => self.bindings.get(binding).map_or("", |binding| &binding.uri),
            None => "",
        }
    }

    fn point(&mut self, prefix: &'a str, binding: Option<usize>) -> Option<usize> {
        match (prefix, binding) {
            ("", _) => std::mem::replace(&mut self.default, binding),
            (_, Some(binding)) => self.prefixed.insert(prefix, binding),
            (_, None) => self.prefixed.remove(prefix),
        }
    }
}

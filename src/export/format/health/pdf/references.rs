//! Finds the object that a reference such as `12 0 R` stands for.
//!
//! Objects inside object streams are not found. The encryption dictionary may not be there (7.5.7).

use std::{collections::BTreeSet, ops::Range};

use super::{
    super::source::Source,
    Head,
    object::{Dictionary, Object, Reference},
    parser::Parser,
    section::Section,
};

/// The most sections that are read for one object.
const MAX_SECTIONS: usize = 1024;
/// How much of a large file's start is searched, besides its tail.
const HEAD: u64 = 1 << 20;

pub struct References<'a, 'b> {
    pub source: &'a mut Source<'b>,
    pub head: &'a Head,
    pub newest: &'a Section,
}

impl References<'_, '_> {
    /// The value of `key`, or the object that it refers to.
    pub fn value(&mut self, dictionary: &Dictionary, key: &str) -> Option<Object> {
        self.resolve(dictionary.get(key)?)
    }

    pub fn resolve(&mut self, object: &Object) -> Option<Object> {
        let &Object::Reference(reference) = object else { return Some(object.clone()) };
        let tail = self.source.tail();
        self.look_up(reference)
            .or_else(|| self.search(reference, tail.clone()))
            .or_else(|| self.search(reference, 0..HEAD.min(tail.start)))
    }

    /// Goes through the sections from new to old. A hybrid file has a stream beside its table.
    fn look_up(&mut self, reference: Reference) -> Option<Object> {
        let (mut older, mut waiting, mut seen) = (None, Vec::new(), BTreeSet::new());
        loop {
            let section = older.as_ref().unwrap_or(self.newest);
            if let Some(offset) = section.offset_of(self.source, reference.number) {
                return self.head.places(offset).find_map(|place| self.object_at(place, reference));
            }
            let links = ["Prev", "XRefStm"].into_iter().filter_map(|key| section.dictionary.number(key));
            waiting.extend(links.filter(|&offset| seen.len() < MAX_SECTIONS && seen.insert(offset)));
            older = Some(Section::stated_at(self.source, self.head, waiting.pop()?)?);
        }
    }

    /// For a file whose offsets are wrong: the last object in `range` with this number.
    fn search(&mut self, reference: Reference, mut range: Range<u64>) -> Option<Object> {
        let header = format!("{} {} obj", reference.number, reference.generation);
        loop {
            let place = self.source.find_last(header.as_bytes(), range.clone())?;
            if !self.source.byte(place.checked_sub(1)?)?.is_ascii_digit() {
                return self.object_at(place, reference);
            }
            range.end = place;
        }
    }

    fn object_at(&mut self, place: u64, reference: Reference) -> Option<Object> {
        let mut parser = Parser::new(self.source, place);
        parser.object_header().filter(|header| header.number == reference.number)?;
        parser.object()
    }
}

//! A [`Description`] in the making, and what ToPX and MDTO do alike to fill it.

use super::{
    Context, Description, Located, Relation, RelationKind,
    findings::Findings,
    source::Source,
    tree::{MAIN, Node, OBJECT},
};
use crate::export::{
    model::{Checksum, Identifier, Level, ObjectId, Standard, key},
    profile::{Facts, Label},
    rules::{
        Severity,
        checksum::CHECKSUM_MISSING,
        container::LIMIT_EXCEEDED,
        values::{PERIOD_REVERSED, VALUE_BLANK},
    },
    schema::time::{self, Moment},
};

// MDTO sets no limits, but every description of an export is held in memory at once.
const MAX_IDENTIFIERS: usize = 100;
const MAX_TEXT_BYTES: usize = 1024;

/// Normalising a run of combining marks takes many times its size in memory.
pub const MAX_NORMALISED_BYTES: usize = 64 * 1024;

const CLOSING_WORDS: [&str; 7] =
    ["afsluiting", "afsluiten", "afgesloten", "sluiting", "sluiten", "gesloten", "bevriezing"];

pub struct Draft<'c> {
    source: &'c Source<'c>,
    pub context: &'c Context<'c>,
    pub standard: Standard,
    /// Where the object starts, and whether it is a file.
    object: Option<(usize, bool)>,
    pub level: Option<Located<Level>>,
    identifiers: Vec<Located<ObjectId>>,
    too_many_identifiers: bool,
    title: Option<Box<str>>,
    pub relations: Vec<Located<Relation>>,
    has_parent_element: bool,
    closed: bool,
    pub file_name: Option<Located<Box<str>>>,
    pub file_size: Option<Located<u64>>,
    pub puid: Option<Box<str>>,
    checksums: Vec<Located<Checksum>>,
    /// Where a checksum lacks a part.
    pub incomplete_checksum: Option<(usize, &'static str)>,
    elements: u32,
    pub access: Label,
    pub confidentiality: Label,
}

impl<'c> Draft<'c> {
    pub fn new(standard: Standard, source: &'c Source, context: &'c Context) -> Self {
        Self {
            source,
            context,
            standard,
            object: None,
            level: None,
            identifiers: Vec::new(),
            too_many_identifiers: false,
            title: None,
            relations: Vec::new(),
            has_parent_element: false,
            closed: false,
            file_name: None,
            file_size: None,
            puid: None,
            checksums: Vec::new(),
            incomplete_checksum: None,
            elements: 0,
            access: Label::default(),
            confidentiality: Label::default(),
        }
    }

    pub fn visit(&mut self, node: Node) {
        match node.depth() {
            OBJECT => self.object = Some((node.at(), node.name() == "bestand")),
            MAIN if node.is_filled() => {
                self.elements |= 1 << node.position();
                if node.name() == "naam" && self.title.is_none() {
                    self.title = Some(bounded(node.text()));
                }
            }
            _ => {}
        }
    }

    pub fn located<T>(&self, at: usize, value: T) -> Located<T> {
        Located { value, line: self.source.line(at) }
    }

    pub fn add_identifier(&mut self, node: Node, id: ObjectId, findings: &mut Findings) {
        if self.identifiers.len() < MAX_IDENTIFIERS {
            self.identifiers.reserve_exact(1);
            self.identifiers.push(self.located(node.at(), id));
        } else if !std::mem::replace(&mut self.too_many_identifiers, true) {
            findings
                .add(node.at(), node.name(), || LIMIT_EXCEEDED.finding("identifiers").with("limit", MAX_IDENTIFIERS));
        }
    }

    pub fn add_relation(&mut self, node: Node, relation: Relation) {
        self.has_parent_element |= relation.kind != RelationKind::Contains;
        if relation.target.is_none() && relation.target_name.is_none() {
            return;
        }
        if self.relations.is_empty() {
            self.relations.reserve_exact(1);
        }
        self.relations.push(self.located(node.at(), relation));
    }

    /// Of two values for one algorithm at least one is wrong, so a third adds nothing.
    pub fn add_checksum(&mut self, at: usize, checksum: Checksum) {
        let alike = || self.checksums.iter().filter(|known| known.value.algorithm == checksum.algorithm);
        if alike().count() < 2 && alike().all(|known| known.value != checksum) {
            self.checksums.reserve_exact(1);
            self.checksums.push(self.located(at, checksum));
        }
    }

    /// An event of this type closes a dossier (§5), unless it is yet to come.
    pub fn note_event(&mut self, kind: &str, when: Option<Node>) {
        let has = |words: &[&str]| {
            kind.split(|c: char| !c.is_alphabetic())
                .any(|word| words.iter().any(|known| known.eq_ignore_ascii_case(word)))
        };
        if !self.closed && has(&CLOSING_WORDS) && !has(&["niet"]) {
            self.closed = when.and_then(moment).is_none_or(|when| when.first_day <= time::day(self.context.today));
        }
    }

    /// A dossier is also closed once the end of the time that it covers has passed (§5).
    pub fn note_end(&mut self, end: Option<Node>) {
        self.closed =
            self.closed || end.and_then(moment).is_some_and(|end| end.last_day <= time::day(self.context.today));
    }

    pub fn check_period(&self, begin: Option<Node>, end: Option<Node>, findings: &mut Findings) {
        if let Some((begin, end)) = begin.zip(end)
            && moment(begin).zip(moment(end)).is_some_and(|(begin, end)| end.is_before(&begin))
        {
            let (severity, element) =
                if self.standard.is_topx() { (Severity::Warning, end.parent()) } else { (Severity::Error, end) };
            findings.add(end.at(), element.name(), || {
                let finding = PERIOD_REVERSED.finding("reversed").severity(severity);
                finding.with("begin", begin.text().trim()).with("end", end.text().trim())
            });
        }
    }

    /// `None` if the root holds no object.
    pub fn finish(self, findings: &mut Findings) -> Option<Description> {
        let (at, is_file) = self.object?;
        // A fault in the checksum's elements has its own finding, but a profile may have lowered that.
        let unverified = self.incomplete_checksum.or((is_file && self.checksums.is_empty()).then_some((at, "bestand")));
        if let Some((at, element)) = unverified.filter(|_| !findings.has_error()) {
            findings.add(at, element, || CHECKSUM_MISSING.finding("incomplete"));
        }
        let level = self.level.as_ref().map(|level| level.value);
        let mut facts = Facts::new(self.standard, is_file, level, self.source.line(at));
        (facts.elements, facts.access, facts.confidentiality) = (self.elements, self.access, self.confidentiality);
        Some(Description {
            standard: self.standard,
            is_file,
            level: self.level,
            identifiers: self.identifiers.into(),
            title: self.title,
            relations: self.relations.into(),
            has_parent_element: self.has_parent_element,
            closed: self.closed,
            file_name: self.file_name,
            file_size: self.file_size,
            puid: self.puid,
            checksums: self.checksums.into(),
            metadata: None,
            facts,
        })
    }
}

pub fn check_blank(node: Node, findings: &mut Findings) {
    if node.element().required {
        let finding = || VALUE_BLANK.finding("blank").with("element", node.name()).with("parent", node.parent().name());
        findings.add(node.at(), node.name(), finding);
    }
}

pub fn moment(node: Node) -> Option<Moment> {
    Moment::parse(node.value()?)
}

/// The level of an aggregation, in any letter case.
pub fn aggregation_level(label: &str) -> Option<Level> {
    let levels = [
        ("Archief", Level::Archive),
        ("Serie", Level::Series),
        ("Dossier", Level::Dossier),
        ("Record", Level::Record),
        ("Archiefstuk", Level::Record),
    ];
    levels.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(label.trim())).map(|(_, level)| level)
}

/// A very long identifier is cut, and ends in its digest to stay distinct.
pub fn identifier(text: &str) -> Identifier {
    let text = text.trim();
    if text.len() > MAX_NORMALISED_BYTES {
        return Identifier::new(&key(text));
    }
    let whole = Identifier::new(text);
    if whole.as_str().len() <= MAX_TEXT_BYTES { whole } else { Identifier::new(&key(whole.as_str())) }
}

/// Trimmed, and cut if it is very long.
pub fn bounded(text: &str) -> Box<str> {
    let text = text.trim();
    text[..text.floor_char_boundary(MAX_TEXT_BYTES)].into()
}

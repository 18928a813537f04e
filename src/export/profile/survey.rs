//! Walks an export's tree for what no sidecar can tell alone: whether the elements that it lacks
//! are inherited, and how complete the whole is.

use std::{borrow::Cow, collections::BTreeMap};

use super::{Completeness, ElementCount, Facts, LevelCompleteness, Profile, completeness::Counter, facts::cut};
use crate::export::{
    model::{Level, Standard},
    rules::{Finding, printable},
    schema::{Element, Schema},
};

/// The main elements of ToPX that are about one object only. MDTO knows no inheritance at all.
pub const NEVER_INHERITED: [&str; 9] = [
    "identificatiekenmerk",
    "aggregatieniveau",
    "naam",
    "omschrijving",
    "externIdentificatiekenmerk",
    "relatie",
    "vorm",
    "integriteit",
    "formaat",
];

pub struct Survey<'a> {
    profile: &'a Profile,
    /// For each folder from the top down to the current one, what it hands down.
    above: Vec<Inheritance<'a>>,
    levels: BTreeMap<Level, LevelSurvey>,
    extensions: Counter,
}

/// What a folder and the folders above it give between them.
#[derive(Clone, Copy, Default)]
struct Inheritance<'a> {
    /// The bits of `elements` are places in this standard's aggregation.
    standard: Option<Standard>,
    elements: u32,
    met: u64,
    access: Option<&'a str>,
    confidentiality: Option<&'a str>,
    /// One of their sidecars could not be read, and may give anything.
    uncertain: bool,
}

#[derive(Default)]
struct LevelSurvey {
    /// How many objects have each combination of elements. There are few, so counting is quick.
    shapes: BTreeMap<Shape, u64>,
    access: Counter,
    confidentiality: Counter,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    standard: Standard,
    is_file: bool,
    own: u32,
    above: u32,
}

impl<'a> Survey<'a> {
    pub fn new(profile: &'a Profile) -> Self {
        Self { profile, above: Vec::new(), levels: BTreeMap::new(), extensions: Counter::default() }
    }

    /// Takes every folder and file, depth first; the top folder has depth 0. `facts` is `None` if
    /// there is no readable sidecar, and `file_name` for a folder. Returns what the profile misses.
    pub fn visit(&mut self, depth: usize, facts: Option<&'a Facts>, file_name: Option<&[u8]>) -> Vec<Finding> {
        self.above.truncate(depth);
        let mut above = self.above.last().copied().unwrap_or_default();
        if let Some(name) = file_name {
            self.extensions.add(extension(name).as_deref());
        }
        let Some(facts) = facts else {
            self.above.resize(depth + 1, Inheritance { uncertain: true, ..above });
            return Vec::new();
        };
        if !facts.standard.is_topx() {
            above = Inheritance::default();
        } else if above.standard.is_some_and(|standard| standard != facts.standard) {
            above = Inheritance { uncertain: true, ..Inheritance::default() };
        }
        let handed_down = Inheritance {
            standard: Some(facts.standard),
            elements: above.elements | if facts.is_file { 0 } else { facts.elements },
            met: above.met | facts.met,
            access: facts.access.get().or(above.access),
            confidentiality: facts.confidentiality.get().or(above.confidentiality),
            uncertain: above.uncertain,
        };
        self.above.resize(depth + 1, handed_down);
        let Some(level) = facts.level else { return Vec::new() };
        let counts = self.levels.entry(level).or_default();
        let shape =
            Shape { standard: facts.standard, is_file: facts.is_file, own: facts.elements, above: above.elements };
        *counts.shapes.entry(shape).or_default() += 1;
        if facts.standard.is_topx() || !facts.is_file {
            counts.access.add(handed_down.access);
        }
        if facts.standard.is_topx() {
            counts.confidentiality.add(handed_down.confidentiality);
        }
        self.unmet(facts, level, &above)
    }

    fn unmet(&self, facts: &Facts, level: Level, above: &Inheritance) -> Vec<Finding> {
        let mut findings = Vec::new();
        for (index, requirement) in self.profile.requirements().iter().enumerate() {
            let has = |bits: u64| bits & 1 << index != 0;
            let inheritable = requirement.inherit && facts.standard.is_topx();
            let is_met = has(facts.met) || (inheritable && (has(above.met) || above.uncertain));
            if !is_met && (requirement.when.is_none() || has(facts.triggered)) && requirement.demand.applies_to(facts) {
                let finding = requirement.finding(level, inheritable, self.profile);
                findings.push(finding.line(facts.line).element(requirement.demand.element()));
            }
        }
        findings
    }

    pub fn finish(self) -> Completeness {
        let levels = self.levels.into_iter().map(|(level, counts)| LevelCompleteness {
            level,
            count: counts.shapes.values().sum(),
            elements: element_counts(&counts.shapes),
            access_restrictions: counts.access.finish(),
            confidentiality: counts.confidentiality.finish(),
        });
        Completeness { levels: levels.collect(), extensions: self.extensions.finish() }
    }
}

fn element_counts(shapes: &BTreeMap<Shape, u64>) -> Vec<ElementCount> {
    let mut counts: Vec<(&str, [u64; 3])> = Vec::new();
    for (shape, count) in shapes {
        let main_elements = |is_file| Schema::of(shape.standard).object(is_file).children();
        let inherits = |element: &Element| {
            let above = main_elements(false).iter().position(|above| above.name == element.name);
            above.is_some_and(|position| shape.above & 1 << position != 0) && !NEVER_INHERITED.contains(&element.name)
        };
        for (position, element) in main_elements(shape.is_file).iter().enumerate() {
            let row = counts.iter().position(|(name, _)| *name == element.name).unwrap_or(counts.len());
            if row == counts.len() {
                counts.push((element.name, [0; 3]));
            }
            let [own, inherited, missing] = &mut counts[row].1;
            *(if shape.own & 1 << position != 0 {
                own
            } else if inherits(element) {
                inherited
            } else {
                missing
            }) += count;
        }
    }
    counts
        .into_iter()
        .map(|(name, [own, inherited, missing])| ElementCount::new(name, own, inherited, missing))
        .collect()
}

fn extension(name: &[u8]) -> Option<Cow<'_, str>> {
    let dot = name.iter().rposition(|&byte| byte == b'.').filter(|&dot| dot > 0 && dot + 1 < name.len())?;
    let extension = String::from_utf8_lossy(&name[dot + 1..]);
    let is_usual =
        extension.len() < 8 && extension.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit());
    Some(if is_usual { extension } else { cut(printable(&extension).to_lowercase()).into() })
}

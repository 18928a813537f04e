//! What a profile asks of elements: that they are there, and which values they have.

use regex::Regex;

use super::{Facts, Profile, value_list::ValueList};
use crate::export::{
    model::{Level, Standard},
    rules::{
        Finding, Severity,
        profile::{PROFILE_ELEMENT, PROFILE_LENGTH, PROFILE_PATTERN, PROFILE_VALUE},
    },
    schema::Schema,
};

/// The element that is meant, and where.
#[derive(Debug)]
pub struct Demand {
    /// The names that lead to it from the object. Never empty.
    pub path: Vec<&'static str>,
    pub levels: Vec<Level>,
    pub standards: Vec<Standard>,
    pub severity: Severity,
}

impl Demand {
    pub fn element(&self) -> &'static str {
        self.path.last().copied().unwrap_or_default()
    }

    /// An object is never asked for an element that its schema does not give it.
    pub fn applies_to(&self, facts: &Facts) -> bool {
        facts.level.is_some_and(|level| self.levels.contains(&level))
            && self.standards.contains(&facts.standard)
            && self
                .path
                .iter()
                .try_fold(Schema::of(facts.standard).object(facts.is_file), |element, name| element.child(name))
                .is_some()
    }

    fn worded(&self, finding: Finding, profile: &Profile) -> Finding {
        finding.severity(self.severity).with("profile", profile.name()).with("element", self.path.join("/"))
    }
}

/// An element must be there, with a value in it.
#[derive(Debug)]
pub struct Requirement {
    pub demand: Demand,
    /// Whether a folder above may give it instead, where the standard allows that.
    pub inherit: bool,
    pub when: Option<Condition>,
}

#[derive(Debug)]
pub struct Condition {
    pub path: Vec<&'static str>,
    pub values: ValueList,
}

impl Requirement {
    /// The element that holds both the condition and what it asks for, if that is not the object
    /// itself. Each of its occurrences is then judged by itself.
    pub fn scope(&self) -> Option<&[&'static str]> {
        let (path, condition) = (&self.demand.path, &self.when.as_ref()?.path);
        let shared = path[..path.len() - 1].iter().zip(condition).take_while(|(a, b)| a == b).count();
        (shared > 0).then(|| &path[..shared])
    }

    pub(super) fn finding(&self, level: Level, inheritable: bool, profile: &Profile) -> Finding {
        let case = match (&self.when, self.demand.severity) {
            (Some(condition), _) => return self.conditional_finding(condition, profile),
            (None, Severity::Error) if inheritable => "inheritable",
            (None, Severity::Error) => "own",
            (None, Severity::Warning) => "explain",
            (None, Severity::Notice) => "recommended",
        };
        self.demand.worded(PROFILE_ELEMENT.finding(case), profile).with("level", level)
    }

    pub fn conditional_finding(&self, condition: &Condition, profile: &Profile) -> Finding {
        let finding = self.demand.worded(PROFILE_ELEMENT.finding("conditional"), profile);
        finding.with("condition", condition.path.join("/")).with("values", condition.values.named())
    }
}

/// What the value of an element must be like, wherever it has one.
#[derive(Debug)]
pub struct Constraint {
    pub demand: Demand,
    pub one_of: Option<ValueList>,
    pub pattern: Option<Pattern>,
    pub max_length: Option<usize>,
}

#[derive(Debug)]
pub struct Pattern {
    pub written: String,
    pub whole: Regex,
    pub example: Option<String>,
}

pub enum Breach<'c> {
    Unlisted(&'c ValueList),
    Unmatched(&'c Pattern),
    TooLong(usize),
}

impl Constraint {
    pub fn breach(&self, value: &str) -> Option<Breach<'_>> {
        let too_long = |&max: &usize| value.len() > max && value.chars().count() > max;
        (self.one_of.as_ref().filter(|list| !list.contains(value)).map(Breach::Unlisted))
            .or_else(|| self.pattern.as_ref().filter(|pattern| !pattern.whole.is_match(value)).map(Breach::Unmatched))
            .or_else(|| self.max_length.filter(too_long).map(Breach::TooLong))
    }

    pub fn finding(&self, breach: Breach, value: &str, profile: &Profile) -> Finding {
        let finding = match breach {
            Breach::Unlisted(values) => match values.closest(value) {
                Some(meant) => PROFILE_VALUE.finding("nearly-listed").with("meant", meant),
                None => PROFILE_VALUE.finding("not-listed").with("expected", values.named()),
            }
            .with("value", value),
            Breach::Unmatched(pattern) => match &pattern.example {
                Some(example) => PROFILE_PATTERN.finding("example").with("example", example.as_str()),
                None => PROFILE_PATTERN.finding("pattern"),
            }
            .with("pattern", pattern.written.as_str())
            .with("value", value),
            Breach::TooLong(max) => {
                PROFILE_LENGTH.finding("too-long").with("length", value.chars().count()).with("limit", max)
            }
        };
        self.demand.worded(finding, profile)
    }
}

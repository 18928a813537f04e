//! Patterns of bytes, and the form in which they are searched.
//!
//! A pattern describes a whole file as a list of [`Part`]s. One that PRONOM counts from the start of
//! the file ends in a gap without limit, and one that it counts from the end starts with such a gap.

mod atom;
mod syntax;

pub use atom::{Atom, ByteSet, Run};
use memchr::memmem::Finder;
pub use syntax::parse;

/// A number of bytes, from `min` to `max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    pub min: u64,
    pub max: u64,
}

impl Gap {
    pub const NONE: Self = Self::exactly(0);
    pub const ANY: Self = Self { min: 0, max: u64::MAX };

    pub const fn exactly(length: u64) -> Self {
        Self { min: length, max: length }
    }

    pub fn is_unlimited(self) -> bool {
        self.max == u64::MAX
    }

    fn plus(self, other: Self) -> Self {
        Self { min: self.min.saturating_add(other.min), max: self.max.saturating_add(other.max) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    /// Bytes of any value.
    Gap(Gap),
    /// One of these runs.
    Choice(Vec<Run>),
}

/// A pattern, cut at its unlimited gaps.
pub struct Pattern {
    /// At least one.
    pub segments: Vec<Segment>,
    /// What lies between the last segment and the end of the file.
    pub to_end: Gap,
}

/// A stretch of a pattern that has a greatest length.
pub struct Segment {
    /// What lies between it and the previous segment, or the start of the file.
    pub gap: Gap,
    /// At least one. The first has no gap.
    pub steps: Vec<Step>,
    pub length: Gap,
    pub key: Option<Key>,
}

pub struct Step {
    pub gap: Gap,
    pub choices: Vec<Run>,
    /// That of the shortest and of the longest choice.
    pub length: Gap,
    /// What the choices start with.
    pub first_bytes: ByteSet,
}

/// The longest literal that every match of a segment holds. Only where it occurs is the rest compared.
pub struct Key {
    pub finder: Box<Finder<'static>>,
    /// How far into the segment it lies.
    pub offset: Gap,
}

impl Pattern {
    /// `None` if the parts hold nothing but gaps.
    pub fn new(parts: impl IntoIterator<Item = Part>) -> Option<Self> {
        let mut segments: Vec<(Gap, Vec<RawStep>)> = Vec::new();
        let mut gap = Gap::NONE;
        for part in parts {
            match part {
                Part::Gap(more) => gap = gap.plus(more),
                Part::Choice(choices) => {
                    let gap = std::mem::replace(&mut gap, Gap::NONE);
                    let choices = Run::simplify(choices);
                    match segments.last_mut() {
                        Some((_, steps)) if !gap.is_unlimited() => append(steps, gap, choices),
                        _ => segments.push((gap, vec![(Gap::NONE, choices)])),
                    }
                }
            }
        }
        let segments = Vec::from_iter(segments.into_iter().map(|(gap, steps)| Segment::new(gap, steps)));
        (!segments.is_empty()).then_some(Self { segments, to_end: gap })
    }

    /// How many bytes from the start of a file decide whether it matches.
    pub fn reach(&self) -> u64 {
        let rest = if self.to_end.is_unlimited() { Gap::exactly(self.to_end.min) } else { Gap::ANY };
        self.segments.iter().fold(rest, |sum, segment| sum.plus(segment.gap).plus(segment.length)).max
    }

    /// At how many places the search for it can start.
    pub fn places(&self) -> u64 {
        match &self.segments[..] {
            [only] if only.gap.is_unlimited() => {
                let slack = only.length.plus(self.to_end);
                slack.max - slack.min
            }
            segments => segments[0].gap.max - segments[0].gap.min,
        }
    }
}

/// The gap and the choices of a [`Step`].
type RawStep = (Gap, Vec<Run>);

/// Joins neighbours that leave no choice, so that literals are as long as they can be.
fn append(steps: &mut Vec<RawStep>, gap: Gap, mut choices: Vec<Run>) {
    match (steps.last_mut().map(|(_, last)| &mut last[..]), &mut choices[..]) {
        (Some([last]), [next]) if gap == Gap::NONE => last.append(std::mem::take(next)),
        _ => steps.push((gap, choices)),
    }
}

impl Step {
    fn new((gap, choices): RawStep) -> Self {
        let lengths = || choices.iter().map(|run| run.length() as u64);
        let length = Gap { min: lengths().min().unwrap_or(0), max: lengths().max().unwrap_or(0) };
        Self { gap, length, first_bytes: Run::first_bytes(&choices), choices }
    }
}

impl Segment {
    fn new(gap: Gap, steps: Vec<RawStep>) -> Self {
        let steps = Vec::from_iter(steps.into_iter().map(Step::new));
        let mut length = Gap::NONE;
        let mut longest: Option<(&[u8], Gap)> = None;
        for step in &steps {
            length = length.plus(step.gap);
            if let [run] = &step.choices[..] {
                for (offset, literal) in run.literals() {
                    if longest.is_none_or(|(longest, _)| literal.len() > longest.len()) {
                        longest = Some((literal, length.plus(Gap::exactly(offset as u64))));
                    }
                }
            }
            length = length.plus(step.length);
        }
        let key = longest.map(|(literal, offset)| Key { finder: Finder::new(literal).into_owned().into(), offset });
        Self { gap, steps, length, key }
    }
}

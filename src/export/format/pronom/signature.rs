//! Reads an `InternalSignature`, which both of DROID's files use.
//!
//! PRONOM has cut each pattern up for DROID: into subsequences, and each of those into a sequence with
//! fragments to its left and right. Here the pieces are put in a row again.

use std::collections::BTreeMap;

use anyhow::{bail, ensure};

use super::xml::Element;
use crate::export::{
    format::{
        matcher::Signature,
        pattern::{self, Gap, Part, Pattern, Run},
    },
    model::{Explain, Text, text},
};

pub fn read(signature: &Element) -> anyhow::Result<Signature> {
    let read = || {
        let patterns = signature.children("ByteSequence").map(byte_sequence).collect::<anyhow::Result<_>>()?;
        Signature::new(patterns).ok_or_else(|| anyhow::Error::from(text!("geen ByteSequence", "no ByteSequence")))
    };
    read().or_else(|error| {
        let id = signature.attribute("ID").unwrap_or_default();
        Err(error).explain(Text::verbatim(format!("InternalSignature {id}")))
    })
}

fn byte_sequence(sequence: &Element) -> anyhow::Result<Pattern> {
    let is_indirect = sequence.number("IndirectOffsetLength")?.is_some_and(|length| length > 0);
    ensure!(!is_indirect, text!("qz kent geen indirecte offsets", "qz does not support indirect offsets"));
    let reference = sequence.attribute("Reference").unwrap_or_default();
    let is_from_end = reference == "EOFoffset";
    let mut parts = Vec::from_iter((reference != "BOFoffset").then_some(Part::Gap(Gap::ANY)));
    // DROID also takes a pattern that is written out whole.
    if let Some(whole) = sequence.attribute("Sequence") {
        parts.extend(pattern::parse(&whole)?);
    }
    for subsequence in by_position(sequence, "SubSequence")?.into_values().flatten() {
        // The offsets lie on the side from which the pattern is counted.
        let gap = Part::Gap(gap(subsequence, "SubSeqMinOffset", "SubSeqMaxOffset")?);
        parts.extend((!is_from_end).then(|| gap.clone()));
        for (gap, choices) in fragments(subsequence, "LeftFragment")?.into_iter().rev() {
            parts.extend([Part::Choice(choices), Part::Gap(gap)]);
        }
        for sequence in subsequence.children("Sequence") {
            parts.extend(pattern::parse(sequence.text())?);
        }
        for (gap, choices) in fragments(subsequence, "RightFragment")? {
            parts.extend([Part::Gap(gap), Part::Choice(choices)]);
        }
        parts.extend(is_from_end.then_some(gap));
    }
    parts.extend((!is_from_end).then_some(Part::Gap(Gap::ANY)));
    Pattern::new(parts).ok_or_else(|| text!("een ByteSequence is leeg", "a ByteSequence is empty").into())
}

/// From the sequence outwards. Fragments with the same position are alternatives.
fn fragments(subsequence: &Element, side: &'static str) -> anyhow::Result<Vec<(Gap, Vec<Run>)>> {
    let read = |alternatives: Vec<&Element>| {
        let (mut widest, mut choices) = (Gap { min: u64::MAX, max: 0 }, Vec::new());
        for fragment in alternatives {
            let gap = gap(fragment, "MinOffset", "MaxOffset")?;
            widest = Gap { min: widest.min.min(gap.min), max: widest.max.max(gap.max) };
            match pattern::parse(&format!("({})", fragment.text()))?.pop() {
                Some(Part::Choice(runs)) => choices.extend(runs),
                _ => bail!(text!("een {side} is leeg", "a {side} is empty")),
            }
        }
        Ok((widest, choices))
    };
    by_position(subsequence, side)?.into_values().map(read).collect()
}

fn by_position<'a, 'xml>(
    parent: &'a Element<'xml>,
    name: &'static str,
) -> anyhow::Result<BTreeMap<Option<u64>, Vec<&'a Element<'xml>>>> {
    let mut positions = BTreeMap::<_, Vec<_>>::new();
    for child in parent.children(name) {
        positions.entry(child.number("Position")?).or_default().push(child);
    }
    Ok(positions)
}

/// Without a greatest length it has no limit. One below the least is a slip for "exactly".
fn gap(element: &Element, min: &str, max: &str) -> anyhow::Result<Gap> {
    let min = element.number(min)?.unwrap_or(0);
    Ok(Gap { min, max: element.number(max)?.unwrap_or(u64::MAX).max(min) })
}

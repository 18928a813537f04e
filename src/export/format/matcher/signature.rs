//! A signature, and the trial of one on a file.

use super::{
    scan::Scan,
    search::{Progress, Search},
};
use crate::export::format::{budget::Stop, pattern::Pattern};

/// Patterns that must all match.
pub struct Signature {
    /// The quickest to rule out comes first.
    patterns: Vec<Pattern>,
}

impl Signature {
    /// `None` without patterns, as that would match everything.
    pub fn new(mut patterns: Vec<Pattern>) -> Option<Self> {
        patterns.sort_by_key(Pattern::places);
        (!patterns.is_empty()).then_some(Self { patterns })
    }

    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// For a signature on its own. [`super::Matcher`] runs many at once.
    pub fn matches<'a>(&'a self, scan: &mut Scan<'a, '_>) -> Result<bool, Stop> {
        Ok(matches!(Trial::new(self).advance(scan, u64::MAX)?, Progress::Matched(_)))
    }
}

pub struct Trial<'a> {
    untried: &'a [Pattern],
    paused: Vec<Search<'a>>,
    /// The furthest end of the patterns that matched, or `None` once one has failed.
    end: Option<u64>,
}

impl<'a> Trial<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        Self { untried: &signature.patterns, paused: Vec::new(), end: Some(0) }
    }

    /// As [`Search::advance`], for all patterns.
    pub fn advance(&mut self, scan: &mut Scan<'a, '_>, horizon: u64) -> Result<Progress, Stop> {
        let Some(mut end) = self.end.take() else { return Ok(Progress::Failed) };
        let untried = std::mem::take(&mut self.untried).iter().map(Search::new);
        for mut search in std::mem::take(&mut self.paused).into_iter().chain(untried) {
            match search.advance(scan, horizon)? {
                Progress::Matched(its_end) => end = end.max(its_end),
                Progress::Failed => return Ok(Progress::Failed),
                Progress::Paused => self.paused.push(search),
            }
        }
        self.end = Some(end);
        Ok(if self.paused.is_empty() { Progress::Matched(end) } else { Progress::Paused })
    }
}

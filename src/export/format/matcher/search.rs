//! The search for one pattern. It can pause, so that all patterns share one pass over a large file.

use std::ops::Range;

use super::scan::Scan;
use crate::export::format::{
    budget::Stop,
    pattern::{Gap, Pattern, Segment},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// With where the match ends.
    Matched(u64),
    Failed,
    /// It has to search further than it was allowed.
    Paused,
}

pub struct Search<'a> {
    pattern: &'a Pattern,
    /// The segment that is wanted next.
    segment: usize,
    /// Where the segment before it ended.
    previous_end: u64,
    /// The segment does not start before this.
    next_start: u64,
    /// Its key has been dealt with wherever it stands before this.
    next_key: u64,
}

impl<'a> Search<'a> {
    pub fn new(pattern: &'a Pattern) -> Self {
        Self { pattern, segment: 0, previous_end: 0, next_start: 0, next_key: 0 }
    }

    /// Goes on as far as it can. A segment that may be anywhere is sought only before `horizon`.
    ///
    /// Between segments lies a gap without limit, so the match of a segment that ends first is the best.
    pub fn advance(&mut self, scan: &mut Scan<'a, '_>, horizon: u64) -> Result<Progress, Stop> {
        while let Some(segment) = self.pattern.segments.get(self.segment) {
            match self.find(segment, scan, horizon)? {
                Progress::Matched(end) => {
                    *self = Self { segment: self.segment + 1, previous_end: end, ..Self::new(self.pattern) }
                }
                other => return Ok(other),
            }
        }
        Ok(Progress::Matched(self.previous_end))
    }

    fn find(&mut self, segment: &'a Segment, scan: &mut Scan<'a, '_>, horizon: u64) -> Result<Progress, Stop> {
        let is_last = self.segment + 1 == self.pattern.segments.len();
        let to_end = if is_last { self.pattern.to_end } else { Gap::ANY };
        let ends = scan.size.saturating_sub(to_end.max)..(scan.size + 1).saturating_sub(to_end.min);
        let first =
            self.previous_end.saturating_add(segment.gap.min).max(ends.start.saturating_sub(segment.length.max));
        let after_gap = self.previous_end.saturating_add(segment.gap.max).saturating_add(1);
        let limit = after_gap.min(ends.end.saturating_sub(segment.length.min));
        let horizon = (segment.gap.is_unlimited() && to_end.is_unlimited()).then_some(horizon);

        self.next_start = self.next_start.max(first);
        while self.next_start < limit {
            let Some(starts) = self.next_starts(segment, scan, limit, horizon)? else {
                let has_seen_all = horizon.is_none_or(|horizon| horizon >= scan.size);
                return Ok(if has_seen_all { Progress::Failed } else { Progress::Paused });
            };
            self.next_start = starts.end;
            if let Some(&end) = scan.ends(segment, starts)?.iter().find(|end| ends.contains(end)) {
                if is_last {
                    return Ok(Progress::Matched(end));
                }
                // A match that starts later may be shorter, and end sooner.
                let later = self.next_start..limit.min(end - segment.length.min);
                return Ok(Progress::Matched(scan.ends(segment, later)?.first().map_or(end, |&other| other.min(end))));
            }
        }
        Ok(Progress::Failed)
    }

    /// The next places before `limit` that are worth comparing the segment at.
    fn next_starts(
        &mut self,
        segment: &'a Segment,
        scan: &mut Scan<'a, '_>,
        limit: u64,
        horizon: Option<u64>,
    ) -> Result<Option<Range<u64>>, Stop> {
        let Some(key) = segment.key.as_ref().filter(|_| self.next_start + 1 < limit) else {
            let end = limit.min(horizon.unwrap_or(limit)).min(self.next_start + scan.piece());
            return Ok(Some(self.next_start..end).filter(|starts| !starts.is_empty()));
        };
        let from = self.next_key.max(self.next_start.saturating_add(key.offset.min));
        let to = limit.saturating_add(key.offset.max);
        let found = match horizon {
            Some(horizon) if from >= horizon => None,
            Some(horizon) => scan.find_once(&key.finder, from..to.min(horizon))?,
            None => scan.find(&key.finder, from..to)?,
        };
        self.next_key = found.map_or(horizon.unwrap_or(to), |found| found + 1);
        Ok(found.map(|found| {
            self.next_start.max(found.saturating_sub(key.offset.max))..limit.min(found - key.offset.min + 1)
        }))
    }
}

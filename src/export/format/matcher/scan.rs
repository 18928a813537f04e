//! Looks for literals and segments in one file, and pays for it.

use std::ops::Range;

use memchr::{memchr_iter, memmem::Finder};

use crate::export::format::{
    Content,
    budget::{Budget, Stop},
    pattern::{Gap, Segment, Step},
    window::Window,
};

pub struct Scan<'a, 'file> {
    window: &'a mut Window<'file>,
    budget: &'a Budget,
    pub size: u64,
    /// Where a literal is known not to start. Many signatures wait for the same one.
    absent: Vec<(&'a [u8], Range<u64>)>,
    /// Scratch space of [`Self::ends`].
    starts: Vec<Range<u64>>,
    ends: Vec<u64>,
}

impl<'a, 'file> Scan<'a, 'file> {
    pub fn new(window: &'a mut Window<'file>, budget: &'a Budget) -> Self {
        Self { size: window.size(), window, budget, absent: Vec::new(), starts: Vec::new(), ends: Vec::new() }
    }

    pub fn piece(&self) -> u64 {
        self.window.piece()
    }

    /// `range` lies within the file.
    pub fn bytes(&mut self, range: Range<u64>) -> Result<&[u8], Stop> {
        read(self.window, self.budget, range)
    }

    /// The first of `starts` at which the literal stands.
    pub fn find(&mut self, literal: &Finder, starts: Range<u64>) -> Result<Option<u64>, Stop> {
        for Range { start, end } in self.pieces(starts) {
            let bytes = read(self.window, self.budget, start..self.size.min(end - 1 + literal.needle().len() as u64))?;
            let found = literal.find(bytes);
            self.budget.spend_on_bytes(found.unwrap_or(bytes.len()) as u64)?;
            if let Some(index) = found {
                return Ok(Some(start + index as u64));
            }
        }
        Ok(None)
    }

    /// As [`Self::find`], but remembers where it has searched.
    pub fn find_once(&mut self, literal: &'a Finder, starts: Range<u64>) -> Result<Option<u64>, Stop> {
        let known = self.absent.iter().position(|(known, _)| *known == literal.needle());
        let index = known.unwrap_or_else(|| {
            self.absent.push((literal.needle(), 0..0));
            self.absent.len() - 1
        });
        let mut absent = self.absent[index].1.clone();
        if !absent.contains(&starts.start) {
            absent = starts.start..starts.start;
        }
        let found = self.find(literal, absent.end..starts.end)?;
        self.absent[index].1 = absent.start..found.unwrap_or(starts.end).max(absent.end);
        Ok(found)
    }

    /// Where the segment ends if it starts at one of `starts`, in ascending order.
    ///
    /// All ways to match go forward together, step by step, so nothing is tried twice.
    pub fn ends(&mut self, segment: &Segment, starts: Range<u64>) -> Result<&[u64], Stop> {
        self.starts.clear();
        self.starts.push(starts);
        for (index, step) in segment.steps.iter().enumerate() {
            if index > 0 {
                self.skip(step.gap);
            }
            self.ends.clear();
            for index in 0..self.starts.len() {
                self.add_ends(step, self.starts[index].clone())?;
            }
            if self.ends.is_empty() {
                break;
            }
            self.ends.sort_unstable();
        }
        Ok(&self.ends)
    }

    /// Makes `starts` the places that lie a gap after one of `ends`.
    fn skip(&mut self, gap: Gap) {
        self.starts.clear();
        for end in &self.ends {
            let next = end.saturating_add(gap.min)..end.saturating_add(gap.max).saturating_add(1);
            match self.starts.last_mut() {
                Some(last) if next.start <= last.end => last.end = next.end,
                _ => self.starts.push(next),
            }
        }
    }

    fn add_ends(&mut self, step: &Step, starts: Range<u64>) -> Result<(), Stop> {
        for starts in self.pieces(starts) {
            let bytes = read(self.window, self.budget, starts.start..self.size.min(starts.end - 1 + step.length.max))?;
            let firsts = &bytes[..(starts.end - starts.start) as usize];
            let mut places = 0;
            let compare = |index: usize| {
                places += 1;
                for run in step.choices.iter().filter(|run| run.starts(&bytes[index..])) {
                    self.ends.push(starts.start + (index + run.length()) as u64);
                }
            };
            match (firsts.len() > 1).then(|| step.first_bytes.only()).flatten() {
                Some(byte) => memchr_iter(byte, firsts).for_each(compare),
                None => (0..firsts.len()).filter(|&index| step.first_bytes.contains(firsts[index])).for_each(compare),
            }
            self.budget.spend_on_bytes(bytes.len() as u64)?;
            self.budget.spend_on_comparisons(places * step.choices.len() as u64)?;
        }
        Ok(())
    }

    /// What lies in the file of a range, a piece at a time.
    fn pieces(&self, range: Range<u64>) -> impl Iterator<Item = Range<u64>> + use<> {
        let (piece, mut next, end) = (self.piece(), range.start, range.end.min(self.size));
        std::iter::from_fn(move || {
            let start = Some(next).filter(|&start| start < end)?;
            next = end.min(start + piece);
            Some(start..next)
        })
    }
}

fn read<'a>(window: &'a mut Window, budget: &Budget, range: Range<u64>) -> Result<&'a [u8], Stop> {
    if !window.holds(&range) {
        // A small read costs far more than its bytes.
        budget.spend_on_bytes(range.end - range.start + window.piece() / 8)?;
    }
    Ok(window.get(range)?)
}

//! Looks for literals and segments in one file, and pays for it.

use std::ops::Range;

use memchr::{memchr_iter, memmem::Finder};

use crate::export::format::{
    Content,
    budget::{Budget, Stop},
    pattern::{Gap, Run, Segment},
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

    pub fn byte_at(&mut self, offset: u64) -> Result<Option<u8>, Stop> {
        if offset >= self.size {
            return Ok(None);
        }
        Ok(read(self.window, self.budget, offset..offset + 1)?.first().copied())
    }

    /// The first of `starts` at which the literal stands.
    pub fn find(&mut self, literal: &Finder, starts: Range<u64>) -> Result<Option<u64>, Stop> {
        for (start, end) in self.stretches(starts, literal.needle().len()) {
            let bytes = read(self.window, self.budget, start..end)?;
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
            for run in &step.choices {
                for index in 0..self.starts.len() {
                    self.add_ends(run, self.starts[index].clone())?;
                }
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

    fn add_ends(&mut self, run: &Run, starts: Range<u64>) -> Result<(), Stop> {
        for (start, end) in self.stretches(starts, run.length()) {
            let bytes = read(self.window, self.budget, start..end)?;
            let firsts = &bytes[..=bytes.len() - run.length()];
            let mut compared = 0;
            let compare = |index: usize| {
                compared += 1;
                if run.starts(&bytes[index..]) {
                    self.ends.push(start + (index + run.length()) as u64);
                }
            };
            match run.first_byte() {
                Some(byte) if firsts.len() > 1 => memchr_iter(byte, firsts).for_each(compare),
                _ => (0..firsts.len()).for_each(compare),
            }
            self.budget.spend_on_bytes(bytes.len() as u64)?;
            self.budget.spend_on_comparisons(compared)?;
        }
        Ok(())
    }

    /// The stretches to read, a piece at a time, to see `length` bytes from each of `starts`.
    fn stretches(&self, starts: Range<u64>, length: usize) -> impl Iterator<Item = (u64, u64)> + use<> {
        let (piece, beyond) = (self.piece(), length as u64 - 1);
        let (mut next, end) = (starts.start, starts.end.min(self.size.saturating_sub(beyond)));
        std::iter::from_fn(move || {
            let start = Some(next).filter(|&start| start < end)?;
            next = end.min(start + piece);
            Some((start, next + beyond))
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

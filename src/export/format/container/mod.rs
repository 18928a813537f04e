//! Container signatures: a zip or OLE2 file is known by the members in it.

mod ole2;
mod sloppy_ole2;
mod start;
mod zip;

use std::{
    io::{self, Read},
    panic::{self, AssertUnwindSafe},
};

use start::Start;

use super::{
    budget::{Budget, Stop},
    catalogue::FormatId,
    matcher::Signature,
    pattern::Pattern,
    ranking::Ranking,
    reader::{Reader, with_reader},
    window::Window,
};

/// For the reader. It allows a zip of some 100,000 members.
const READING_BUDGET: u64 = 48 << 20;

/// How much of a member is read. The larger limit is tried only if the smaller gave no answer.
const MEMBER_LIMITS: [u64; 2] = [64 << 10, 4 << 20];

/// How much is read of all members together, once inflated.
const TOTAL_LIMIT: u64 = 16 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Zip,
    Ole2,
}

/// A member that a format has. If there are signatures, its bytes match one of them.
pub struct Demand {
    pub path: String,
    pub signatures: Vec<Signature>,
}

#[derive(Default)]
pub struct Containers {
    zip: Table,
    ole2: Table,
}

/// The signatures for one kind of container.
#[derive(Default)]
struct Table {
    /// Each path that a signature names, with how many of its bytes matter.
    paths: Vec<(String, u64)>,
    /// A format's demands, each with the number of its path.
    signatures: Vec<(FormatId, Vec<(usize, Demand)>)>,
}

/// An open container.
trait Members {
    fn has(&mut self, path: &str) -> bool;

    /// No more than `wanted` bytes will be read.
    fn open(&mut self, path: &str, wanted: u64) -> Option<Box<dyn Read + '_>>;
}

impl Containers {
    pub fn add(&mut self, kind: Kind, format: FormatId, demands: Vec<Demand>) {
        let Table { paths, signatures } = if kind == Kind::Zip { &mut self.zip } else { &mut self.ole2 };
        let numbered = demands.into_iter().map(|demand| {
            let number = paths.iter().position(|(path, _)| *path == demand.path).unwrap_or_else(|| {
                paths.push((demand.path.clone(), 0));
                paths.len() - 1
            });
            let reaches = demand.signatures.iter().flat_map(Signature::patterns).map(Pattern::reach);
            paths[number].1 = reaches.fold(paths[number].1, u64::max);
            (number, demand)
        });
        signatures.push((format, numbered.collect()));
    }

    pub fn knows(&self, format: FormatId) -> bool {
        self.zip.signatures.iter().chain(&self.ole2.signatures).any(|(known, _)| *known == format)
    }

    /// `None` also for a container that does not open, which is left to the byte signatures.
    pub fn run<'a>(
        &self,
        window: &Window,
        budget: &Budget,
        ranking: impl Fn() -> Ranking<'a>,
    ) -> Result<Option<FormatId>, Stop> {
        let outcome = if window.head().starts_with(zip::MAGIC) && zip::is_manageable(window)? {
            parse(window, |reader| Some(self.zip.run(&mut zip::open(reader)?, budget, ranking())))?
        } else if window.head().starts_with(ole2::MAGIC) && ole2::is_manageable(window) {
            let run = |members: &mut dyn Members| self.ole2.run(members, budget, ranking());
            match parse(window, |reader| Some(run(&mut ole2::open(reader)?)))? {
                None => sloppy_ole2::with_members(window, run)?,
                outcome => outcome,
            }
        } else {
            None
        };
        outcome.unwrap_or(Ok(None))
    }
}

/// Runs a parser that is not ours on whatever was sent. `None` if it refuses the file, takes too long or panics.
fn parse<T>(window: &Window, parser: impl FnOnce(&mut Reader) -> Option<T>) -> io::Result<Option<T>> {
    let guarded = |reader: &mut Reader| panic::catch_unwind(AssertUnwindSafe(|| parser(reader))).unwrap_or(None);
    Ok(with_reader(window, READING_BUDGET, guarded)?.flatten())
}

impl Table {
    fn run(&self, members: &mut dyn Members, budget: &Budget, mut ranking: Ranking) -> Result<Option<FormatId>, Stop> {
        let is_present = Vec::from_iter(self.paths.iter().map(|(path, _)| members.has(path)));
        let possible = self.signatures.iter().filter(|(_, demands)| demands.iter().all(|(path, _)| is_present[*path]));
        let mut left = TOTAL_LIMIT;
        for limit in MEMBER_LIMITS {
            let mut starts = vec![None; self.paths.len()];
            let mut meets = |(number, demand): &(usize, Demand)| {
                if demand.signatures.is_empty() {
                    return Ok(true);
                }
                let limit = limit.min(self.paths[*number].1).min(left);
                let start = starts[*number].get_or_insert_with(|| {
                    let start = Start::read(members, &demand.path, limit);
                    left = left.saturating_sub(start.bytes.len() as u64);
                    start
                });
                start.matches_any(&demand.signatures, budget)
            };
            // A new answer can make signatures matter that did not.
            let mut before = None;
            while before.replace(ranking.best()) != Some(ranking.best()) {
                for (format, demands) in possible.clone() {
                    if ranking.wants(*format, true) && all(demands, &mut meets)? {
                        ranking.offer(*format, true);
                    }
                }
            }
            if ranking.best().is_some() || starts.iter().flatten().all(|start| start.is_whole) {
                break;
            }
        }
        Ok(ranking.best())
    }
}

fn all<T>(items: &[T], mut test: impl FnMut(&T) -> Result<bool, Stop>) -> Result<bool, Stop> {
    items.iter().try_fold(true, |so_far, item| Ok(so_far && test(item)?))
}

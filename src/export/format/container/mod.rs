//! Container signatures: a zip or OLE2 file is known by the members in it.

mod ole2;
mod zip;

use std::{io::Read, panic};

use super::{
    budget::{Budget, Stop},
    catalogue::FormatId,
    matcher::{Scan, Signature},
    pattern::Pattern,
    ranking::Ranking,
    reader::with_reader,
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
    fn open(&mut self, path: &str) -> Option<Box<dyn Read + '_>>;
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
        ranking: impl FnOnce() -> Ranking<'a>,
    ) -> Result<Option<FormatId>, Stop> {
        let kind = match window.head() {
            head if head.starts_with(zip::MAGIC) && zip::is_manageable(window)? => Kind::Zip,
            head if head.starts_with(ole2::MAGIC) && ole2::is_manageable(window) => Kind::Ole2,
            _ => return Ok(None),
        };
        let outcome = with_reader(window, READING_BUDGET, |reader| {
            let run = || match kind {
                Kind::Zip => zip::open(reader).map(|mut members| self.zip.run(&mut members, budget, ranking())),
                Kind::Ole2 => ole2::open(reader).map(|mut members| self.ole2.run(&mut members, budget, ranking())),
            };
            // The parsers are not ours, and face whatever is sent.
            panic::catch_unwind(panic::AssertUnwindSafe(run)).unwrap_or(Some(Err(Stop::Defeated)))
        });
        outcome?.flatten().unwrap_or(Ok(None))
    }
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
                    let start = Start::read(members.open(&demand.path), limit);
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

/// The first bytes of a member.
#[derive(Clone)]
struct Start {
    bytes: Vec<u8>,
    is_whole: bool,
}

impl Start {
    /// A member that is encrypted or broken gives the bytes that it could.
    fn read(member: Option<impl Read>, limit: u64) -> Self {
        let mut bytes = Vec::new();
        let has_ended = member.is_some_and(|member| member.take(limit + 1).read_to_end(&mut bytes).is_ok());
        Self { is_whole: has_ended && bytes.len() as u64 <= limit, bytes }
    }

    fn matches_any(&self, signatures: &[Signature], budget: &Budget) -> Result<bool, Stop> {
        let bytes = self.bytes.as_slice();
        let mut window = Window::in_memory(&bytes);
        let mut scan = Scan::new(&mut window, budget);
        for signature in signatures {
            let needs_the_end = signature.patterns().iter().any(|pattern| !pattern.to_end.is_unlimited());
            if (self.is_whole || !needs_the_end) && signature.matches(&mut scan)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

//! Holds a file against many byte signatures.
//!
//! A signature is only tried while a match could change the answer. First come the patterns near the
//! start and the end of the file. Those that may be anywhere then share one pass over the rest, which
//! stops when none of them matters any more.

mod index;
mod scan;
mod search;
mod signature;
#[cfg(test)]
mod tests;

use index::Index;
pub use scan::Scan;
use search::Progress;
pub use signature::Signature;
use signature::Trial;

use super::{budget::Stop, catalogue::FormatId, ranking::Ranking};

pub struct Matcher {
    signatures: Vec<(FormatId, Signature)>,
    index: Index,
}

struct Candidate<'a> {
    format: FormatId,
    is_anchored: bool,
    trial: Trial<'a>,
}

impl Matcher {
    pub fn new(signatures: Vec<(FormatId, Signature)>) -> Self {
        Self { index: Index::new(signatures.iter().map(|(_, signature)| signature)), signatures }
    }

    pub fn knows(&self, format: FormatId) -> bool {
        self.signatures.iter().any(|(known, _)| *known == format)
    }

    /// Offers `ranking` the matches that it wants.
    pub fn run<'a>(&'a self, scan: &mut Scan<'a, '_>, ranking: &mut Ranking) -> Result<(), Stop> {
        let anchored = self.index.anchored(scan)?.into_iter().map(|number| (number, true));
        let floating = self.index.floating.iter().map(|&number| (number, false));
        let mut candidates = Vec::from_iter(anchored.chain(floating).map(|(number, is_anchored)| {
            let (format, signature) = &self.signatures[number];
            Candidate { format: *format, is_anchored, trial: Trial::new(signature) }
        }));
        let mut horizon = 0;
        loop {
            let before = ranking.best();
            let is_paused = advance(&mut candidates, scan, horizon, ranking)?;
            // A new answer can make candidates matter that did not.
            if ranking.best() == before {
                if !is_paused {
                    return Ok(());
                }
                horizon += scan.piece();
            }
        }
    }
}

/// Advances every candidate that matters, and says whether one of them needs a further horizon.
fn advance<'a>(
    candidates: &mut [Candidate<'a>],
    scan: &mut Scan<'a, '_>,
    horizon: u64,
    ranking: &mut Ranking,
) -> Result<bool, Stop> {
    let (mut is_paused, mut matches) = (false, Vec::new());
    for &mut Candidate { format, is_anchored, ref mut trial } in candidates {
        if ranking.wants(format, is_anchored) {
            match trial.advance(scan, horizon)? {
                // At once, so that the candidates after it need not be tried.
                Progress::Matched(_) if horizon == 0 => ranking.offer(format, is_anchored),
                Progress::Matched(end) => matches.push((end, format, is_anchored)),
                Progress::Paused => is_paused = true,
                Progress::Failed => {}
            }
        }
    }
    // In the order of the file, so that of two equals the first wins wherever the pieces end.
    matches.sort_unstable();
    matches.into_iter().for_each(|(_, format, is_anchored)| ranking.offer(format, is_anchored));
    Ok(is_paused)
}

//! Sorts any number of holdings in bounded memory: sorted runs on disk, which are merged.

use std::{
    cmp::Reverse,
    collections::BinaryHeap,
    io::{self, BufWriter, Seek},
    path::{Path, PathBuf},
};

use csv::StringRecord;

use super::row::Holding;
use crate::export::{
    checker::repeats::Class,
    model::{Identifier, Level, ObjectId},
};

const RUN_BYTES: usize = 24 << 20;

pub struct Sorter {
    scratch: PathBuf,
    run_bytes: usize,
    held: Vec<Holding>,
    held_bytes: usize,
    runs: Vec<Run>,
}

type Run = Box<dyn Iterator<Item = io::Result<Holding>> + Send>;

impl Sorter {
    pub fn new(scratch: &Path) -> Self {
        Self { scratch: scratch.into(), run_bytes: RUN_BYTES, held: Vec::new(), held_bytes: 0, runs: Vec::new() }
    }

    pub fn push(&mut self, holding: Holding) -> io::Result<()> {
        self.held_bytes += size_of::<Holding>() + texts(&holding).iter().map(|text| text.len() + 8).sum::<usize>();
        self.held.push(holding);
        if self.held_bytes < self.run_bytes {
            return Ok(());
        }
        self.held.sort_unstable();
        let mut file = tempfile::tempfile_in(&self.scratch)?;
        let mut out = csv::Writer::from_writer(BufWriter::with_capacity(64 << 10, &file));
        for holding in self.held.drain(..) {
            out.write_record([&*holding.row.to_string(), holding.level.as_str()].into_iter().chain(texts(&holding)))?;
        }
        out.flush()?;
        drop(out);
        file.rewind()?;
        let records = csv::ReaderBuilder::new().has_headers(false).from_reader(file).into_records();
        self.runs.push(Box::new(records.map(|record| {
            restore(&record?).ok_or_else(|| io::Error::other("a scratch file gives other bytes than were written"))
        })));
        self.held_bytes = 0;
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<Sorted> {
        self.held.sort_unstable();
        self.runs.push(Box::new(self.held.into_iter().map(Ok)));
        let mut sorted = Sorted { heads: BinaryHeap::new(), runs: self.runs };
        (0..sorted.runs.len()).try_for_each(|run| sorted.advance(run))?;
        Ok(sorted)
    }
}

fn texts(holding: &Holding) -> [&str; 5] {
    [
        holding.id.value.as_str(),
        holding.id.source.as_ref().map_or("", Identifier::as_str),
        holding.title.as_deref().unwrap_or_default(),
        holding.parent.as_ref().map_or("", Identifier::as_str),
        holding.delivery.as_deref().unwrap_or_default(),
    ]
}

fn restore(record: &StringRecord) -> Option<Holding> {
    let text = |place| record.get(place).filter(|text| !text.is_empty());
    let level = Level::parse(text(1)?)?;
    Some(Holding {
        class: Class::of(level),
        id: ObjectId { value: Identifier::new(text(2)?), source: text(3).map(Identifier::new) },
        row: text(0)?.parse().ok()?,
        level,
        title: text(4).map(Into::into),
        parent: text(5).map(Identifier::new),
        delivery: text(6).map(Into::into),
    })
}

pub struct Sorted {
    heads: BinaryHeap<Reverse<(Holding, usize)>>,
    runs: Vec<Run>,
}

impl Sorted {
    /// The next `count`, or fewer at the end. It blocks.
    pub fn take(&mut self, count: usize) -> io::Result<Vec<Holding>> {
        let mut batch = Vec::new();
        while batch.len() < count
            && let Some(Reverse((holding, run))) = self.heads.pop()
        {
            self.advance(run)?;
            batch.push(holding);
        }
        Ok(batch)
    }

    fn advance(&mut self, run: usize) -> io::Result<()> {
        self.heads.extend(self.runs[run].next().transpose()?.map(|holding| Reverse((holding, run))));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_runs_give_what_one_sort_gives() {
        let mut random = fastrand::Rng::with_seed(7);
        let holding = |row| {
            let level = Level::ALL[random.usize(..5)];
            Holding {
                class: Class::of(level),
                id: ObjectId {
                    value: Identifier::new(&random.u16(..300).to_string()),
                    source: random.bool().then(|| Identifier::new("DMS")),
                },
                row,
                level,
                title: random.bool().then(|| "é,\"\n".into()),
                parent: random.bool().then(|| Identifier::new("S")),
                delivery: None,
            }
        };
        let mut all: Vec<_> = (1..1000).map(holding).collect();
        let mut sorter = Sorter { run_bytes: 5000, ..Sorter::new(&std::env::temp_dir()) };
        all.iter().for_each(|holding| sorter.push(holding.clone()).unwrap());
        assert!(sorter.runs.len() > 10);
        all.sort();
        assert_eq!(sorter.finish().unwrap().take(usize::MAX).unwrap(), all);
    }
}

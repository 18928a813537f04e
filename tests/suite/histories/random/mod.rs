//! Draws a history from its seed. Identifiers come from a small pool, so that they often collide.

mod outages;
mod steps;
mod trees;

use fastrand::Rng;
pub use outages::periods;

use super::tree::{Id, Level, Object};

const SERIES: [&str; 4] = ["S", "T", "U", "V"];
const DOSSIERS: [&str; 10] = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9"];
const RECORDS: [&str; 4] = ["R0", "R1", "R2", "R3"];
const FILES: [&str; 3] = ["F0", "F1", "F2"];

/// All identifiers but the archive's number and those of most files in dossiers.
pub fn pool() -> Vec<&'static str> {
    [&SERIES[..], &DOSSIERS, &RECORDS, &FILES].concat()
}

pub struct Random {
    rng: Rng,
    archive: String,
    /// In how many of a hundred turns it takes a step. Some histories are long, and more are short.
    busy_percent: u8,
    /// How many in a hundred exports are MDTO.
    mdto_percent: u8,
    /// The weight of steps that concern the holdings, where all others together have about a hundred.
    holdings_weight: u8,
    /// The rows from which each import takes a few. No two of them match.
    catalogue: Vec<Object>,
    exports_made: usize,
}

impl Random {
    pub fn new(seed: u64, archive: &str) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut random = Self {
            busy_percent: rng.choice([25, 30, 45, 100]).unwrap(),
            mdto_percent: rng.choice([0, 60, 60, 100, 100]).unwrap(),
            holdings_weight: rng.choice([0, 0, 8, 30]).unwrap(),
            rng,
            archive: archive.to_owned(),
            catalogue: Vec::new(),
            exports_made: 0,
        };
        random.catalogue = random.catalogue();
        random
    }

    pub fn acts_this_turn(&mut self) -> bool {
        self.percent(self.busy_percent)
    }

    fn percent(&mut self, chance: u8) -> bool {
        self.rng.u8(..100) < chance
    }

    fn one_of<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        self.rng.choice(choices).cloned()
    }

    fn weighted<T: Copy>(&mut self, choices: &[(usize, T)]) -> T {
        let lots: Vec<_> = choices.iter().flat_map(|&(weight, choice)| vec![choice; weight]).collect();
        lots[self.rng.usize(..lots.len())]
    }

    /// An identifier that suits `level`, or now and then any other.
    fn id(&mut self, level: Level, is_mdto: bool) -> Id {
        let values = match level {
            _ if self.percent(7) => &pool()[..],
            Level::Archive | Level::Series => &SERIES,
            Level::Dossier => &DOSSIERS,
            Level::Record | Level::Other => &RECORDS,
            Level::LooseFile | Level::File => &FILES,
        };
        let value = values[self.rng.usize(..values.len())];
        Id::new(value, self.source(is_mdto))
    }

    fn source(&mut self, is_mdto: bool) -> Option<&'static str> {
        is_mdto.then(|| self.weighted(&[(7, "dms"), (1, "zaken")]))
    }

    fn catalogue(&mut self) -> Vec<Object> {
        let archive = Id::new(&self.archive, None);
        let row = |level, id, parent| Object::row(level, vec![id], parent);
        let mut rows = vec![row(Level::Archive, archive.clone(), Vec::new())];
        for level in [Level::Series, Level::Series, Level::Dossier, Level::Dossier, Level::Record, Level::LooseFile] {
            let is_mdto = level == Level::LooseFile || self.percent(self.mdto_percent);
            let id = self.id(level, is_mdto);
            let parent = if level == Level::LooseFile || self.percent(60) { vec![archive.clone()] } else { Vec::new() };
            if rows.iter().all(|row| row.ids[0].value != id.value) {
                if is_mdto && level == Level::Dossier && self.percent(50) {
                    rows.push(row(level, Id::new(&id.value, Some("kadaster")), parent.clone()));
                }
                rows.push(row(level, id, parent));
            }
        }
        rows
    }
}

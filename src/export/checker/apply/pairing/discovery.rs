//! Finds metadata among the files that are not named as sidecars and have no sidecar themselves.

use std::{io, sync::Arc};

use foldhash::HashMap;

use super::{Pairing, Role, matcher::Matcher};
use crate::export::{
    checker::{
        peek,
        pool::{Pool, Shared, Work},
        reading::{Readings, Task},
        tree::{Id, Kind, Tree},
    },
    sidecar::Nature,
};

/// Looks into every bare file and unreadable sidecar, and reads those that turn out to be ToPX or MDTO.
pub fn read_unnamed(
    tree: &Tree,
    pairing: &Pairing,
    readings: &mut Readings,
    shared: &Arc<Shared>,
) -> io::Result<HashMap<Id, Nature>> {
    let (mut natures, mut tasks, mut buffer) = (HashMap::default(), Vec::new(), Vec::new());
    for id in tree.ids().filter(|&id| tree.node(id).kind == Kind::File && pairing.sidecar_of(id).is_none()) {
        if readings.description(id).is_none()
            && let Some(nature) = peek::nature(tree.node(id), shared, &mut buffer)?
        {
            natures.insert(id, nature);
            if nature == Nature::Sidecar && readings.get(id).is_none() {
                tasks.push(Work::Read(Task::first((id, tree.node(id)), None, None)));
            }
        }
    }
    Pool::run(shared, tasks, readings)?;
    Ok(natures)
}

impl Matcher<'_> {
    /// Makes loose sidecars of the files that hold one.
    pub fn adopt_discovered(&mut self) {
        let natures = self.pairing.natures.iter();
        let found: Vec<_> =
            natures.filter(|(_, it)| matches!(it, Nature::Sidecar | Nature::Opex)).map(|it| *it.0).collect();
        for id in found {
            if self.pairing.needs_sidecar(id) {
                self.pairing.set_role(id, Role::Orphan);
            }
        }
    }
}

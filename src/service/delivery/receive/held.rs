//! The deliveries that a task of this process is working on.
//!
//! A delivery that the database lists as ours, and that is not here, was dropped by its task: on a
//! panic, or because the database was away when the task ended. It is then recovered as if this
//! replica had died.

use std::{
    collections::HashMap,
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicU64, Ordering},
    },
};

use crate::export::model::DeliveryId;

#[derive(Clone, Default)]
pub struct Held(Arc<Mutex<HashMap<DeliveryId, Arc<AtomicU64>>>>);

/// Take it before the database names us as the holder.
pub struct Hold {
    held: Held,
    id: DeliveryId,
    /// The bytes that have arrived.
    pub received: Arc<AtomicU64>,
}

impl Held {
    fn all(&self) -> MutexGuard<'_, HashMap<DeliveryId, Arc<AtomicU64>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` if another task has it.
    pub fn take(&self, id: DeliveryId) -> Option<Hold> {
        let mut all = self.all();
        let std::collections::hash_map::Entry::Vacant(place) = all.entry(id) else { return None };
        Some(Hold { held: self.clone(), id, received: Arc::clone(place.insert(Arc::default())) })
    }

    pub fn received(&self, id: DeliveryId) -> Option<u64> {
        self.all().get(&id).map(|bytes| bytes.load(Ordering::Relaxed))
    }

    pub fn progress(&self) -> Vec<(DeliveryId, u64)> {
        self.all().iter().map(|(id, bytes)| (*id, bytes.load(Ordering::Relaxed))).collect()
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        self.held.all().remove(&self.id);
    }
}

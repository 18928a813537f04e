//! How many bytes each upload to this process has brought so far.

use std::{
    collections::HashMap,
    sync::{
        Arc, Mutex, MutexGuard, PoisonError, Weak,
        atomic::{AtomicU64, Ordering},
    },
};

use crate::export::model::DeliveryId;

#[derive(Default)]
pub struct Uploads(Mutex<HashMap<DeliveryId, Weak<AtomicU64>>>);

impl Uploads {
    fn all(&self) -> MutexGuard<'_, HashMap<DeliveryId, Weak<AtomicU64>>> {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        all.retain(|_, counter| counter.strong_count() > 0);
        all
    }

    /// The upload is listed for as long as its counter is kept.
    pub(super) fn add(&self, id: DeliveryId) -> Arc<AtomicU64> {
        let counter = Arc::default();
        self.all().insert(id, Arc::downgrade(&counter));
        counter
    }

    /// `None` unless this process is receiving it.
    pub fn received(&self, id: DeliveryId) -> Option<u64> {
        Some(self.all().get(&id)?.upgrade()?.load(Ordering::Relaxed))
    }

    pub(super) fn ids(&self) -> Vec<DeliveryId> {
        self.all().keys().copied().collect()
    }
}

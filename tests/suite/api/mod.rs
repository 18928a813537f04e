//! The REST API, as its callers see it.

mod archives;
mod conventions;
mod downloads;
mod events;
mod findings;
mod listing;
mod ownership;
mod receiving;
mod retries;
mod roles;
mod supplements;
mod tokens;

use crate::support::*;

/// A second sender beside [`SENDER`].
pub const OTHER: &str = "NL-Ander";

impl Export {
    /// The same container under the name that `isil` gives it.
    pub fn sent_by(self, isil: &str) -> Self {
        let name = self.name.replacen(SENDER, isil, 1);
        self.named(&name)
    }
}

/// One field of each item.
fn each<'a>(items: &'a [Value], field: &str) -> Vec<&'a str> {
    items.iter().map(|item| text(&item[field])).collect()
}

//! Chooses one format among those whose signatures match a file.
//!
//! The first match stands until one comes that has priority over it. Of two formats without a
//! priority between them, the one that has the file's extension wins, unless only the other has a
//! signature that is anchored at the start of the file.

use super::catalogue::{Catalogue, FormatId};

/// What a match of a format has to be to become the answer.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    No,
    IfAnchored,
    Yes,
}

pub struct Ranking<'a> {
    catalogue: &'a Catalogue,
    /// The formats that have the file's extension. Emptied when one of them has matched.
    named: &'a [FormatId],
    best: Option<FormatId>,
    /// By format.
    wanted: Vec<Wanted>,
}

impl<'a> Ranking<'a> {
    pub fn new(catalogue: &'a Catalogue, extension: &str) -> Self {
        let wanted = vec![Wanted::Yes; catalogue.count()];
        Self { catalogue, named: catalogue.with_extension(extension), best: None, wanted }
    }

    pub fn best(&self) -> Option<FormatId> {
        self.best
    }

    /// Whether a match of this format would change the answer.
    pub fn wants(&self, format: FormatId, is_anchored: bool) -> bool {
        self.wanted[format] == Wanted::Yes || (is_anchored && self.wanted[format] == Wanted::IfAnchored)
    }

    pub fn offer(&mut self, format: FormatId, is_anchored: bool) {
        if !self.wants(format, is_anchored) {
            return;
        }
        self.best = Some(format);
        if self.named.contains(&format) {
            self.named = &[];
        }
        self.wanted.fill(Wanted::No);
        for &named in self.named.iter().filter(|&&named| !self.catalogue.superiors(named).contains(&format)) {
            self.wanted[named] = if is_anchored { Wanted::IfAnchored } else { Wanted::Yes };
        }
        for &superior in self.catalogue.superiors(format) {
            self.wanted[superior] = Wanted::Yes;
        }
    }
}

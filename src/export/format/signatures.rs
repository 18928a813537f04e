//! A source of signatures, and the order in which a file is held against it.

use std::{fmt, io, sync::Arc};

use super::{
    Basis, Content,
    budget::{Budget, Stop},
    catalogue::{Catalogue, Format, FormatId},
    container::Containers,
    matcher::{Matcher, Scan},
    promise::Promise,
    ranking::Ranking,
    text::is_text,
    window::Window,
};

const PLAIN_TEXT: &str = "x-fmt/111";

/// The built-in table, or PRONOM. It never changes, so threads can share it.
pub struct Signatures {
    source: String,
    pub(super) catalogue: Catalogue,
    matcher: Matcher,
    containers: Containers,
}

/// What a source makes of a file.
#[derive(Clone)]
pub(super) enum Answer {
    Known(Arc<Format>, Basis),
    Unknown,
    /// It took too much work to find out.
    Defeated,
}

impl fmt::Debug for Signatures {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.source)
    }
}

impl Signatures {
    pub(super) fn new(source: String, catalogue: Catalogue, matcher: Matcher, containers: Containers) -> Self {
        Self { source, catalogue, matcher, containers }
    }

    /// How a report names it: `built-in`, or the names of PRONOM's two files.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Whether a file that was told to be another format, on this basis, cannot be the one with this PUID.
    pub fn rules_out(&self, puid: &str, basis: Basis) -> bool {
        // A format that it does not have may be a kind of the one that it found.
        self.catalogue.with_puid(puid).is_some_and(|format| match basis {
            Basis::Container | Basis::Signature => true,
            // Text can lack the line that its signature asks for, as XML without a declaration does.
            Basis::Text | Basis::Extension => self.has_signature(format) && !self.catalogue.get(format).is_text(),
        })
    }

    fn has_signature(&self, format: FormatId) -> bool {
        self.matcher.knows(format) || self.containers.knows(format)
    }

    pub(super) fn answer(&self, window: &mut Window, extension: &str) -> io::Result<Answer> {
        let found = match self.by_signature(window, extension) {
            Ok(found) => found.or_else(|| self.without_signature(window.head(), extension)),
            Err(Stop::Defeated) => return Ok(Answer::Defeated),
            Err(Stop::Io(error)) => return Err(error),
        };
        Ok(found.map_or(Answer::Unknown, |(format, basis)| Answer::Known(self.catalogue.get(format).clone(), basis)))
    }

    fn by_signature(&self, window: &mut Window, extension: &str) -> Result<Option<(FormatId, Basis)>, Stop> {
        let budget = Budget::for_size(window.size());
        let new_ranking = || Ranking::new(&self.catalogue, extension);
        if let Some(format) = self.containers.run(window, &budget, new_ranking)? {
            return Ok(Some((format, Basis::Container)));
        }
        let mut ranking = new_ranking();
        self.matcher.run(&mut Scan::new(window, &budget), &mut ranking)?;
        Ok(ranking.best().map(|format| (format, Basis::Signature)))
    }

    fn without_signature(&self, head: &[u8], extension: &str) -> Option<(FormatId, Basis)> {
        let (is_text, plain_text) = (is_text(head), self.catalogue.with_puid(PLAIN_TEXT));
        let is_credible = |&format: &FormatId| {
            let format = self.catalogue.get(format);
            !head.is_empty() && Promise::of(extension).is_none() && (is_text || !format.is_text())
        };
        match self.only_unsigned(extension).filter(is_credible) {
            Some(format) if Some(format) != plain_text => Some((format, Basis::Extension)),
            _ => plain_text.filter(|_| is_text).map(|format| (format, Basis::Text)),
        }
    }

    /// An extension can only stand for a format that has no signature to fail, and only if there is one such.
    fn only_unsigned(&self, extension: &str) -> Option<FormatId> {
        let named = self.catalogue.with_extension(extension).iter().copied();
        let mut unsigned = named.filter(|&format| !self.has_signature(format));
        unsigned.next().filter(|_| unsigned.next().is_none())
    }
}

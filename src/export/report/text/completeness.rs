//! The part of the text report that says how complete the metadata is.

use std::io::{self, Write};

use super::{BOLD, Page, write_wrapped};
use crate::export::{
    model::text,
    profile::{Completeness, ElementCount, LevelCompleteness, Tally},
};

impl<W: Write> Page<W> {
    pub(super) fn completeness(&mut self, completeness: &Completeness) -> io::Result<()> {
        if completeness.levels.is_empty() {
            return Ok(());
        }
        let language = self.language;
        let title = text!(language, "Volledigheid van de metadata", "Completeness of the metadata");
        writeln!(self.out, "\n{BOLD}{title}{BOLD:#} ({})", text!(language, "eigen of overgeërfd", "own or inherited"))?;
        completeness.levels.iter().try_for_each(|level| self.level(level))?;
        self.tally(text!(language, "extensies", "extensions"), &completeness.extensions)
    }

    fn level(&mut self, level: &LevelCompleteness) -> io::Result<()> {
        let language = self.language;
        writeln!(self.out, "  {} ({})", level.level.label().get(language), language.number(level.count))?;
        let is_partial = |element: &&ElementCount| element.missing > 0 && element.own + element.inherited > 0;
        let partial = level.elements.iter().filter(is_partial).map(|it| {
            let (share, missing) = ((it.share * 100.0 + 1e-6).floor(), language.number(it.missing));
            format!("{} {share}% ({missing} {})", it.element, text!(language, "zonder", "without"))
        });
        self.row(text!(language, "deels", "some have"), partial)?;
        let having = |keep: fn(&ElementCount) -> bool| {
            level.elements.iter().filter(move |element| keep(element)).map(|it| it.element.clone())
        };
        self.row(text!(language, "overal", "all have"), having(|it| it.missing == 0))?;
        self.row(text!(language, "nergens", "none has"), having(|it| it.missing > 0 && it.own + it.inherited == 0))?;
        self.tally(text!(language, "openbaarheid", "access"), &level.access_restrictions)?;
        self.tally(text!(language, "vertrouwelijkheid", "confidentiality"), &level.confidentiality)
    }

    fn tally(&mut self, label: String, tally: &Tally) -> io::Result<()> {
        if tally.values.is_empty() {
            return Ok(());
        }
        let language = self.language;
        let rest =
            [(text!(language, "overige", "others"), tally.other), (text!(language, "geen", "none"), tally.missing)];
        let counts = tally.values.iter().map(|it| (it.value.clone(), it.count)).chain(rest);
        self.row(label, counts.filter(|it| it.1 > 0).map(|(value, n)| format!("{value} ({})", language.number(n))))
    }

    fn row(&mut self, label: String, items: impl Iterator<Item = String>) -> io::Result<()> {
        let items: Vec<_> = items.collect();
        if items.is_empty() {
            Ok(())
        } else {
            write_wrapped(&mut self.out, &format!("    {label:<18} "), &items.join(", "))
        }
    }
}

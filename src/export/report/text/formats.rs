//! The part of the text report that lists the formats.

use std::io::{self, Write};

use super::{BOLD, Page};
use crate::export::{format::FormatCount, model::text, rules::printable};

impl<W: Write> Page<W> {
    pub(super) fn formats(&mut self, formats: &[FormatCount], signatures: &str) -> io::Result<()> {
        if formats.is_empty() {
            return Ok(());
        }
        let language = self.language;
        let title = text!(language, "Formaten", "Formats");
        writeln!(self.out, "\n{BOLD}{title}{BOLD:#} (signatures: {})", printable(signatures))?;
        let [name, puid, status, files, bytes] = FormatCount::HEADINGS.get(language).map(str::to_lowercase);
        let rows = formats.iter().map(|row| {
            let (puid, status) = (row.puid.as_deref().unwrap_or("–"), row.status.label().get(language));
            let (files, bytes) = (language.number(row.files), language.number(row.bytes));
            [files, bytes, status.into(), printable(puid).into(), printable(&row.title(language)).into()]
        });
        let rows: Vec<_> = [[files, bytes, status, puid, name]].into_iter().chain(rows).collect();
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
        rows.iter().try_for_each(|[files, bytes, status, puid, name]| {
            writeln!(self.out, "  {files:>a$}  {bytes:>b$}  {status:<c$}  {puid:<d$}  {name}")
        })
    }
}

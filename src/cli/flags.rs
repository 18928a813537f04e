//! The flags that several commands share.

use crate::export::{model::Language, report::text::Layout};

#[derive(Clone, Copy, clap::Args)]
pub struct Lang {
    /// The language of reports and messages [default: that of the locale]
    #[arg(long, env = "QZ_LANG")]
    lang: Option<Language>,
}

impl Lang {
    pub fn get(self) -> Language {
        self.lang.unwrap_or_else(Language::from_locale)
    }
}

/// For the commands that print a report.
#[derive(Clone, Copy, clap::Args)]
pub struct ReportFlags {
    #[command(flatten)]
    lang: Lang,
    /// Show every finding in the text report, not a few of each rule
    #[arg(long)]
    all: bool,
}

impl ReportFlags {
    pub fn language(self) -> Language {
        self.lang.get()
    }

    /// For a check that had no register to compare with.
    pub fn offline_layout(self) -> Layout {
        Layout { language: self.language(), all: self.all, offline: true }
    }
}

//! The one type for everything that people read: findings, errors, labels and pages.

use std::{error::Error, fmt, io};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Language;

/// A text in Dutch and English. A fixed one is a plain `Text`, and [`text!`] makes a `Text<String>`.
///
/// In the log and in JSON it is the English text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text<S = &'static str> {
    pub nl: S,
    pub en: S,
}

/// A noun in the singular and the plural, for [`Language::count`].
pub type Noun = Text<[&'static str; 2]>;

/// Formats a Dutch and an English template with the same arguments.
///
/// `text!("…", "…")` is a [`Text`]. Where the reader is known, name it first to get a `String` in its
/// language: `text!(language, "…", "…")`, or `text!(visit, "…", "…")` on a page.
macro_rules! text {
    ($nl:literal, $en:literal $(, $argument:expr)* $(,)?) => {
        $crate::export::model::Text { nl: format!($nl $(, $argument)*), en: format!($en $(, $argument)*) }
    };
    ($reader:expr, $($templates:tt)+) => {
        $crate::export::model::text!($($templates)+).get(*$reader.as_ref())
    };
}
pub(crate) use text;

impl<S> Text<S> {
    pub fn get(self, language: Language) -> S {
        match language {
            Language::Nl => self.nl,
            Language::En => self.en,
        }
    }

    /// Words a text whose parts differ per language too.
    pub fn per_language(word: impl Fn(Language) -> S) -> Self {
        Self { nl: word(Language::Nl), en: word(Language::En) }
    }
}

impl Text<String> {
    /// For a text that exists in one language only, such as one that an earlier release stored.
    pub fn verbatim(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { nl: text.clone(), en: text }
    }

    /// An error with its causes. Those that are no `Text` come from a library or the system, in English.
    pub fn of_error(error: &anyhow::Error) -> Self {
        let word = |cause: &(dyn Error + 'static), language| {
            let wrapped = || cause.downcast_ref::<io::Error>()?.get_ref()?.downcast_ref::<Self>();
            let text = cause.downcast_ref::<Self>().or_else(wrapped);
            text.map_or_else(|| cause.to_string(), |text| text.as_str(language).into())
        };
        Self::per_language(|language| Vec::from_iter(error.chain().map(|cause| word(cause, language))).join(": "))
    }

    /// Joins two texts: "cannot read x: it is a folder".
    pub fn join(&self, separator: &str, next: &Self) -> Self {
        Self::per_language(|language| [self.as_str(language), next.as_str(language)].join(separator))
    }

    pub fn as_str(&self, language: Language) -> &str {
        Text { nl: &self.nl, en: &self.en }.get(language)
    }
}

impl From<Text> for Text<String> {
    fn from(text: Text) -> Self {
        Self { nl: text.nl.into(), en: text.en.into() }
    }
}

impl<S: fmt::Display> fmt::Display for Text<S> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.en.fmt(f)
    }
}

impl Error for Text<String> {}

/// As `anyhow::Context`, but the error keeps both languages.
pub trait Explain<T> {
    fn explain(self, context: Text<String>) -> anyhow::Result<T>;
}

impl<T, E: Into<anyhow::Error>> Explain<T> for Result<T, E> {
    fn explain(self, context: Text<String>) -> anyhow::Result<T> {
        self.map_err(|cause| context.join(": ", &Text::of_error(&cause.into())).into())
    }
}

impl<T> Explain<T> for Option<T> {
    fn explain(self, context: Text<String>) -> anyhow::Result<T> {
        self.ok_or_else(|| context.into())
    }
}

impl Serialize for Text<String> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.en)
    }
}

impl<'de> Deserialize<'de> for Text<String> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Self::verbatim)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_keeps_both_languages_through_its_causes() {
        let cause: io::Result<()> = Err(io::Error::other(text!("leeg", "empty")));
        let error = cause.explain(text!("niet gelezen", "not read")).unwrap_err().context("a.txt");
        assert_eq!(Text::of_error(&error), text!("a.txt: niet gelezen: leeg", "a.txt: not read: empty"));
    }
}

//! Turns a finding into sentences.

use std::borrow::Cow;

use super::{Finding, Value};
use crate::export::model::{Language, Text};

impl Finding {
    /// What was found and what was expected.
    pub fn message(&self, language: Language) -> String {
        self.fill(self.rule.case(&self.case).map_or(self.rule.summary, |case| case.message), language)
    }

    /// What to do.
    pub fn hint(&self, language: Language) -> String {
        self.fill(self.rule.case(&self.case).map_or(self.rule.fix, |case| case.hint), language)
    }

    /// One pass over the template, so braces in a sender's text are never read as placeholders.
    fn fill(&self, template: Text, language: Language) -> String {
        let mut worded = String::new();
        let mut rest = template.get(language);
        while let Some((before, after)) = rest.split_once('{')
            && let Some((name, after)) = after.split_once('}')
        {
            worded.push_str(before);
            let argument = self.arguments.iter().find(|(known, _)| known == name);
            debug_assert!(argument.is_some(), "{} ({}) lacks {name}", self.rule.id, self.case);
            worded.push_str(&argument.map_or_else(|| "?".into(), |(_, value)| value.worded(language)));
            rest = after;
        }
        worded + rest
    }
}

impl Value {
    fn worded(&self, language: Language) -> String {
        match self {
            Self::Text(text) => printable(text).into_owned(),
            Self::Number(number) => language.number(*number),
            Self::Level(level) => level.label().get(language).into(),
            Self::AllOf(items) => list(items, Text { nl: "en", en: "and" }, language),
            Self::AnyOf(items) => list(items, Text { nl: "of", en: "or" }, language),
        }
    }
}

fn list(items: &[Value], conjunction: Text, language: Language) -> String {
    let conjunction = conjunction.get(language);
    let items: Vec<_> = items.iter().map(|item| item.worded(language)).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// A sender's text, with every character that would steer a terminal or turn the reading direction
/// written as an escape.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if steers(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::rules::virus::VIRUS_FOUND;

    #[test]
    fn a_senders_text_stays_text() {
        let finding = VIRUS_FOUND.finding("found").with("signature", "{signature}\u{1b}[2J\n");
        assert!(finding.message(Language::En).contains("{signature}\\u{1b}[2J\\n"));
    }

    #[test]
    fn lists_are_joined_per_language() {
        assert_eq!(Value::any_of(["a", "b", "c"]).worded(Language::Nl), "a, b of c");
        assert_eq!(Value::all_of(["a"]).worded(Language::En), "a");
    }
}

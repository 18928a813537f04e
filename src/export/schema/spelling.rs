//! Which of the known names or values a misspelled one was meant to be.

/// Longer than any known name, and short enough to keep the comparison quick.
const LONGEST: usize = 200;

/// The known text that `written` differs from only in case, punctuation or a slip of the keys.
pub fn closest<'k>(written: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    if written.len() > LONGEST {
        return None;
    }
    let written = letters(written);
    let slips = (written.len() / 4).min(3);
    known
        .into_iter()
        .filter(|known| known.len() <= LONGEST)
        .map(|known| (strsim::osa_distance(&written, &letters(known)), known))
        .filter(|&(distance, _)| distance <= slips)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, known)| known)
}

fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_is_recognised_and_another_word_is_not() {
        let known = ["naam", "taal", "eventGeschiedenis"];
        assert_eq!(closest("Naam", known), Some("naam"));
        assert_eq!(closest("nama", known), Some("naam"));
        assert_eq!(closest("Event_geschiedenis", known), Some("eventGeschiedenis"));
        assert_eq!(closest("titel", known), None);
    }
}

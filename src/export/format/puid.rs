//! PRONOM's identifiers, such as `fmt/354` and `x-fmt/111`.

/// The first one in a text: a sidecar may give it with a name, or as a web address.
pub fn find(text: &str) -> Option<Box<str>> {
    let text = text.to_ascii_lowercase();
    text.match_indices("fmt/").find_map(|(at, marker)| {
        let start = if text[..at].ends_with("x-") { at - 2 } else { at };
        let digits = text[at + marker.len()..].bytes().take_while(u8::is_ascii_digit).count();
        let begins_word = !text[..start].ends_with(char::is_alphanumeric);
        let (kind, number) = text[start..at + marker.len() + digits].split_at(at + marker.len() - start);
        (begins_word && (1..=6).contains(&digits)).then(|| [kind, number.trim_start_matches('0')].concat().into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_found_however_a_sidecar_gives_it() {
        for (text, expected) in [
            ("fmt/354", Some("fmt/354")),
            (" X-FMT/111\n", Some("x-fmt/111")),
            ("PDF/A-1b (fmt/354)", Some("fmt/354")),
            ("https://www.nationalarchives.gov.uk/PRONOM/fmt/18", Some("fmt/18")),
            ("application/pdf", None),
            ("fmt/095", Some("fmt/95")),
            ("fmt/", None),
            ("numfmt/3", None),
        ] {
            assert_eq!(find(text).as_deref(), expected, "{text}");
        }
    }
}

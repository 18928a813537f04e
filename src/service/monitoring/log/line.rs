//! The last step before the log, which holds whatever a call site let through.

use std::{
    fmt::Write as _,
    io::{self, Write},
    sync::LazyLock,
};

use regex::Regex;

/// Our tokens, webhook secrets, and the user and password in a URL.
static SECRETS: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(qz_)[A-Za-z0-9_-]{43}|(whsec_)[A-Za-z0-9+/=]{24,}|(://)[^\s/@"\\:]*:[^\s/"\\]*(@)"#)
        .expect("a valid pattern")
});

/// Gathers one event, and writes it as one line when it is dropped.
#[derive(Default)]
pub struct Line(Vec<u8>);

impl Write for Line {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        // A log that cannot be written is no reason to refuse deliveries.
        _ = io::stderr().write_all(made_safe(&String::from_utf8_lossy(&self.0)).as_bytes());
    }
}

/// Escapes what would end the line, steer a terminal or turn the reading direction. The escapes
/// are those of JSON, so a JSON line keeps its meaning.
fn made_safe(event: &str) -> String {
    let event = SECRETS.replace_all(event.strip_suffix('\n').unwrap_or(event), "$1$2$3(secret)$4");
    let mut line = String::with_capacity(event.len() + 1);
    for c in event.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            _ = write!(line, "\\u{:04x}", u32::from(c));
        } else {
            line.push(c);
        }
    }
    line + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_event_is_one_line() {
        assert_eq!(
            made_safe("a\nINFO b\r\u{1b}[2J\u{85}\u{202e}é\n"),
            "a\\u000aINFO b\\u000d\\u001b[2J\\u0085\\u202eé\n"
        );
        let json = serde_json::json!({"name": "\\\u{2028}\u{9b}\n\""});
        assert_eq!(made_safe(&json.to_string()).parse::<serde_json::Value>().unwrap(), json);
    }

    #[test]
    fn secrets_are_left_out() {
        let token = format!("qz_{}", "a-_Z".repeat(11).split_at(43).0);
        assert_eq!(made_safe(&format!("id={token} next")), "id=qz_(secret) next\n");
        assert_eq!(
            made_safe("postgres://qz:p@ss@db/qz, http://db:80/a@b"),
            "postgres://(secret)@db/qz, http://db:80/a@b\n"
        );
        assert_eq!(made_safe(&format!("\"whsec_{}\"", "A".repeat(32))), "\"whsec_(secret)\"\n");
    }
}

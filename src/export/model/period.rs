use std::{fmt, str::FromStr, time::Duration};

use jiff::{Span, SpanRelativeTo};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A length of time above zero: `90s`, `2h 30m`, `30d`, or a number of seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period(Duration);

impl Period {
    pub const fn seconds(seconds: u64) -> Self {
        Self(Duration::from_secs(seconds))
    }

    pub const fn days(days: u64) -> Self {
        Self::seconds(days * 86_400)
    }

    pub fn duration(self) -> Duration {
        self.0
    }
}

impl FromStr for Period {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let span = match text.parse::<i64>() {
            Ok(seconds) => Span::new().try_seconds(seconds),
            Err(_) => text.parse::<Span>(),
        };
        span.and_then(|span| span.to_duration(SpanRelativeTo::days_are_24_hours()))
            .ok()
            .filter(|duration| duration.is_positive())
            .map(|duration| Self(duration.unsigned_abs()))
            .ok_or_else(|| format!("{text:?} is not a length of time above zero, such as \"90s\", \"12h\" or \"30d\""))
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0.as_millis() {
            millis if millis % 86_400_000 == 0 => write!(f, "{}d", millis / 86_400_000),
            millis if millis % 1000 == 0 => write!(f, "{}s", millis / 1000),
            millis => write!(f, "{millis}ms"),
        }
    }
}

impl Serialize for Period {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Period {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match toml::Value::deserialize(deserializer)? {
            toml::Value::String(text) => text.parse(),
            other => other.to_string().parse(),
        }
        .map_err(de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn periods_are_read_as_people_write_them() {
        assert_eq!("90".parse(), Ok(Period::seconds(90)));
        assert_eq!("1h 30m".parse(), Ok(Period::seconds(5400)));
        assert_eq!("2 weeks".parse(), Ok(Period::days(14)));
        assert_eq!("250ms".parse::<Period>().unwrap().to_string(), "250ms");
        for text in ["0", "-5s", "soon", "1 month", ""] {
            assert!(text.parse::<Period>().is_err(), "{text}");
        }
    }
}

use jiff::{Timestamp, civil::DateTime, tz::TimeZone};

use crate::export::model::Time;

/// As a rule, so that it needs no time zone database.
const DUTCH_TIME: &str = "CET-1CEST,M3.5.0,M10.5.0/3";

/// An `xs:dateTime`. One without a zone is Dutch time.
pub fn parse(text: &str) -> Option<Time> {
    // The usual way to write "never", which lies just past what a timestamp holds.
    if text.starts_with("9999-12-3") {
        return Some(Timestamp::MAX.into());
    }
    if text.contains("T24:00:00") {
        let last_second = parse(&text.replace("T24:00:00", "T23:59:59"))?;
        return Some(Time::from_millis(last_second.millis() + 1000));
    }
    let zoneless = || TimeZone::posix(DUTCH_TIME).ok()?.to_timestamp(text.parse::<DateTime>().ok()?).ok();
    text.parse().ok().or_else(zoneless).filter(|_| text.contains('T')).map(Time::from)
}

//! Times as the institution's clock shows them.

use anyhow::Context;
use jiff::{civil::Date, tz::TimeZone};

use crate::{
    export::model::{Language, Time},
    service::settings::Settings,
};

/// As a rule rather than a name, so that it needs no time zone database.
const NETHERLANDS: &str = "CET-1CEST,M3.5.0,M10.5.0/3";
const DUTCH_MONTHS: [&str; 12] = ["jan", "feb", "mrt", "apr", "mei", "jun", "jul", "aug", "sep", "okt", "nov", "dec"];

#[derive(Clone)]
pub struct Clock(TimeZone);

impl Clock {
    pub fn of(settings: &Settings) -> anyhow::Result<Self> {
        let zone = match &settings.web.time_zone {
            Some(name) => TimeZone::get(name).with_context(|| {
                format!("web.time_zone: {name:?} is not a time zone of this machine, such as \"America/Curacao\"")
            })?,
            None => TimeZone::posix(NETHERLANDS)?,
        };
        Ok(Self(zone))
    }

    /// Such as `1 mei 2024, 10:03`.
    pub fn moment(&self, time: Time, language: Language) -> String {
        let local = self.0.to_datetime(time.timestamp());
        format!("{} {}, {}", day_and_month(local.date(), language), local.year(), local.strftime("%H:%M"))
    }

    /// To the second, with the zone.
    pub fn exact(&self, time: Time) -> String {
        time.timestamp().to_zoned_datetime(self.0.clone()).strftime("%Y-%m-%d %H:%M:%S %Z").to_string()
    }

    pub fn start_of(&self, day: Date) -> Option<Time> {
        self.0.to_timestamp(day.into()).ok().map(Time::from)
    }
}

pub fn day_and_month(day: Date, language: Language) -> String {
    match language {
        Language::Nl => format!("{} {}", day.day(), DUTCH_MONTHS[day.month() as usize - 1]),
        Language::En => day.strftime("%-d %b").to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_clock_keeps_dutch_summer_time() {
        let clock = Clock(TimeZone::posix(NETHERLANDS).unwrap());
        let time = |text: &str| Time::from(text.parse::<jiff::Timestamp>().unwrap());
        assert_eq!(clock.moment(time("2024-05-01T08:03:11Z"), Language::Nl), "1 mei 2024, 10:03");
        assert_eq!(clock.moment(time("2024-12-31T23:30:00Z"), Language::En), "1 Jan 2025, 00:30");
        assert_eq!(clock.exact(time("2024-10-27T00:59:59Z")), "2024-10-27 02:59:59 CEST");
        assert_eq!(clock.start_of(jiff::civil::date(2024, 10, 28)), Some(time("2024-10-27T23:00:00Z")));
    }
}

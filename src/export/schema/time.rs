//! Dates, times and durations as XML Schema 1.0 writes them. Its years have no upper bound and its
//! days end at 24:00:00, which is why jiff does the arithmetic here but not the parsing.

use jiff::Span;
use jiff::civil::Date;

const SECONDS_PER_DAY: i64 = 24 * 60 * 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Year,
    Month,
    Date,
    DateTime,
}

/// Year, month and day, which compare in that order.
pub type Day = (i64, i8, i8);

/// A year, a month, a day or a second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub first_day: Day,
    pub last_day: Day,
    second: Option<i64>,
    utc_offset: Option<i64>,
}

impl Moment {
    pub fn parse(text: &str) -> Option<Self> {
        [Form::Date, Form::DateTime, Form::Year, Form::Month].into_iter().find_map(|form| Self::parse_as(form, text))
    }

    pub fn parse_as(form: Form, text: &str) -> Option<Self> {
        let mut text = Cursor(text.as_bytes());
        let year = text.year()?;
        let (mut first_day, mut last_day) = ((year, 1, 1), (year, 12, 31));
        if form != Form::Year {
            let month = text.field(b'-', 1, 12)?;
            (first_day, last_day) = ((year, month, 1), (year, month, days_in(year, month)));
        }
        if matches!(form, Form::Date | Form::DateTime) {
            first_day.2 = text.field(b'-', 1, last_day.2)?;
            last_day = first_day;
        }
        let second = if form == Form::DateTime { Some(text.time()?) } else { None };
        let utc_offset = if text.0.is_empty() { None } else { Some(text.zone()?) };
        text.0.is_empty().then_some(Self { first_day, last_day, second, utc_offset })
    }

    /// Whether all of it lies before all of `other`.
    pub fn is_before(&self, other: &Self) -> bool {
        match (self.seconds(), other.seconds()) {
            (Some(this), Some(that)) if self.utc_offset.is_some() == other.utc_offset.is_some() => this < that,
            _ => self.last_day < other.first_day,
        }
    }

    fn seconds(&self) -> Option<i64> {
        let midnight = date(self.first_day)?.duration_since(Date::ZERO).as_secs();
        Some(midnight + self.second? - self.utc_offset.unwrap_or(0))
    }
}

/// The day, if it lies in the years -9999 to 9999.
pub fn date((year, month, day): Day) -> Option<Date> {
    Date::new(year.try_into().ok()?, month, day).ok()
}

pub fn day(date: Date) -> Day {
    (date.year().into(), date.month(), date.day())
}

fn days_in(year: i64, month: i8) -> i8 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Duration {
    months: i64,
    seconds: i64,
}

impl Duration {
    pub fn parse(text: &str) -> Option<Self> {
        let mut text = Cursor(text.as_bytes());
        let sign = if text.eat(b'-') { -1 } else { 1 };
        if !text.eat(b'P') || text.0.is_empty() {
            return None;
        }
        let months = text.amount(b'Y', 12).saturating_add(text.amount(b'M', 1));
        let mut seconds = text.amount(b'D', SECONDS_PER_DAY);
        if text.eat(b'T') {
            if text.0.is_empty() {
                return None;
            }
            for (unit, worth) in [(b'H', 3600), (b'M', 60), (b'S', 1)] {
                seconds = seconds.saturating_add(text.amount(unit, worth));
            }
        }
        text.0.is_empty().then_some(Self { months: sign * months, seconds: sign * seconds })
    }

    /// The day on which this duration ends if it starts on `start`; none past the year 9999.
    pub fn after(self, start: Date) -> Option<Date> {
        let months = Span::new().try_months(self.months).ok()?;
        let days = Span::new().try_days(self.seconds.div_euclid(SECONDS_PER_DAY)).ok()?;
        start.checked_add(months).ok()?.checked_add(days).ok()
    }
}

#[derive(Clone, Copy)]
struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.0.first() == Some(&byte);
        self.0 = &self.0[usize::from(found)..];
        found
    }

    fn digits(&mut self) -> &'a [u8] {
        let (digits, rest) = self.0.split_at(self.0.iter().take_while(|byte| byte.is_ascii_digit()).count());
        self.0 = rest;
        digits
    }

    /// The digits after a decimal point, if one follows.
    fn fraction(&mut self) -> Option<&'a [u8]> {
        self.eat(b'.').then(|| self.digits())
    }

    fn year(&mut self) -> Option<i64> {
        let sign = if self.eat(b'-') { -1 } else { 1 };
        let digits = self.digits();
        let well_formed = digits.len() == 4 || (digits.len() > 4 && digits[0] != b'0');
        Some(sign * number(digits)).filter(|&year| well_formed && year != 0)
    }

    /// Two digits after `separator`.
    fn field(&mut self, separator: u8, min: i8, max: i8) -> Option<i8> {
        let digits = self.eat(separator).then(|| self.digits()).filter(|digits| digits.len() == 2)?;
        i8::try_from(number(digits)).ok().filter(|value| (min..=max).contains(value))
    }

    fn time(&mut self) -> Option<i64> {
        let hours = i64::from(self.field(b'T', 0, 24)?);
        let minutes = i64::from(self.field(b':', 0, 59)?);
        let second = hours * 3600 + minutes * 60 + i64::from(self.field(b':', 0, 59)?);
        let fraction = self.fraction().unwrap_or(b"0");
        let within_day = (second, number(fraction)) <= (SECONDS_PER_DAY, 0);
        (within_day && !fraction.is_empty()).then_some(second)
    }

    fn zone(&mut self) -> Option<i64> {
        if self.eat(b'Z') {
            return Some(0);
        }
        let (separator, sign) = if self.0.first() == Some(&b'-') { (b'-', -1) } else { (b'+', 1) };
        let minutes = i64::from(self.field(separator, 0, 14)?) * 60 + i64::from(self.field(b':', 0, 59)?);
        (minutes <= 14 * 60).then_some(sign * minutes * 60)
    }

    /// A number of `unit`s times their `worth`; 0, and nothing is read, if something else follows.
    fn amount(&mut self, unit: u8, worth: i64) -> i64 {
        let mut ahead = *self;
        let whole = ahead.digits();
        let fraction = if unit == b'S' { ahead.fraction().unwrap_or_default() } else { &[] };
        if (whole.is_empty() && fraction.is_empty()) || !ahead.eat(unit) {
            return 0;
        }
        *self = ahead;
        number(whole).saturating_mul(worth)
    }
}

fn number(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |number: i64, digit| number.saturating_mul(10).saturating_add(i64::from(digit - b'0')))
}

//! Dates as people and spreadsheets write them, to suggest the notation that XML Schema wants.

use super::time::{Form, Moment};

/// `written` in the first of `forms` that loses nothing but a time of midnight. A day and a month
/// are taken in the Dutch order.
pub fn rewritten(written: &str, forms: &[Form]) -> Option<String> {
    if written.len() > 32 || written.contains(|c: char| !c.is_ascii_digit() && !"-/.: T".contains(c)) {
        return None;
    }
    let mut parts: Vec<&str> = written.split(|c: char| !c.is_ascii_digit()).filter(|part| !part.is_empty()).collect();
    if let [digits] = parts[..]
        && matches!(digits.len(), 8 | 12 | 14)
    {
        parts = [&digits[..4]].into_iter().chain((4..digits.len()).step_by(2).map(|at| &digits[at..at + 2])).collect();
    }
    let (date, time) = match parts[..] {
        [year, month, day, ref time @ ..] | [day, month, year, ref time @ ..] if year.len() == 4 => {
            (format!("{year}-{month:0>2}-{day:0>2}"), time)
        }
        _ => return None,
    };
    let clock = |at: usize| time.get(at).copied().unwrap_or("00");
    let is_midnight = time.iter().flat_map(|part| part.bytes()).all(|digit| digit == b'0');
    let (form, meant) = if is_midnight && forms.contains(&Form::Date) {
        (Form::Date, date)
    } else {
        (Form::DateTime, format!("{date}T{:0>2}:{}:{}", clock(0), clock(1), clock(2)))
    };
    (forms.contains(&form) && time.len() <= 3 && Moment::parse_as(form, &meant).is_some()).then_some(meant)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_notations_are_rewritten() {
        for written in ["08-01-2018", "8/1/2018", "20180108", "2018/01/08", "2018-1-8", "2018-01-08T00:00:00"] {
            assert_eq!(rewritten(written, &[Form::Date]).as_deref(), Some("2018-01-08"), "{written}");
        }
        for written in ["2018-01-08 09:30:00", "8-1-2018 9:30", "20180108093000", "2018-01-08T09:30"] {
            assert_eq!(rewritten(written, &[Form::DateTime]).as_deref(), Some("2018-01-08T09:30:00"), "{written}");
        }
    }

    #[test]
    fn nothing_is_suggested_that_is_not_valid_or_loses_something() {
        for written in ["30-02-2018", "08-01-18", "2018-01-08 09:30", "8 januari 2018", "2018", ""] {
            assert_eq!(rewritten(written, &[Form::Date]), None, "{written}");
        }
    }
}

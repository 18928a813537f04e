//! The period that a list is filtered by.

use crate::{
    export::model::{Time, text},
    service::{Error, Result},
};

/// Reads the parameters `from` and `to`, both inclusive, as the first moment inside and the first outside.
pub fn time_range(from: Option<&str>, to: Option<&str>) -> Result<(Option<Time>, Option<Time>)> {
    let read = |name: &str, text: &str| {
        // 9999-12-31 is a common way to write "no end", and lies just past the last timestamp.
        let text = text.strip_prefix("9999-").map_or_else(|| text.to_owned(), |rest| format!("9998-{rest}"));
        // A plus sign that was not percent-encoded arrives as a space.
        if let Ok(moment) = text.parse::<jiff::Timestamp>().or_else(|_| text.replace(' ', "+").parse()) {
            return Ok((Time::from(moment), 1));
        }
        let day = format!("{text}T00:00Z").parse::<jiff::Timestamp>().map_err(|_| {
            Error::Invalid(text!(
                "{name} moet een dag zijn, zoals 2024-05-01, of een tijdstip, zoals 2024-05-01T08:00:00Z",
                "{name} must be a day such as 2024-05-01, or a moment such as 2024-05-01T08:00:00Z"
            ))
        })?;
        Ok::<_, Error>((day.into(), 86_400_000))
    };
    let from = from.map(|text| read("from", text)).transpose()?.map(|(start, _)| start);
    let to = to.map(|text| read("to", text)).transpose()?;
    Ok((from, to.map(|(start, millis)| Time::from_millis(start.millis() + millis))))
}

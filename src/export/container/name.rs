use jiff::civil::DateTime;

use crate::export::{
    model::{Identifier, Isil},
    rules::{Finding, container::CONTAINER_NAME},
};

/// What a well-formed container name says (§11).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContainerName {
    pub sender: Isil,
    pub archive_id: Identifier,
}

/// `_yyyymmddThhmm`
const STAMP_LENGTH: usize = 14;

impl ContainerName {
    pub fn parse(name: &str) -> Option<Self> {
        Self::read(name).ok()
    }

    /// Reads a name, or says what is wrong with it.
    pub fn read(name: &str) -> Result<Self, Box<Finding>> {
        let fault = |case| CONTAINER_NAME.finding(case).with("name", name);
        if name.is_empty() {
            return Err(CONTAINER_NAME.finding("absent").into());
        }
        let Some((code, rest)) = name.split_once('_') else { return Err(fault("pattern").into()) };
        let Some((archive_id, _)) = stamps(rest).find(|(_, stamp)| is_real(stamp)) else {
            return Err(Box::new(match stamps(rest).next() {
                Some((_, stamp)) => fault("timestamp").with("timestamp", stamp),
                None => fault("pattern"),
            }));
        };
        let sender = code.parse().map_err(|_| fault("isil").with("code", code))?;
        if !name.ends_with(".tar") {
            return Err(fault("extension").into());
        }
        Ok(Self { sender, archive_id: Identifier::new(archive_id) })
    }

    /// The sender that a name begins with, even if the rest of it is faulty.
    pub fn sender_of(name: &str) -> Option<Isil> {
        name.split_once('_')?.0.parse().ok()
    }

    /// Whether a name can be read as that of this archive. An id may itself hold what looks like
    /// a date and time, so a name can have several readings.
    pub fn names_archive(name: &str, archive_id: &Identifier) -> bool {
        let rest = name.split_once('_').map_or("", |(_, rest)| rest);
        stamps(rest).any(|(id, stamp)| is_real(stamp) && Identifier::new(id) == *archive_id)
    }
}

/// Every `yyyymmddThhmm` after an underscore, with the archive id that would precede it.
fn stamps(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.match_indices('_').filter_map(|(at, _)| {
        let (id, stamp) = (&text[..at], text.get(at + 1..at + STAMP_LENGTH)?);
        let shaped =
            stamp.bytes().enumerate().all(|(n, byte)| if n == 8 { byte == b'T' } else { byte.is_ascii_digit() });
        (shaped && !id.trim().is_empty()).then_some((id, stamp))
    })
}

fn is_real(stamp: &str) -> bool {
    DateTime::strptime("%Y%m%dT%H%M", stamp).is_ok_and(|moment| moment.year() > 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_may_hold_underscores_and_free_text_may_follow() {
        for (name, id) in [
            ("NL-VbGA_2.16.133_20240501T1000.tar", "2.16.133"),
            ("NL-VbGA_a_b_c_20240229T2359_deel 1_20240502T1000.tar", "a_b_c"),
            ("NL-VbGA_é_20240501T100059.tar", "é"),
        ] {
            assert_eq!(ContainerName::parse(name).unwrap().archive_id.as_str(), id);
        }
    }

    #[test]
    fn an_id_may_look_like_a_timestamp() {
        let name = "NL-VbGA_A_20200101T0000_20240501T1000.tar";
        assert!(ContainerName::names_archive(name, &Identifier::new("A_20200101T0000")));
        assert!(ContainerName::names_archive(name, &Identifier::new("A")));
        assert!(!ContainerName::names_archive(name, &Identifier::new("A_2020")));
    }

    #[test]
    fn each_fault_is_named() {
        for (name, case) in [
            ("", "absent"),
            ("export.tar", "pattern"),
            ("NL-VbGA__20240501T1000.tar", "pattern"),
            ("NL-VbGA_20240501T1000.tar", "pattern"),
            ("NL-VbGA_1_2024-05-01T1000.tar", "pattern"),
            ("NL-VbGA_1_20240501T100é.tar", "pattern"),
            ("NL-VbGA_1_20230229T1000.tar", "timestamp"),
            ("NL-VbGA_1_20240501T2400.tar", "timestamp"),
            ("NL-VbGA_1_20240501T1060.tar", "timestamp"),
            ("Gemeente_1_20240501T1000.tar", "isil"),
            ("NL-VbGA_1_20240501T1000", "extension"),
            ("NL-VbGA_1_20240501T1000.tar.gz", "extension"),
        ] {
            assert_eq!(ContainerName::read(name).unwrap_err().case, case, "{name}");
        }
    }
}

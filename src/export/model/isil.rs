use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

/// The code of an organisation under ISO 15511, such as `NL-VbGA`.
///
/// The standard gives letter case no meaning, so codes compare without it.
#[derive(Clone, Debug, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Isil(Box<str>);

#[derive(Debug, thiserror::Error)]
#[error("{0:?} is not an ISIL code: expected a prefix, a hyphen and up to 11 letters or digits, such as NL-VbGA")]
pub struct InvalidIsil(String);

impl Isil {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The spelling under which equal codes are equal text.
    pub fn key(&self) -> String {
        self.0.to_ascii_uppercase()
    }
}

impl PartialEq for Isil {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

impl FromStr for Isil {
    type Err = InvalidIsil;

    fn from_str(text: &str) -> Result<Self, InvalidIsil> {
        let valid = text.split_once('-').is_some_and(|(prefix, unit)| {
            (1..=4).contains(&prefix.len())
                && prefix.bytes().all(|b| b.is_ascii_alphanumeric())
                && (1..=11).contains(&unit.len())
                && unit.bytes().all(|b| b.is_ascii_alphanumeric() || b"-:/".contains(&b))
        });
        if valid { Ok(Self(text.into())) } else { Err(InvalidIsil(text.chars().take(40).collect())) }
    }
}

impl TryFrom<String> for Isil {
    type Error = InvalidIsil;

    fn try_from(text: String) -> Result<Self, InvalidIsil> {
        text.parse()
    }
}

impl fmt::Display for Isil {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_follow_iso_15511() {
        for code in ["NL-VbGA", "NL-K12345678", "NL-0834-1", "OCLC-AB:1"] {
            assert_eq!(code.parse::<Isil>().unwrap().as_str(), code);
        }
        for code in ["", "NL", "NL-", "-VbGA", "NL-Vb GA", "NL-Vb_GA", "NL-123456789012", "NL-é"] {
            assert!(code.parse::<Isil>().is_err(), "{code}");
        }
    }

    #[test]
    fn letter_case_has_no_meaning() {
        assert_eq!("nl-vbga".parse::<Isil>().unwrap(), "NL-VbGA".parse::<Isil>().unwrap());
    }
}

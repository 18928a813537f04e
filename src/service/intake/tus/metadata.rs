//! `Upload-Metadata`: what a sender says of an export before its bytes.

use std::collections::HashMap;

use base64::{
    Engine, alphabet,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
};

use crate::{
    export::{
        checker::Declared,
        model::{Text, text},
    },
    service::{
        Error, Result,
        delivery::{Channel, receive::Arrival},
    },
};

const LIMIT: usize = 8 << 10;
const KEYS: [&str; 4] = ["filename", "expectedFiles", "expectedBytes", "sha256"];
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// Clients add keys of their own, such as `filetype`, and those are ignored.
pub fn arrival(header: &str, length: u64) -> Result<Arrival> {
    let values = pairs(header)?;
    let text = |key: &str| {
        let value = values.get(key).filter(|value| !value.is_empty());
        value
            .map(|value| str::from_utf8(value).map_err(|_| invalid(text!("{key} is geen UTF-8", "{key} is not UTF-8"))))
            .transpose()
    };
    let total = |key: &str| {
        let read = |text: &str| {
            text.trim()
                .parse()
                .map_err(|_| invalid(text!("{key} moet een geheel getal zijn", "{key} must be a whole number")))
        };
        text(key)?.map(read).transpose()
    };
    let digest = |text: &str| {
        hex::FromHex::from_hex(text.trim()).map_err(|_| {
            invalid(text!("sha256 moet uit 64 hexadecimale tekens bestaan", "sha256 must be 64 hexadecimal digits"))
        })
    };
    let name = text("filename")?.ok_or_else(|| {
        invalid(text!("geef de naam van de container op als filename", "give the container's name as filename"))
    })?;
    Ok(Arrival {
        declared: Declared { files: total("expectedFiles")?, bytes: total("expectedBytes")? },
        length: Some(length),
        sha256: text("sha256")?.map(digest).transpose()?,
        ..Arrival::new(name.into(), Channel::Tus)
    })
}

fn pairs(header: &str) -> Result<HashMap<&str, Vec<u8>>> {
    if header.len() > LIMIT {
        return Err(invalid(text!("er zijn hoogstens {LIMIT} bytes toegestaan", "at most {LIMIT} bytes are allowed")));
    }
    let mut values = HashMap::new();
    for pair in header.split(',').map(str::trim).filter(|pair| !pair.is_empty()) {
        let (key, value) = pair.split_once(' ').unwrap_or((pair, ""));
        let value = BASE64
            .decode(value.trim())
            .map_err(|_| invalid(text!("de waarde van {key} is geen Base64", "the value of {key} is not Base64")))?;
        if values.insert(key, value).is_some() {
            return Err(invalid(text!("{key} komt twee keer voor", "{key} occurs twice")));
        }
    }
    // Ignoring a misspelt key would silently skip the check that it asks for.
    for known in KEYS.into_iter().filter(|known| !values.contains_key(known)) {
        if let Some(key) = values.keys().find(|key| key.replace(['_', '-'], "").eq_ignore_ascii_case(known)) {
            return Err(invalid(text!("schrijf {known} in plaats van {key}", "write {known}, not {key}")));
        }
    }
    Ok(values)
}

fn invalid(Text { nl, en }: Text<String>) -> Error {
    Error::Invalid(text!("in Upload-Metadata: {nl}", "in Upload-Metadata, {en}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_keys_are_found_among_others() {
        let arrival = arrival("flag,filename w6kudGFy, filetype /w==,expectedFiles MTI,expectedBytes", 7).unwrap();
        assert_eq!((arrival.name.as_str(), arrival.length), ("é.tar", Some(7)));
        assert_eq!(arrival.declared, Declared { files: Some(12), bytes: None });
    }

    #[test]
    fn each_fault_is_named() {
        for (header, cause) in [
            ("", "name as filename"),
            ("filename", "name as filename"),
            ("filename a.tar", "not Base64"),
            ("filename /w==", "not UTF-8"),
            ("filename YQ==,filename Yg==", "twice"),
            ("filename YQ==,expectedFiles LTE=", "whole number"),
            ("filename YQ==,expected_files MQ==", "write expectedFiles"),
            ("filename YQ==,sha256 MDA=", "64 hexadecimal"),
        ] {
            let error = arrival(header, 1).unwrap_err().to_string();
            assert!(error.contains(cause), "{header}: {error}");
        }
    }
}

//! One file per reader, and in `properties` what holds for all.

mod image;
mod office;
mod ole2;
mod pdf;
mod pdf_encryption;
mod properties;
mod zip;

use std::{fs, process::Command};

use super::{
    Encryption::{self, Password, Restricted},
    Health, examine,
    samples::{self, noise},
};

const WHOLE: Health = Health { encryption: None, is_cut_short: false };

fn health(bytes: &[u8]) -> Health {
    examine(&bytes).unwrap()
}

fn is_cut_short(bytes: &[u8]) -> bool {
    health(bytes).is_cut_short
}

/// Of a file that has to be whole.
#[track_caller]
fn encryption(bytes: &[u8]) -> Option<Encryption> {
    assert!(!is_cut_short(bytes));
    health(bytes).encryption
}

#[track_caller]
fn position(bytes: &[u8], needle: impl AsRef<[u8]>) -> usize {
    memchr::memmem::find(bytes, needle.as_ref()).unwrap()
}

/// With the first `old` replaced.
#[track_caller]
fn replaced(bytes: &[u8], old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Vec<u8> {
    let start = position(bytes, &old);
    [&bytes[..start], new.as_ref(), &bytes[start + old.as_ref().len()..]].concat()
}

fn overwritten(bytes: &[u8], offset: usize, number: u32) -> Vec<u8> {
    [&bytes[..offset], &number.to_le_bytes(), &bytes[offset + 4..]].concat()
}

/// Runs `command` in a folder with `files`, and gives the file `output`. `''` is an empty argument.
#[track_caller]
fn made_by(command: &str, files: &[(&str, &[u8])], output: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    let mut words = command.split_whitespace().map(|word| word.trim_matches('\''));
    let done = Command::new(words.next().unwrap()).args(words).current_dir(&folder).output();
    let done = done.unwrap_or_else(|error| panic!("{command}: {error}; tests/run installs the program"));
    assert!(done.status.success(), "{command}: {}", String::from_utf8_lossy(&done.stderr));
    fs::read(folder.path().join(output)).unwrap()
}

fn qpdf(options: &str) -> Vec<u8> {
    let plain = samples::pdf::with_table(&[], "");
    made_by(&format!("qpdf --allow-weak-crypto --static-id {options} in out"), &[("in", &plain)], "out")
}

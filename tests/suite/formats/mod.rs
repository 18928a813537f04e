//! `qz identify`, `qz formats update`, and the formats in a report.

mod built_in;
mod command;
mod delivery;
mod names;
mod policy;
mod pronom;
mod rules;
mod samples;
mod signature_files;
mod update;

use std::fs;

use crate::support::*;

/// Writes the files in a folder, and gives what `qz identify` says of each, in the same order.
fn identify(files: &[(&str, Vec<u8>)], flags: &[&str]) -> Vec<Value> {
    let folder = scratch();
    let mut command = qz();
    command.args(["identify", "--format", "json"]).args(flags).current_dir(&folder);
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
        command.arg(name);
    }
    let ran = command.run();
    assert_eq!(ran.stderr, "");
    let answers = ran.json()["files"].as_array().unwrap().clone();
    assert_eq!(answers.len(), files.len());
    answers
}

/// Asserts one field of the answer for each name and content.
#[track_caller]
fn assert_field<T: Into<Value>>(field: &str, flags: &[&str], cases: Vec<(&str, Vec<u8>, T)>) {
    let (files, expected): (Vec<_>, Vec<_>) =
        cases.into_iter().map(|(name, bytes, value)| ((name, bytes), value.into())).unzip();
    let answers = identify(&files, flags);
    let wrong = Vec::from_iter(answers.iter().zip(&expected).filter(|(answer, expected)| answer[field] != **expected));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

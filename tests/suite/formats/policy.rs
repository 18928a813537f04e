//! The default policy against the Norm Voorkeursformaten.

use std::fs;

use crate::support::*;

#[test]
#[ignore = "needs ../shared"]
fn shared_norm_is_followed_but_for_its_slips() {
    let policy: toml::Table = fs::read_to_string(in_project("src/export/format/policy.toml")).unwrap().parse().unwrap();
    let mut norm = csv::Reader::from_path(in_shared("formats/norm-voorkeursformaten-2024.csv")).unwrap();
    let mut left_out = Vec::new();
    for row in norm.records().map(Result::unwrap) {
        let list = policy[if &row[4] == "Voorkeur" { "preferred" } else { "acceptable" }].as_array().unwrap();
        let puids = row[5].split_whitespace().filter(|puid| puid.contains("fmt/"));
        left_out.extend(puids.filter(|puid| !list.contains(&(*puid).into())).map(String::from));
    }
    assert_eq!(left_out, ["fmt/21-36", "fmt/18", "TSS-fmt/9"]);
}

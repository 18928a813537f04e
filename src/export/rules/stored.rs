//! What a stored finding relies on: `cases.txt` lists each case of each rule with its arguments.

use std::{collections::BTreeSet, fs};

const LIST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/export/rules/cases.txt");

pub(super) fn placeholders(template: &str) -> BTreeSet<&str> {
    template.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0)).collect()
}

/// Blessing adds new cases. It never changes a listed one: word that in a new case.
#[test]
fn every_stored_finding_can_still_be_worded() {
    let listed = fs::read_to_string(LIST).unwrap();
    let mut known = BTreeSet::new();
    for line in listed.lines() {
        let [id, key, arguments @ ..] = &line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line:?}") };
        let case = super::find(id).and_then(|rule| rule.case(key)).unwrap_or_else(|| panic!("{id} {key} is gone"));
        for name in [case.message, case.hint].iter().flat_map(|text| placeholders(text.en)) {
            assert!(arguments.contains(&name), "stored findings of {id} {key} have no {name}");
        }
        known.insert((*id, *key));
    }
    let mut new = String::new();
    for rule in super::all() {
        for case in rule.cases.iter().filter(|case| !known.contains(&(rule.id, case.key))) {
            let names = &placeholders(case.message.en) | &placeholders(case.hint.en);
            new += &([rule.id, case.key].into_iter().chain(names).collect::<Vec<_>>().join(" ") + "\n");
        }
    }
    if std::env::var_os("QZ_BLESS").is_some() {
        return fs::write(LIST, listed + &new).unwrap();
    }
    assert!(new.is_empty(), "cases.txt lacks these; run QZ_BLESS=1 cargo test --lib\n{new}");
}

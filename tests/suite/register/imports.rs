//! What an import enters and refuses, and how it is listed.

use super::{exports::*, steps::*};
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    an_import_that_enters_something_is_listed,
    a_row_that_an_unreleased_delivery_has_refuses_the_import,
    only_a_file_with_a_source_under_the_archive_or_a_series_is_kept,
    loose_files_go_along_to_another_installation,
);

fn loose(identifier: &str) -> Export {
    Export::mdto(ARCHIVE).file_known_as("los.txt", identifier)
}

fn an_import_that_enters_something_is_listed(db: Db) {
    let service = Service::start(db);
    let staff = service.staff();
    let first = add_holdings(&staff, ARCHIVE, &["S;Serie", "H1;Dossier;S"]);
    let tried = import(&staff, &format!("{HOLDINGS}?dryRun=true"), list(&["H2;Dossier"])).expect(200).json();
    let only_skipped = add_holdings(&staff, ARCHIVE, &["brief.pdf;Bestand;H1"]);
    assert_eq!([tried.get("importId"), only_skipped.get("importId")], [Some(&Value::Null); 2]);
    import(&staff, HOLDINGS, list(&["H2;Doos"])).problem(400);
    let second = add_holdings(&staff, ARCHIVE, &["H1;Dossier;S", "H2;Dossier"]);
    add_holdings(&staff, "elders", &["H1;Dossier"]);

    let imports = staff.items(&format!("/v1/archives/{ARCHIVE}/imports"));
    assert_eq!(imports.len(), 2);
    for (answer, added) in [(first, 2), (second, 1)] {
        let listed = imports.iter().find(|listed| listed["id"] == answer["importId"]).unwrap();
        assert!(listed["id"].is_u64() && text(&listed["actor"]).contains("front desk"), "{listed}");
        assert_eq!((&listed["added"], listed.get("undoneAt")), (&json!(added), Some(&Value::Null)));
        text(&listed["importedAt"]).parse::<jiff::Timestamp>().unwrap();
    }
}

fn a_row_that_an_unreleased_delivery_has_refuses_the_import(db: Db) {
    let service = Service::start(db);
    let export = in_series(Standard::Mdto, ARCHIVE, "S", "D1").file_known_as("S/los.txt", "F1");
    let delivery = accepted(&service, &export.file_known_as("S/D1/vast.txt", "F2"));
    let file = |identifier| format!("{identifier};Bestand;{ARCHIVE};{SOURCE}");

    for row in ["D1;Dossier", "D1;Serie", "S;Dossier", "F1;Dossier", &file("F1"), &file("F2"), &file("D1")] {
        let reply = import(&service, HOLDINGS, list(&["H1;Dossier", row]));
        assert_eq!(reply.status, 409, "{row}: {reply:?}");
        assert_refused(reply, 409, delivery.id());
    }
    assert_eq!(look_up(&service, ARCHIVE, "H1").len(), 0);
    add_holdings(&service, ARCHIVE, &["S;Serie", "F2;Dossier", "D1;Dossier;;Ander systeem"]);

    release(&service, &delivery).expect(200);
    add_holdings(&service, ARCHIVE, &["D1;Dossier", &file("F1")]);
}

fn only_a_file_with_a_source_under_the_archive_or_a_series_is_kept(db: Db) {
    let service = Service::start(db);
    add_holdings(&service, ARCHIVE, &["Eerder;Serie"]);
    let file = |identifier: &str, parent: &str| format!("{identifier};Bestand;{parent};{SOURCE}");
    let (kept, skipped) =
        ([file("F1", ARCHIVE), file("F2", "S"), file("F3", "Eerder")], [file("F4", "H1"), file("F5", "")]);
    let mut rows: Vec<&str> = kept.iter().chain(&skipped).map(String::as_str).collect();
    rows.extend(["F6;Bestand;S", "S;Serie", "H1;Dossier;S"]);

    let imported = add_holdings(&service, ARCHIVE, &rows);
    assert_eq!([&imported["added"], &imported["filesSkipped"]], [5, 3]);
    for identifier in ["F1", "F2", "F3"] {
        service.deliver(&loose(identifier)).assert_rejected(&["already-delivered"]);
    }
    for identifier in ["F4", "F5", "F6"] {
        service.deliver(&loose(identifier)).assert_accepted(&[]);
    }
}

fn loose_files_go_along_to_another_installation(db: Db) {
    let service = Service::start(db);
    let export = loose("F1").series("S").file_known_as("S/los.txt", "F2");
    accepted(&service, &export.dossier("S/D1").file_known_as("S/D1/vast.txt", "F3"));
    let exported = service.get(HOLDINGS).expect(200).text();
    assert!(exported.contains(&format!("\r\nF2;Bestand;los.txt;S;{SOURCE};")), "{exported}");
    assert_eq!(import(&service, HOLDINGS, exported.clone()).expect(200).json()["added"], 0);

    let elsewhere = Service::start(db);
    import(&elsewhere, HOLDINGS, exported).expect(200);
    for identifier in ["F1", "F2"] {
        elsewhere.deliver(&loose(identifier)).assert_rejected(&["already-delivered"]);
    }
}

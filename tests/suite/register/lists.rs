//! A list of holdings guards all that it names, also after an export and an import.

use super::{exports::*, steps::*};
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    an_export_keeps_rows_that_match_each_other,
    a_row_without_a_source_guards_more_than_a_released_dossier,
    an_mdto_list_of_another_archive_is_refused,
);

fn dossier_from(archive: &str, source: &str) -> Export {
    Export::mdto(archive).dossier("D1").issued_by("D1", source)
}

fn an_export_keeps_rows_that_match_each_other(db: Db) {
    let service = Service::start(db);
    for row in ["D1;Dossier;;Zaken;Een", "D1;Dossier;;;Twee", "D1;Dossier;;DMS;Drie", "D1;Dossier;;DMS;Drie"] {
        add_holdings(&service, ARCHIVE, &[row]);
    }
    let exported = service.get(HOLDINGS).expect(200).body;
    let imported = import(&service, "/v1/archives/kopie/holdings", exported).expect(200).json();
    assert_eq!([&imported["rows"], &imported["added"]], [3, 3]);
    service.deliver(&dossier_from("kopie", "Elders")).assert_rejected(&["already-delivered"]);
}

fn a_row_without_a_source_guards_more_than_a_released_dossier(db: Db) {
    let service = Service::start(db);
    release(&service, &accepted(&service, &dossier_from(ARCHIVE, "Zaken"))).expect(200);
    add_holdings(&service, ARCHIVE, &["D1;Dossier"]);
    service.deliver(&dossier_from(ARCHIVE, "DMS")).assert_rejected(&["already-delivered"]);
}

fn an_mdto_list_of_another_archive_is_refused(db: Db) {
    let service = Service::start(db);
    let other = ["C;Archief;;Zaken", "D1;Dossier;C;Zaken"];
    assert_refused(import(&service, HOLDINGS, list(&other)), 400, "row 2 describes the archive \"C\"");
    assert_eq!(add_holdings(&service, ARCHIVE, &[other[0], "2.16.1;Archief;;Toegangen"])["added"], 2);
}

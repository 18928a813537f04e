//! Where the formats of a delivery show.

use super::samples::*;
use crate::{
    pages::visitor::*,
    staff::{inbox::Inbox, reports::read_workbook, steps::release},
    support::*,
};

on_both_databases!(each_file_has_its_format_and_can_be_found_by_it);

/// Its TIFF files fill more than one stored page of entries.
fn mixed() -> Export {
    let export = Export::sample("1").scans("S/D3", 600, 100).file("S/D1/a.pdf", pdf("1.7", "x"));
    export.file("S/D2/b.pdf", "%PDF-1.7\n1 0 obj\n<<").file("S/D2/c.bak", [1; 7])
}

fn each_file_has_its_format_and_can_be_found_by_it(db: Db) {
    let service = Service::start(db);
    let delivery = service.deliver(&mixed()).assert_accepted(&["file-damaged", "format-unknown"]);
    let rows = delivery["formats"].as_array().unwrap();
    assert_eq!(json!([rows[0]["puid"], rows[0]["files"], rows[0]["bytes"]]), json!(["fmt/353", 600, 60_000]));
    assert_eq!(delivery["formats"], check(&mixed())["formats"]);

    let entries = |query: &str| service.items(&format!("{}/entries?limit=250{query}", delivery.path()));
    for row in rows {
        let files = entries(&format!("&puid={}", row["puid"].as_str().unwrap_or("unknown")));
        assert!(row["files"] == files.len() && files.iter().all(|file| file["format"]["puid"] == row["puid"]), "{row}");
    }
    assert!(entries("").iter().all(|entry| entry["format"].is_null() == (entry["type"] == "folder")));
    assert!(entries("&puid=fmt/1").is_empty());
    let [whole, half] = &entries("&puid=fmt/276")[..] else { panic!("not two PDF files") };
    assert_eq!(entries(&format!("&puid=fmt/276&parent={}", half["parent"])), std::slice::from_ref(half));
    assert_eq!([&whole["format"]["damaged"], &half["format"]["damaged"]], [false, true]);
    let mut identified = super::identify(&[("a.pdf", pdf("1.7", "x"))], &[]).remove(0);
    identified.as_object_mut().unwrap().remove("path");
    assert_eq!(whole["format"], identified);
}

#[test]
fn the_table_is_in_every_form_of_the_report() {
    let service = Service::start(Db::Sqlite);
    let delivery = service.deliver(&mixed());
    let get = |part: &str| service.get(&format!("{}/{part}", delivery.path())).expect(200);
    assert_has(
        &words(&get("receipt").text()),
        &["fmt/353 preferred 600 60,000", "Unknown format – unknown 1 7", "built-in"],
    );
    let sheet = &read_workbook(&get("findings/xlsx").body)["Formats"];
    assert_eq!(sheet[1].as_array().unwrap()[1..], [json!("fmt/353"), json!("preferred"), json!(600), json!(60_000)]);
    let folder = scratch();
    let printed = qz().arg("check").arg(mixed().save_in(&folder)).run().expect(0).stdout;
    assert_has(&words(&printed), &["Formats (signatures: built-in)", "600 60,000 preferred fmt/353"]);

    release(&service, &delivery).expect(200);
    let manifest = Inbox::of(&service).manifest(&delivery);
    assert_eq!([&manifest["formats"], &manifest["signatures"]], [&delivery["formats"], &delivery["signatures"]]);
}

#[test]
fn the_page_leads_from_a_format_to_its_files() {
    let service = Service::start(Db::Sqlite);
    let (delivery, visitor) = (service.deliver(&mixed()), Visitor::of(&service));
    let formats = visitor.link(&page_of(&delivery), "Formats");
    assert_has(&visitor.read(&formats), &["fmt/353 preferred 600", "fmt/276 acceptable 2"]);
    assert_has(&visitor.read(&visitor.link(&formats, "Unknown format")), &["archief/S/D2/c.bak"]);
    let files = format!("{formats}?puid=fmt/276");
    assert_has(&visitor.read(&files), &["archief/S/D1/a.pdf", "archief/S/D2/b.pdf damaged"]);
    assert_has(&visitor.read(&visitor.link(&files, "archief/S/D2/b.pdf")), &["Format (fmt/276) damaged"]);
    assert_lacks(&visitor.html(&format!("{formats}?puid=<script>x")), &["<script>x"]);
}

//! Findings as xlsx and CSV, read back with openpyxl and Python's own reader, and the receipt.

use std::fs;

use super::steps::*;
use crate::support::*;

/// Prints each sheet's rows. It fails on any cell that is neither text nor a number.
const READ_XLSX: &str = "
import json, sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
assert all(cell.data_type in 'sn' for sheet in book for row in sheet.rows for cell in row)
print(json.dumps({sheet.title: list(sheet.values) for sheet in book}))";

const READ_CSV: &str = "
import csv, json, sys
print(json.dumps(list(csv.reader(open(sys.argv[1], encoding='utf-8-sig', newline=''), delimiter=sys.argv[2]))))";

fn read(script: &str, bytes: &[u8], delimiter: &str) -> Value {
    let directory = scratch();
    let path = directory.path().join("findings.xlsx");
    fs::write(&path, bytes).unwrap();
    isolated(python_tool("python")).args(["-c", script]).arg(path).arg(delimiter).run().expect(0).json()
}

pub fn read_workbook(bytes: &[u8]) -> Value {
    read(READ_XLSX, bytes, "")
}

/// Its paths and its XML would all do something if they were taken for more than text.
fn hostile() -> Export {
    let export = Export::sample(ARCHIVE).edit(DOSSIER, "<naam>", "\n=HYPERLINK(\"x\")<script>&#60;</script><naam>");
    let mut export = export.add_entry(Entry::file("archief/a;=1+1,@b\u{7}<img>.txt", "x"));
    for entry in &mut export.entries {
        entry.path.insert(0, b'=');
    }
    export
}

#[test]
fn a_workbook_has_every_finding_and_no_formula() {
    let service = Service::start(Db::Sqlite);
    let sender = service.sender(SENDER);
    let delivery = sender.deliver(&hostile());
    let reply = sender.get(&format!("{}/findings/xlsx", delivery.path())).expect(200);
    assert!(reply.header("content-disposition").contains("20240501T1000-findings.xlsx"));
    let book = read_workbook(&reply.body);

    assert_eq!(book["Summary"][0][1], "rejected");
    let rows = &book["Findings"].as_array().unwrap()[1..];
    assert_eq!(rows.len(), delivery.findings().len());
    for (row, finding) in rows.iter().zip(delivery.findings()) {
        assert_eq!([&row[1], &row[3], &row[6]], [&finding["rule"], &finding["line"], &finding["hint"]]);
    }
    service.sender("NL-Elders").get(&format!("{}/findings/xlsx", delivery.path())).problem(404);

    let book = read_workbook(&sender.get(&format!("{}/findings/xlsx?lang=nl", delivery.path())).body);
    let rows = book["Bevindingen"].as_array().unwrap();
    assert!(rows.iter().any(|row| row[2] == "=archief/S/D1/D1.metadata" && text(&row[7]).starts_with("=HYPERLINK(")));
}

#[test]
fn no_cell_of_the_csv_is_a_formula_by_either_delimiter() {
    let service = Service::start(Db::Sqlite);
    let delivery = service.sender(SENDER).deliver(&hostile());
    let request = |query| service.request(Method::GET, &format!("{}/findings/csv{query}", delivery.path()));
    let dutch = request("").header("Accept-Language", "nl").reply().expect(200);
    let english = request("?lang=en").header("Accept-Language", "nl").reply().expect(200);
    request("?lang=fr").reply().problem(400);

    for (reply, own, severity) in [(dutch, ";", "fout"), (english, ",", "error")] {
        let rows = read(READ_CSV, &reply.body, own);
        assert_eq!((rows.as_array().unwrap().len(), &rows[1][0]), (delivery.findings().len() + 1, &json!(severity)));
        assert!(rows.as_array().unwrap().iter().any(|row| row[2] == "'=archief/S/D1/D1.metadata"));
        for delimiter in [";", ","] {
            let rows = read(READ_CSV, &reply.body, delimiter);
            let mut cells = rows.as_array().unwrap().iter().flat_map(|row| row.as_array().unwrap());
            assert_eq!(cells.find(|cell| text(cell).starts_with(['=', '+', '-', '@'])), None);
        }
    }
}

#[test]
fn findings_beyond_the_limit_are_counted_in_a_last_row() {
    let service = Service::on(Db::Sqlite).set("limits.findings_per_export", 1100).start();
    let stray = |export: Export, number| export.add_entry(Entry::file(format!("archief/S/D1/{number}.txt"), "x"));
    let delivery = service.sender(SENDER).deliver(&(0..1500).fold(Export::sample(ARCHIVE), stray));
    let listed = delivery.findings().len();
    assert!((1001..1500).contains(&listed), "{listed}");

    let rows = read(READ_CSV, &service.get(&format!("{}/findings/csv", delivery.path())).body, ",");
    let [_, findings @ .., last] = &rows.as_array().unwrap()[..] else { panic!("{rows}") };
    assert!(findings.iter().map(|row| &row[2]).eq(delivery.findings().iter().map(|finding| &finding["path"])));
    assert_eq!(last[5], format!("Counted but not listed: {} more of this rule.", 1500 - listed));
}

#[test]
fn a_receipt_gives_verdict_totals_and_digest() {
    let service = Service::start(Db::Sqlite);
    let (sender, export) = (service.sender(SENDER), Export::topx(ARCHIVE).scans("D", 3, 1000));
    let half = sender.upload_half(&export);
    for report in ["receipt", "findings/csv", "findings/xlsx"] {
        sender.get(&format!("/v1/deliveries/{}/{report}", half.id)).problem(409);
    }
    let delivery = sender.verdict(&half.finish().id());
    enter_totals(&service, &delivery, 3, 2990).expect(200);

    let page = sender.get(&format!("{}/receipt?lang=nl", delivery.path())).expect(200).text();
    for part in ["<strong>geaccepteerd<", ">3.000<", ">2.990<", ">+10<", &sha256(&export.tar()), delivery.id()] {
        assert!(page.contains(part), "{part} is not in {page}");
    }
    service.post(&format!("{}/withdraw", delivery.path()), &json!({"reason": "<b>Dubbel</b>"})).expect(200);
    let page = sender.get(&format!("{}/receipt", delivery.path())).text();
    assert!(page.contains("<strong>withdrawn<") && page.contains("Reason: &lt;b&gt;Dubbel"), "{page}");
}

#[test]
fn a_receipt_loads_nothing_and_shows_a_senders_text_as_text() {
    let service = Service::start(Db::Sqlite);
    let delivery = service.sender(SENDER).deliver(&hostile());
    let reply = service.get(&format!("{}/receipt", delivery.path())).expect(200);
    assert!(reply.header("content-security-policy").starts_with("default-src 'none'; style-src 'sha256-"));
    let page = reply.text();
    assert!(page.contains("&lt;script&gt;") && page.contains("&lt;img&gt;"), "{page}");
    assert!(["<script", "<img", "<link", "url(", "src=", "href="].iter().all(|markup| !page.contains(markup)));
}

#[test]
fn the_offline_check_writes_the_same_reports() {
    let (service, directory, export) = (Service::start(Db::Sqlite), scratch(), hostile());
    let delivery = service.sender(SENDER).deliver(&export);
    let served = |name| service.get(&format!("{}/{name}", delivery.path())).body;
    let checked = |format| {
        let output = qz().args(["check", "--format", format]).arg(export.save_in(&directory)).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        output.stdout
    };
    assert!(checked("csv") == served("findings/csv"));
    assert_eq!(read_workbook(&checked("xlsx")), read_workbook(&served("findings/xlsx")));
    let page = String::from_utf8(checked("html")).unwrap();
    assert!(page.contains("no proof of receipt") && page.contains(&sha256(&export.tar())));
}

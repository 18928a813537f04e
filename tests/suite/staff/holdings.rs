//! What holdings do to the register.

use std::fs;

use super::steps::*;
use crate::support::*;

on_both_databases!(
    holdings_guard_against_a_second_delivery,
    a_fault_in_the_last_row_undoes_all,
    an_export_can_be_imported_here_and_elsewhere,
    holdings_and_deliveries_do_not_contradict_each_other,
);

const LIST: &str = "identificatiekenmerk;aggregatieniveau;naam;bovenliggend
D1;Dossier;Bouwvergunning;S
S;Serie;Vergunningen;2.16.1
T;Serie;;
2.16.1;Archief;Gemeente Voorbeeld;
besluit.pdf;Bestand;;D1
D1;Dossier;Bouwvergunning;S
";

fn counts(reply: Reply) -> [Value; 4] {
    let imported = reply.expect(200).json();
    ["rows", "added", "known", "filesSkipped"].map(|field| imported[field].clone())
}

fn holdings_guard_against_a_second_delivery(db: Db) {
    let service = Service::start(db);
    let (staff, sender) = (service.staff(), service.sender(SENDER));
    import(&sender, HOLDINGS, LIST).problem(403);
    assert_eq!(counts(import(&staff, &format!("{HOLDINGS}?dryRun=true"), LIST)), [6, 4, 1, 1]);
    staff.get("/v1/archives/2.16.1").problem(404);

    assert_eq!(counts(import(&staff, HOLDINGS, LIST)), [6, 4, 1, 1]);
    assert_eq!(counts(import(&staff, HOLDINGS, LIST)), [6, 0, 5, 1]);
    let archive = staff.get("/v1/archives/2.16.1").expect(200).json();
    assert_eq!((&archive["title"], archive["series"].as_array().unwrap().len()), (&json!("Gemeente Voorbeeld"), 2));
    sender.get(HOLDINGS).problem(404);

    sender.deliver(&Export::sample(ARCHIVE)).assert_rejected(&["already-delivered", "archive-unclaimed"]);
    sender
        .deliver(&Export::sample_in(Standard::Mdto, ARCHIVE))
        .assert_rejected(&["already-delivered", "archive-unclaimed"]);
    sender
        .deliver(&Export::topx(ARCHIVE).series("T").series("T/S").case("T/S/D2"))
        .assert_rejected(&["series-moved", "archive-unclaimed"]);
    let supplement =
        sender.deliver(&Export::topx(ARCHIVE).series("S").case("S/D2")).assert_accepted(&["archive-unclaimed"]);
    assert_eq!(supplement["kind"], "supplement");
    sender.get(HOLDINGS).problem(404);
    release(&staff, &supplement).expect(200);
    sender.get(HOLDINGS).expect(200);
}

fn many(count: u32) -> String {
    let rows: String = (0..count).map(|number| format!("D{number:06},Dossier\n")).collect();
    format!("identificatiekenmerk,aggregatieniveau\n{rows}")
}

fn a_fault_in_the_last_row_undoes_all(db: Db) {
    let service = Service::start(db);
    assert_refused(
        import(&service, HOLDINGS, many(6000) + "X,Doos\n"),
        400,
        "row 6002 has the aggregatieniveau \"Doos\"",
    );
    // This one shows only after the first batch is in.
    assert_refused(import(&service, HOLDINGS, many(6000) + "D005999,Record\n"), 400, "row 6002 gives \"D005999\"");
    service.get(HOLDINGS).problem(404);

    assert_eq!(counts(import(&service, HOLDINGS, many(6000) + "D004999,Dossier\n")), [6001, 6000, 1, 0]);
    assert_eq!(service.get(HOLDINGS).expect(200).text().lines().count(), 6001);
}

fn an_export_can_be_imported_here_and_elsewhere(db: Db) {
    let service = Service::start(db);
    let odd = ["=1+1", "'=1", "-5", "007", "1,23457E+11", "a;=b", "\"q\"", "'s-Hertogenbosch", "ë ж", "2024-05"];
    let dossiers = |export: Export| {
        odd.iter().zip(0..).fold(export, |export, (identifier, number)| {
            export.described(&format!("D{number}"), Level::Dossier, identifier, "@naam")
        })
    };
    let long = Export::mdto(ARCHIVE).folder("L", Level::Dossier, &"x".repeat(3000));
    accepted(&service, &dossiers(Export::topx(ARCHIVE).series("S").case("S/Z")));
    accepted(&service, &long);
    let exported = service.get(HOLDINGS).expect(200).body;
    let mut reader = csv::ReaderBuilder::new().delimiter(b';').from_reader(&exported[..]);
    assert!(!reader.records().any(|row| row.unwrap().iter().any(|cell| cell.starts_with(['=', '+', '-', '@']))));
    assert_eq!(counts(import(&service, HOLDINGS, exported.clone())), [15, 0, 15, 0]);

    let elsewhere = Service::start(db);
    assert_eq!(counts(import(&elsewhere, HOLDINGS, exported.clone())), [15, 15, 0, 0]);
    let again = elsewhere.get(HOLDINGS).expect(200).body;
    assert_eq!(counts(import(&elsewhere, HOLDINGS, again.clone())), [15, 0, 15, 0]);
    let without_delivery = |csv: &[u8]| -> Vec<String> {
        str::from_utf8(csv).unwrap().lines().map(|line| line.rsplit_once(';').unwrap().0.into()).collect()
    };
    assert_eq!(without_delivery(&again), without_delivery(&exported));
    let sender = elsewhere.sender(SENDER);
    assert_eq!(
        sender.deliver(&dossiers(Export::topx(ARCHIVE))).assert_rejected(&["already-delivered", "archive-unclaimed"])["errors"],
        10
    );
    sender.deliver(&long).assert_rejected(&["already-delivered", "archive-unclaimed"]);
}

fn holdings_and_deliveries_do_not_contradict_each_other(db: Db) {
    let service = Service::start(db);
    let delivery = accepted(&service, &Export::sample(ARCHIVE));
    assert_refused(
        import(&service, HOLDINGS, LIST),
        409,
        &format!("row 2 has \"D1\", which is also in the delivery {}", delivery.id()),
    );
    let moved = "identificatiekenmerk;aggregatieniveau;bovenliggend\nT;Serie;\nS;Serie;T\n";
    assert_refused(import(&service, HOLDINGS, moved), 409, "row 3 has \"S\", a series that the register has under");

    let exported = service.get(HOLDINGS).expect(200).body;
    withdraw(&service, &delivery).expect(200);
    assert_eq!(counts(import(&service, HOLDINGS, exported)), [6, 0, 6, 0]);
    release(&service, &accepted(&service, &Export::sample(ARCHIVE))).expect(200);
    assert_eq!(counts(import(&service, HOLDINGS, LIST)), [6, 1, 4, 1]);
}

#[test]
fn a_source_tells_equal_identifiers_apart() {
    let service = Service::start(Db::Sqlite);
    let list =
        "identificatiekenmerk,aggregatieniveau,identificatieBron\nD1,Dossier,Elders\nD1,Archiefstuk,Ook elders\n";
    assert_eq!(counts(import(&service, HOLDINGS, list)), [2, 2, 0, 0]);
    service
        .sender(SENDER)
        .deliver(&Export::sample(ARCHIVE))
        .assert_rejected(&["already-delivered", "archive-unclaimed"]);
    accepted(&service, &Export::sample_in(Standard::Mdto, ARCHIVE));
}

#[test]
fn a_slow_upload_keeps_nobody_waiting() {
    let service = Service::start(Db::Sqlite);
    let list = many(6000);
    let mut slow = service.open("POST", HOLDINGS, &[("Content-Length", &(list.len() + 10).to_string())]);
    slow.send(list.as_bytes());
    release(&service, &accepted(&service, &Export::sample("other"))).expect(200);
    assert_eq!(counts(import(&service, "/v1/archives/third/holdings", many(1))), [1, 1, 0, 0]);
    slow.send(b"X,Dossier\n");
    assert_eq!(counts(slow.reply()), [6001, 6001, 0, 0]);
}

#[test]
fn the_command_works_on_the_database_of_a_running_service() {
    for db in [Db::Sqlite, Db::Postgres] {
        let service = Service::start(db);
        let (setup, file) = (&service.setup, service.setup.dir().join("list.csv"));
        fs::write(&file, format!("{LIST};Dossier\n")).unwrap();
        let refused = setup.qz(&["register", "import", ARCHIVE, "list.csv"]).run().expect(1);
        assert!(refused.stderr.contains("row 8 has no identificatiekenmerk"), "{}", refused.stderr);

        fs::write(&file, LIST).unwrap();
        let tried = setup.qz(&["register", "import", ARCHIVE, "list.csv", "--dry-run"]).run().expect(0);
        assert!(
            tried.stdout.contains("added    4") && tried.stdout.contains("nothing has changed"),
            "{}",
            tried.stdout
        );
        setup.qz(&["register", "export", ARCHIVE]).run().expect(2);

        setup.qz(&["register", "import", ARCHIVE, "-"]).stdin(fs::File::open(&file).unwrap()).run().expect(0);
        let exported = setup.qz(&["register", "export", ARCHIVE]).run().expect(0).stdout;
        assert_eq!(exported, service.get(HOLDINGS).text());
        assert!(exported.contains("\r\nD1;Dossier;Bouwvergunning;S;;\r\n"), "{exported}");
    }
}

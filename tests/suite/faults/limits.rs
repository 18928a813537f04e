//! Every limit at its default, against a service that has 512 MiB.

use tar::EntryType;

use crate::support::*;

on_both_databases!(
    a_container_past_the_limit_gets_413,
    sidecars_past_a_limit_are_refused,
    paths_and_headers_past_a_limit_are_refused,
    too_many_files_are_refused,
    too_many_entries_are_refused,
);

fn capped(db: Db) -> Service {
    Service::on(db).capped(512).start()
}

fn assert_goes_on(service: &Service) {
    service.deliver(&Export::sample("2.16.9")).assert_accepted(&[]);
}

fn a_container_past_the_limit_gets_413(db: Db) {
    let export = Export::sample("2.16.1");
    capped(db).open_delivery(&export.name, (2 << 40) + 1).reply().problem(413);

    let service = Service::on(db).set("limits.container_size", export.container_bytes()).capped(512).start();
    service.upload_chunked(&export.clone().scans("S/D3", 1, 20 << 20)).problem(413);
    service.await_interruption(text(&service.items("/v1/deliveries")[0]["id"]));
    service.await_quarantine([service.deliver(&export).assert_accepted(&[]).id()]);
}

fn sidecars_past_a_limit_are_refused(db: Db) {
    let service = capped(db);
    let with = |extra: &str| Export::sample("2.16.1").edit(RECORD, "</aggregatie>", &format!("{extra}</aggregatie>"));

    let too_large = Export::sample("2.16.1").rewrite(RECORD, |_| Content::seeded(1, 600 << 20));
    let too_deep = with(&format!("<generiekeMetadata>{}", "<a>".repeat(1_000_000)));
    for export in [too_large, too_deep] {
        let report = service.deliver(&export).assert_rejected(&["limit-exceeded"]);
        assert_eq!(report.finding("limit-exceeded")["path"], export.sidecar_path(RECORD));
    }

    let faults = Export::sample("2.16.1").edit(RECORD, "<taal>dut</taal>", &"<taal>nl</taal>".repeat(50_000));
    assert_eq!(service.deliver(&faults).findings().len(), 101);

    let largest = Content::from(vec![0; 32 << 20]);
    let many = (0..4)
        .map(|number| format!("S/D1/R{number}"))
        .fold(Export::sample("2.16.1"), |export, path| export.record(&path).rewrite(&path, |_| largest.clone()));
    let report = service.deliver(&many);
    assert!(report.status() == "rejected" && !report.rules().contains("limit-exceeded"), "{}", report["rules"]);
    assert_goes_on(&service);
}

fn paths_and_headers_past_a_limit_are_refused(db: Db) {
    let service = capped(db);
    let long_path = Entry::file(format!("{ROOT}/{}", "p".repeat(4097)), "x");
    let header = |kind, size| Entry { kind, ..Entry::file("kop", Content::seeded(1, size)) };
    for entry in [long_path, header(EntryType::GNULongName, 600 << 20), header(EntryType::XHeader, (64 << 10) + 1)] {
        let mut export = Export::sample("2.16.1");
        export.entries.insert(2, entry);
        service.deliver(&export).assert_rejected(&["limit-exceeded"]);
    }
    assert_goes_on(&service);
}

fn too_many_files_are_refused(db: Db) {
    let service = capped(db);
    let id = service.submit(&Export::topx("2.16.1").scans("D1", 50_001, 100));
    assert_eq!(service.verdict(&id).assert_rejected(&["too-many-files"])["fileCount"], 50_001);
    assert_goes_on(&service);
}

fn too_many_entries_are_refused(db: Db) {
    let service = capped(db);
    let mut export = Export::sample("2.16.1");
    export.entries.extend((0..1_000_000).map(|number| Entry::folder(format!("{ROOT}/S/D1/{number}"))));
    service.deliver(&export).assert_rejected(&["limit-exceeded"]);
    assert_goes_on(&service);
}

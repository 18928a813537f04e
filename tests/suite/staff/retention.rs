use std::fs;

use super::steps::*;
use crate::support::*;

on_both_databases!(a_purge_takes_only_the_bytes, each_status_has_its_own_period);

/// Accepted, rejected, withdrawn and released, each with the path of its container.
fn one_in_each_status(service: &Service) -> [(Report, std::path::PathBuf); 4] {
    let sender = service.sender(SENDER);
    let exports =
        [Export::sample("1"), Export::sample("2").corrupt(FILE), Export::sample("3"), Export::sample(ARCHIVE)];
    let all = exports.map(|export| (sender.deliver(&export), service.stored(&export.tar())));
    withdraw(service, &all[2].0).expect(200);
    release(service, &all[3].0).expect(200);
    all
}

fn a_purge_takes_only_the_bytes(db: Db) {
    let service = Service::start(db);
    let [(waiting, kept), others @ ..] = one_in_each_status(&service);
    assert_refused(purge(&service, &waiting), 409, "this one is accepted");
    assert!(kept.exists());

    for (delivery, container) in &others {
        purge(&service.sender(SENDER), delivery).problem(403);
        let purged = purge(&service, delivery).expect(200).json();
        assert!(purged["purgedAt"].is_string() && !container.exists());
        assert_eq!(purge(&service, delivery).expect(200).json(), purged);
        assert_eq!(events(&service, delivery, "purged").len(), 1);
        service.get(&format!("{}/container", delivery.path())).problem(410);
        assert_eq!(service.verdict(delivery.id()).findings(), delivery.findings());
        service.get(&format!("{}/receipt", delivery.path())).expect(200);
    }
    service.sender(SENDER).deliver(&Export::sample(ARCHIVE).shuffled(1)).assert_rejected(&["already-delivered"]);
}

fn each_status_has_its_own_period(db: Db) {
    let mut service = Service::start(db);
    let [waiting, rejected, withdrawn, released] = one_in_each_status(&service);
    service.setup = (service.setup.clone())
        .set("retention.rejected", "1ms")
        .set("retention.withdrawn", "30d")
        .set("retention.released", "1ms");
    service.restart();

    for (delivery, container) in [rejected, released] {
        wait_until("the container to go", || !container.exists());
        assert_eq!(events(&service, &delivery, "purged")[0]["actor"], "qz");
    }
    assert!(waiting.1.exists() && withdrawn.1.exists());
}

#[test]
fn the_bytes_go_after_the_record_and_also_after_a_crash() {
    let mut service = Service::start(Db::Sqlite);
    let export = Export::sample(ARCHIVE).corrupt(FILE);
    let (delivery, container) = (service.sender(SENDER).deliver(&export), service.stored(&export.tar()));
    refuse_event(&service, "purged", true);
    purge(&service, &delivery).problem(500);
    assert!(container.exists());
    refuse_event(&service, "purged", false);

    // A folder in its place cannot be removed as a file.
    fs::remove_file(&container).unwrap();
    fs::create_dir(&container).unwrap();
    purge(&service, &delivery).problem(503);
    assert!(service.delivery(delivery.id())["purgedAt"].is_string());
    service.kill();
    fs::remove_dir(&container).unwrap();
    fs::write(&container, export.tar()).unwrap();
    service.restart();
    wait_until("the container to go", || !container.exists());
}

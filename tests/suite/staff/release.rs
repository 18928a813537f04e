use std::fs;

use super::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    the_container_arrives_once_with_its_manifest,
    damage_that_nobody_has_noticed_stops_a_release,
    release_is_automatic_only_for_clean_exports_of_chosen_archives,
);

fn the_container_arrives_once_with_its_manifest(db: Db) {
    let service = Service::start(db);
    let (staff, inbox, export) = (service.staff(), Inbox::of(&service), Export::sample(ARCHIVE));
    let delivery = accepted(&service, &export);
    release(&service.sender(SENDER), &delivery).problem(403);

    let released = release(&staff, &delivery).expect(200).json();
    assert_eq!((&released["status"], &released["failure"]), (&json!("released"), &Value::Null));
    assert!(released["releasedAt"].is_string());
    inbox.await_tidy();
    assert_eq!(inbox.names(), [delivery.id()]);
    let package = inbox.package(&delivery);
    assert_eq!(files_in(&package), [package.join(&export.name), package.join("manifest.json")]);
    assert_eq!(container_in(&package), export.tar());
    let manifest = inbox.manifest(&delivery);
    assert_eq!(manifest["containerSha256"], sha256(&export.tar()));
    assert_eq!((&manifest["kind"], &manifest["fileCount"]), (&json!("initial"), &json!(2)));
    assert_eq!(inbox.marks(&delivery), json!({ARCHIVE: false, "S": false}));

    assert!(text(&events(&staff, &delivery, "release-requested")[0]["actor"]).starts_with("front desk"));
    let details = &events(&staff, &delivery, "released")[0]["details"];
    assert_eq!(details["manifestSha256"], sha256(&fs::read(package.join("manifest.json")).unwrap()));

    fs::remove_dir_all(package).unwrap();
    assert_refused(release(&staff, &delivery), 409, "this one is released");
    assert_eq!(service.sender(SENDER).upload(&export).reply().expect(200).json()["status"], "released");
    assert_eq!(inbox.names(), [""; 0]);
    let rejected = service.sender(SENDER).deliver(&Export::sample("9").corrupt(FILE));
    assert_refused(release(&staff, &rejected), 409, "this one is rejected");
}

fn damage_that_nobody_has_noticed_stops_a_release(db: Db) {
    let format = if db == Db::Sqlite { "container" } else { "bagit" };
    let service = Service::on(db).set("release.format", format).start();
    let (inbox, export) = (Inbox::of(&service), Export::sample(ARCHIVE));
    let delivery = accepted(&service, &export);
    fs::write(service.stored(&export.tar()), export.clone().corrupt(FILE).tar()).unwrap();

    assert_refused(release(&service, &delivery), 409, "damaged");
    assert_eq!(inbox.packages(), [""; 0]);
    wait_until("the damaged file to be named", || {
        service.delivery(delivery.id())["fixity"]["damage"]["files"] == json!([full_path(FILE)])
    });
    assert_refused(request_release(&service, &delivery), 409, "damaged");
    inbox.await_tidy();

    service.sender(SENDER).upload(&export).reply().expect(200);
    release(&service, &delivery).expect(200);
    assert_eq!(inbox.packages(), [delivery.id()]);
}

#[test]
fn a_container_that_is_missing_or_cut_short_is_not_released() {
    let service = Service::start(Db::Sqlite);
    let [missing, short] = ["1", "2"].map(Export::sample);
    let deliveries = [&missing, &short].map(|export| accepted(&service, export));
    fs::remove_file(service.stored(&missing.tar())).unwrap();
    fs::write(service.stored(&short.tar()), &short.tar()[..2048]).unwrap();
    for delivery in &deliveries {
        assert_refused(release(&service, delivery), 409, "damaged");
        withdraw(&service, delivery).expect(200);
    }
    assert_eq!(Inbox::of(&service).packages(), [""; 0]);
}

fn release_is_automatic_only_for_clean_exports_of_chosen_archives(db: Db) {
    let service = Service::start(db);
    for archive in [ARCHIVE, "warned"] {
        service.put(&format!("/v1/archives/{archive}"), &json!({"autoRelease": true})).expect(201);
    }
    let unchosen = accepted(&service, &Export::sample("other"));
    let warned = accepted(&service, &Export::sample("warned").file("S/D1/con.txt", "x"));
    assert_eq!(warned["warnings"], 1);
    let sender = service.sender(SENDER);
    let clean =
        [Export::sample(ARCHIVE), Export::topx(ARCHIVE).series("S").case("S/D3")].map(|one| sender.deliver(&one));

    for delivery in &clean {
        service.await_status(delivery.id(), "released");
        assert_eq!(events(&service, delivery, "release-requested")[0]["actor"], "qz");
    }
    assert_eq!(Inbox::of(&service).marks(&clean[1]), json!({ARCHIVE: true, "S": true}));
    for delivery in [unchosen, warned] {
        assert_eq!(service.delivery(delivery.id())["releaseRequestedAt"], Value::Null);
    }
}

#[test]
fn an_inbox_that_is_away_delays_a_release() {
    let setup = Service::on(Db::Sqlite).set("release.retry_delay", "100ms");
    let (inbox, away) = (Inbox(setup.dir().join("e-depot")), setup.dir().join("away"));
    let service = setup.set("release.directory", inbox.0.display()).start();
    let [kept, dropped] = ["1", "2"].map(|archive| accepted(&service, &Export::sample(archive)));
    fs::rename(&inbox.0, &away).unwrap();

    for delivery in [&kept, &dropped] {
        let waiting = release(&service, delivery).expect(202).json();
        assert!(text(&waiting["failure"]).contains("inbox") && waiting["retryAt"].is_string(), "{waiting}");
    }
    withdraw(&service, &dropped).expect(200);
    fs::rename(&away, &inbox.0).unwrap();
    assert_eq!(service.await_status(kept.id(), "released")["failure"], Value::Null);
    assert_eq!(events(&service, &kept, "release-failed").len(), 1);
    inbox.await_tidy();
    assert_eq!(inbox.names(), [kept.id()]);
}

#[test]
fn the_service_does_not_start_with_an_inbox_that_it_cannot_write() {
    let setup = Service::on(Db::Sqlite);
    let file = setup.dir().join("a-file");
    fs::write(&file, "").unwrap();
    let ran = setup.set("release.directory", file.display()).command().run().expect(2);
    assert!(ran.stderr.contains("release.directory"), "{}", ran.stderr);
}

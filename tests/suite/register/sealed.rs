//! A sealed package in a directory is verified as it is handed over, and stays claimed until then.

use std::fs;

use super::{exports::*, steps::*};
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    a_package_that_lost_its_tar_is_staged_again_before_retention_purges,
    a_manifest_follows_an_import_that_came_after_the_seal,
    a_manifest_follows_an_import_that_was_undone_after_the_seal,
    an_inbox_that_is_missing_is_an_outage,
    an_empty_directory_in_place_of_the_inbox_frees_nothing,
);

/// Makes a change while no attempt runs, and waits for the release that follows.
#[track_caller]
fn release_after(service: &mut Service, sealed: &Sealed, change: impl FnOnce()) {
    service.kill();
    change();
    sealed.unblock();
    service.restart();
    service.await_status(sealed.delivery.id(), "released");
    let [event] = &events(service, &sealed.delivery, "released")[..] else { panic!("not released once") };
    assert_eq!(event["details"]["manifestSha256"], sha256(&fs::read(sealed.package.join("manifest.json")).unwrap()));
    Inbox::of(service).await_tidy();
}

/// Keeps the size.
fn flip_last_byte(path: &std::path::Path) {
    let mut bytes = fs::read(path).unwrap();
    *bytes.last_mut().unwrap() ^= 1;
    fs::write(path, bytes).unwrap();
}

fn a_package_that_lost_its_tar_is_staged_again_before_retention_purges(db: Db) {
    let (mut service, export) = (quick(db).set("retention.released", "1ms").start(), Export::sample(ARCHIVE));
    let sealed = Sealed::new(&service, accepted(&service, &export));
    release_after(&mut service, &sealed, || fs::remove_file(sealed.staged(&export.name)).unwrap());

    wait_until("the purge", || service.delivery(sealed.delivery.id())["purgedAt"].is_string());
    assert!(container_in(&sealed.package) == export.tar());
}

#[test]
fn a_container_package_that_was_changed_is_staged_again() {
    let mut service = quick(Db::Sqlite).start();
    for harm in ["changed", "cut-short", "manifest-changed", "manifest-lost", "file-added"] {
        let export = Export::sample(harm);
        let sealed = Sealed::new(&service, accepted(&service, &export));
        release_after(&mut service, &sealed, || match harm {
            "changed" => flip_last_byte(&sealed.staged(&export.name)),
            "cut-short" => fs::write(sealed.staged(&export.name), &export.tar()[..1024]).unwrap(),
            "manifest-changed" => flip_last_byte(&sealed.staged("manifest.json")),
            "manifest-lost" => fs::remove_file(sealed.staged("manifest.json")).unwrap(),
            _ => fs::write(sealed.staged("vreemd.txt"), "Vreemd").unwrap(),
        });
        assert!(container_in(&sealed.package) == export.tar(), "{harm}");
        assert_eq!(files_in(&sealed.package).len(), 2, "{harm}");
    }
}

#[test]
fn a_bag_that_was_changed_is_staged_again() {
    let mut service = quick(Db::Sqlite).set("release.format", "bagit").start();
    let payload = format!("data/{}", full_path(FILE));
    for harm in ["file-lost", "file-changed", "file-added", "tag-lost", "tag-changed"] {
        let sealed = Sealed::new(&service, accepted(&service, &Export::sample(harm)));
        release_after(&mut service, &sealed, || match harm {
            "file-lost" => fs::remove_file(sealed.staged(&payload)).unwrap(),
            "file-changed" => flip_last_byte(&sealed.staged(&payload)),
            "file-added" => fs::write(sealed.staged("data/vreemd.txt"), "Vreemd").unwrap(),
            "tag-lost" => fs::remove_file(sealed.staged("manifest-sha256.txt")).unwrap(),
            _ => flip_last_byte(&sealed.staged("bag-info.txt")),
        });
        assert_valid_bag(&sealed.package);
    }
}

fn a_manifest_follows_an_import_that_came_after_the_seal(db: Db) {
    let mut service = quick(db).start();
    let sealed = Sealed::new(&service, accepted(&service, &Export::sample(ARCHIVE).series("T")));
    add_holdings(&service, ARCHIVE, &["S;Serie"]);
    release_after(&mut service, &sealed, || ());

    let inbox = Inbox::of(&service);
    assert_eq!(inbox.marks(&sealed.delivery), json!({ARCHIVE: true, "S": true, "T": false}));
    assert_eq!(inbox.manifest(&sealed.delivery)["kind"], "supplement");
}

fn a_manifest_follows_an_import_that_was_undone_after_the_seal(db: Db) {
    let mut service = quick(db).start();
    let imported = add_holdings(&service, ARCHIVE, &["S;Serie"]);
    let sealed = Sealed::new(&service, accepted(&service, &Export::sample(ARCHIVE)));
    undo(&service, ARCHIVE, &imported["importId"]).expect(200);
    release_after(&mut service, &sealed, || ());

    let inbox = Inbox::of(&service);
    assert_eq!(inbox.marks(&sealed.delivery), json!({ARCHIVE: false, "S": false}));
    assert_eq!(inbox.manifest(&sealed.delivery)["kind"], "initial");
}

#[track_caller]
fn assert_still_claimed(service: &Service, delivery: &Report) {
    withdraw(service, delivery).problem(409);
    purge(service, delivery).problem(409);
    service.deliver(&in_series(Standard::Topx, ARCHIVE, "S", "D1")).assert_rejected(&["already-delivered"]);
}

fn an_inbox_that_is_missing_is_an_outage(db: Db) {
    let (service, export) = (Service::on(db).set("release.retry_delay", "1h").start(), Export::sample(ARCHIVE));
    let (inbox, aside) = (Inbox::of(&service), service.setup.dir().join("aside"));
    let sealed = Sealed::new(&service, accepted(&service, &export));
    sealed.unblock();
    fs::rename(&inbox.0, &aside).unwrap();

    for _ in 0..2 {
        let delayed = release(&service, &sealed.delivery).expect(202).json();
        assert_still_claimed(&service, &sealed.delivery);
        assert!(!text(&delayed["failure"]).contains(DOUBT) && delayed["retryAt"].is_string(), "{delayed}");
    }
    settle(&service, &sealed.delivery, false).problem(409);

    fs::rename(&aside, &inbox.0).unwrap();
    release(&service, &sealed.delivery).expect(200);
    assert!(container_in(&sealed.package) == export.tar());
}

/// This is what a share looks like while it is not mounted.
fn an_empty_directory_in_place_of_the_inbox_frees_nothing(db: Db) {
    let (service, export) = (quick(db).start(), Export::sample(ARCHIVE));
    let (inbox, aside) = (Inbox::of(&service), service.setup.dir().join("aside"));
    let sealed = Sealed::new(&service, accepted(&service, &export));
    fs::rename(&inbox.0, &aside).unwrap();
    fs::create_dir(&inbox.0).unwrap();
    await_failure(&service, sealed.delivery.id(), DOUBT);
    assert_still_claimed(&service, &sealed.delivery);
    assert_eq!(inbox.names(), [""; 0]);

    fs::rename(&aside, &inbox.0).unwrap();
    sealed.unblock();
    service.await_status(sealed.delivery.id(), "released");
    assert!(container_in(&sealed.package) == export.tar());
}

//! A sealed package in a bucket is verified as it is handed over, and stays claimed until then.

use std::fs;

use super::steps::*;
use crate::operations::s3::S3;
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

/// A service that was killed between sealing the sample's package and publishing it.
fn killed_after_sealing(s3: &S3, format: &str) -> (Service, Report) {
    let mut service = s3.configure(quick(Db::Sqlite), "release.bucket").set("release.format", format).start();
    let delivery = accepted(&service, &Export::sample(ARCHIVE));
    // No fault of the bucket stops a release just there. So it gets one step further, and that step is taken back.
    refuse_event(&service, "released", true);
    release(&service, &delivery).expect(202);
    service.kill();
    refuse_event(&service, "released", false);
    s3.delete(&key_with(s3, "/manifest.json"));
    let key = key_with(s3, ".staging/");
    let mut note: Value = serde_json::from_slice(&s3.get(&key)).unwrap();
    for step in ["is_publishing", "is_published"] {
        assert_eq!(std::mem::replace(&mut note[step], false.into()), true);
    }
    s3.put(&key, note.to_string().into());
    (service, delivery)
}

#[track_caller]
fn key_with(s3: &S3, part: &str) -> String {
    s3.keys().into_iter().find(|key| key.contains(part)).unwrap_or_else(|| panic!("no key with {part}"))
}

/// Waits for the release, and for the bucket to hold only that package. Gives a copy of it.
#[track_caller]
fn await_package(s3: &S3, service: &Service, delivery: &Report) -> tempfile::TempDir {
    service.await_status(delivery.id(), "released");
    let prefix = format!("{}/", text(&events(service, delivery, "released")[0]["details"]["package"]));
    wait_until("the bucket to hold one package", || s3.keys().iter().all(|key| key.starts_with(&prefix)));
    let copy = scratch();
    for key in s3.keys() {
        let path = copy.path().join(&key[prefix.len()..]);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, s3.get(&key)).unwrap();
    }
    copy
}

#[test]
fn a_tar_that_is_lost_or_changed_is_staged_again() {
    let (s3, export) = (S3::start(), Export::sample(ARCHIVE));
    for is_lost in [false, true] {
        let (mut service, delivery) = killed_after_sealing(&s3, "container");
        let tar = key_with(&s3, &export.name);
        if is_lost {
            s3.delete(&tar);
        } else {
            s3.put(&tar, export.clone().corrupt(FILE).tar());
        }
        service.restart();
        assert!(container_in(await_package(&s3, &service, &delivery).path()) == export.tar());
        s3.keys().iter().for_each(|key| s3.delete(key));
    }
}

#[test]
fn a_bag_with_a_changed_file_is_staged_again() {
    let s3 = S3::start();
    let (mut service, delivery) = killed_after_sealing(&s3, "bagit");
    let file = key_with(&s3, FILE);
    s3.put(&file, s3.get(&file).to_ascii_uppercase());
    service.restart();
    assert_valid_bag(await_package(&s3, &service, &delivery).path());
}

#[test]
fn a_manifest_follows_an_import_that_came_after_the_seal() {
    let s3 = S3::start();
    let (mut service, delivery) = killed_after_sealing(&s3, "container");
    fs::write(service.setup.dir().join("list.csv"), list(&["S;Serie"])).unwrap();
    service.setup.qz(&["register", "import", ARCHIVE, "list.csv"]).run().expect(0);
    service.restart();

    let manifest = manifest_in(await_package(&s3, &service, &delivery).path());
    assert_eq!([0, 1].map(|number| manifest["groupings"][number]["alreadyInEDepot"].clone()), [true, true]);
}

#[test]
fn a_package_without_a_trace_waits_for_staff() {
    let s3 = S3::start();
    let (mut service, delivery) = killed_after_sealing(&s3, "container");
    s3.keys().iter().for_each(|key| s3.delete(key));
    service.restart();
    await_failure(&service, delivery.id(), DOUBT);
    withdraw(&service, &delivery).problem(409);
    assert_eq!(s3.keys(), [""; 0]);

    settle(&service, &delivery, false).expect(200);
    release(&service, &delivery).expect(200);
    assert!(container_in(await_package(&s3, &service, &delivery).path()) == Export::sample(ARCHIVE).tar());
}

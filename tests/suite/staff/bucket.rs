//! An inbox in a bucket.

use std::fs;

use super::{inbox::*, steps::*};
use crate::{operations::s3::S3, support::*};

fn releasing_to(s3: &S3) -> Setup {
    let setup = s3.configure(Service::on(Db::Sqlite), "release.bucket");
    setup.set("release.bucket.prefix", "in").set("release.retry_delay", "100ms")
}

fn await_tidy(s3: &S3) -> Vec<String> {
    eventually("the notes to go", || Some(s3.keys()).filter(|keys| keys.iter().all(|key| !key.contains(".staging"))))
}

#[test]
fn a_package_gets_its_manifest_only_when_it_is_whole() {
    let mut s3 = S3::start();
    let (service, export) = (releasing_to(&s3).start(), Export::topx(ARCHIVE).scans("D", 2, 5 << 20));
    let delivery = accepted(&service, &export);
    s3.fault("no-completion");
    assert!(release(&service, &delivery).expect(202).json()["failure"].is_string());
    assert!(s3.keys().iter().all(|key| !key.ends_with("manifest.json")));

    s3.fault("none");
    service.await_status(delivery.id(), "released");
    let package = format!("in/{}", text(&events(&service, &delivery, "released")[0]["details"]["package"]));
    assert!(package.contains(delivery.id()));
    let [container, manifest] = [export.name.as_str(), "manifest.json"].map(|name| format!("{package}/{name}"));
    assert_eq!(await_tidy(&s3), [container.as_str(), &manifest]);
    assert!(s3.get(&container) == export.tar());
    assert_eq!(serde_json::from_slice::<Value>(&s3.get(&manifest)).unwrap()["deliveryId"], delivery.id());
}

#[test]
fn a_bag_in_a_bucket_is_valid_and_a_damaged_one_is_cleared_away() {
    let s3 = S3::start();
    let service = releasing_to(&s3).set("release.format", "bagit").start();
    let damaged = Export::sample("9");
    let delivery = accepted(&service, &damaged);
    fs::write(service.stored(&damaged.tar()), damaged.corrupt(FILE).tar()).unwrap();
    assert_refused(release(&service, &delivery), 409, "damaged");
    assert_eq!(await_tidy(&s3), [""; 0]);

    let delivery = accepted(&service, &Export::sample(ARCHIVE).file("S/D1/100% ë+[1].pdf", "x"));
    release(&service, &delivery).expect(200);
    let bag = scratch();
    for key in await_tidy(&s3) {
        let path = bag.path().join(key.splitn(3, '/').last().unwrap());
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, s3.get(&key)).unwrap();
    }
    assert_valid_bag(bag.path());
    assert!(bag.path().join("data/archief/S/D1/100% ë+[1].pdf").is_file());
}

#[test]
fn after_a_crash_the_manifest_is_written_only_if_it_never_was() {
    let s3 = S3::start();
    let mut service = releasing_to(&s3).start();
    let [taken, unpublished] = ["1", "2"].map(|archive| accepted(&service, &Export::sample(archive)));
    refuse_event(&service, "released", true);
    for delivery in [&taken, &unpublished] {
        release(&service, delivery).expect(202);
    }
    service.kill();
    let is_gone = |key: &&String| key.starts_with(&format!("in/{}", taken.id())) || key.ends_with("manifest.json");
    s3.keys().iter().filter(is_gone).for_each(|key| s3.delete(key));
    refuse_event(&service, "released", false);
    service.restart();

    for delivery in [&taken, &unpublished] {
        service.await_status(delivery.id(), "released");
    }
    let keys = await_tidy(&s3);
    assert!(keys.len() == 2 && keys.iter().all(|key| key.contains(unpublished.id())), "{keys:?}");
}

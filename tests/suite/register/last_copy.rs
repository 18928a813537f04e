//! A sealed package is not thrown away while the stored container is lost.

use std::fs;

use super::steps::*;
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

#[test]
fn an_outdated_package_leaves_as_it_is() {
    let (service, export) = (quick(Db::Sqlite).start(), Export::sample(ARCHIVE));
    let delivery = accepted(&service, &export);
    let container = service.stored(&export.tar());
    let sealed = Sealed::new(&service, delivery);
    fs::remove_file(container).unwrap();
    add_holdings(&service, ARCHIVE, &["H1;Dossier"]);
    wait_until("the manifest to be found outdated", || service.log().contains("last copy"));
    sealed.unblock();

    service.await_status(sealed.delivery.id(), "released");
    assert!(container_in(&sealed.package) == export.tar());
}

#[test]
fn a_changed_package_is_kept_until_the_container_is_sent_again() {
    let (service, export) = (quick(Db::Sqlite).start(), Export::sample(ARCHIVE));
    let delivery = accepted(&service, &export);
    let container = service.stored(&export.tar());
    let sealed = Sealed::new(&service, delivery);
    fs::remove_file(container).unwrap();
    fs::remove_file(sealed.staged("manifest.json")).unwrap();
    await_failure(&service, sealed.delivery.id(), "the stored container is damaged");
    assert!(fs::read(sealed.staged(&export.name)).unwrap() == export.tar());
    withdraw(&service, &sealed.delivery).problem(409);

    sealed.unblock();
    service.sender(SENDER).upload(&export).reply().expect(200);
    service.await_status(sealed.delivery.id(), "released");
    assert!(container_in(&sealed.package) == export.tar());
}

//! The same bytes, sent again with another name or other totals. Neither is dropped in silence.

use super::{exports::*, steps::*};
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    another_name_for_the_same_archive_is_listed,
    any_other_name_makes_a_delivery_of_its_own,
    new_totals_are_entered_on_an_accepted_delivery,
    a_sender_cannot_replace_totals_that_block_release,
    totals_cannot_be_changed_once_the_package_is_sealed,
);

/// Posts the sample, and declares that it has `more` files than it does.
fn declaring(sender: &Client, more: u64) -> Reply {
    let export = Export::sample(ARCHIVE);
    let totals = [("expectedFiles", export.file_count + more), ("expectedBytes", export.content_bytes)];
    sender.upload(&export).query(&totals).reply()
}

fn another_name_for_the_same_archive_is_listed(db: Db) {
    let (service, export) = (Service::start(db), Export::sample(ARCHIVE));
    let (delivery, sender) = (accepted(&service, &export), service.sender(SENDER));
    let [second, third] =
        ["20240502T0900", "20240503T0900 herhaling"].map(|end| format!("{SENDER}_{ARCHIVE}_{end}.tar"));
    let send_as = |name: &str| sender.upload(&export.clone().named(name)).reply().expect(200).json();

    assert_eq!(send_as(&export.name)["otherNames"], json!([]));
    for _ in 0..2 {
        assert_eq!(send_as(&second)["otherNames"], json!([second]));
    }
    release(&service, &delivery).expect(200);
    assert_eq!(send_as(&third)["id"], delivery.id());
    let now = sender.delivery(delivery.id());
    assert_eq!([&now["name"], &now["otherNames"]], [&delivery["name"], &json!([second, third])]);
}

fn any_other_name_makes_a_delivery_of_its_own(db: Db) {
    let (service, export) = (Service::start(db), Export::sample(ARCHIVE));
    let (delivery, sender) = (accepted(&service, &export), service.sender(SENDER));
    let for_another_archive = Export::sample("elders").name;
    for (name, rule) in [("export.tar", "container-name"), (&for_another_archive, "container-name-archive")] {
        assert_eq!(sender.deliver(&export.clone().named(name)).finding(rule)["severity"], "error");
    }
    assert_eq!(sender.delivery(delivery.id())["otherNames"], json!([]));

    // An export that begins below the archive is for whichever archive its name gives.
    let part = part_of(ARCHIVE, "S", Level::Dossier, "D3");
    accepted(&service, &part);
    assert_eq!(accepted(&service, &part.named(&for_another_archive))["archiveId"], "elders");
}

fn new_totals_are_entered_on_an_accepted_delivery(db: Db) {
    let service = Service::start(db);
    let (delivery, sender) = (accepted(&service, &Export::sample(ARCHIVE)), service.sender(SENDER));
    for _ in 0..2 {
        let equal = declaring(&sender, 0).expect(200).json();
        assert_eq!([&equal["expectedFiles"], &equal["totalsDifference"]], [&delivery["fileCount"], &Value::Null]);
    }
    assert_eq!(events(&service, &delivery, "totals-entered").len(), 1);

    let differing = declaring(&sender, 3).expect(200).json();
    assert_eq!(differing["id"], delivery.id());
    assert_eq!(differing["totalsDifference"], json!({"files": -3, "bytes": 0}));
    assert_refused(release(&service, &delivery), 409, "than declared");
}

fn a_sender_cannot_replace_totals_that_block_release(db: Db) {
    let (service, export) = (Service::start(db), Export::sample(ARCHIVE));
    let (delivery, sender) = (accepted(&service, &export), service.sender(SENDER));
    enter_totals(&service, &delivery, export.file_count + 1, export.content_bytes).expect(200);

    assert_eq!(sender.upload(&export).reply().expect(200).id(), delivery.id());
    assert_eq!(declaring(&sender, 1).expect(200).id(), delivery.id());
    sender.verdict(&declaring(&sender, 0).expect(202).id()).assert_rejected(&["already-delivered"]);
    assert_refused(release(&service, &delivery), 409, "than declared");
}

fn totals_cannot_be_changed_once_the_package_is_sealed(db: Db) {
    let service = quick(db).start();
    let sender = service.sender(SENDER);
    let sealed = Sealed::new(&service, accepted(&service, &Export::sample(ARCHIVE)));
    let assert_own_delivery = |reply: Reply| {
        sender.verdict(&reply.expect(202).id()).assert_rejected(&["already-delivered", "totals-mismatch"]);
    };
    assert_own_delivery(declaring(&sender, 1));

    sealed.unblock();
    service.await_status(sealed.delivery.id(), "released");
    assert_own_delivery(declaring(&sender, 1));
    let equal = declaring(&sender, 0).expect(200).json();
    assert_eq!((text(&equal["id"]), &equal["totalsDifference"]), (sealed.delivery.id(), &Value::Null));
}

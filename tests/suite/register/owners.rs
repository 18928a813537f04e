//! Who may read an archive, and how a sender comes to have it.

use super::{exports::*, steps::*};
use crate::api::OTHER;
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    delivering_to_an_archive_with_holdings_does_not_open_it,
    findings_there_name_no_delivery_of_another_sender,
    a_blocked_release_there_names_no_delivery_of_another_sender,
    a_release_by_staff_gives_it_to_that_sender,
    registered_senders_come_before_all_else,
    an_export_that_staff_deliver_there_has_no_warning,
    the_warning_stops_automatic_release,
    the_sender_that_opened_an_archive_has_it_while_it_has_a_delivery_there,
);

const UNCLAIMED: &[&str] = &["archive-unclaimed"];

fn dossier(name: &str) -> Export {
    Export::topx(ARCHIVE).dossier(name)
}

/// A service whose archive has holdings and no sender, with a token for each of two senders.
fn with_holdings(db: Db) -> (Service, Client, Client) {
    let service = Service::start(db);
    add_holdings(&service, ARCHIVE, &["H1;Dossier;;;Vertrouwelijk"]);
    let (sender, other) = (service.sender(SENDER), service.sender(OTHER));
    (service, sender, other)
}

fn senders(service: &Service) -> Value {
    service.get(&format!("/v1/archives/{ARCHIVE}")).expect(200).json()["senders"].take()
}

fn delivering_to_an_archive_with_holdings_does_not_open_it(db: Db) {
    let (service, sender, other) = with_holdings(db);
    let first = other.deliver(&dossier("D1").sent_by(OTHER));
    assert_hidden(&other, ARCHIVE);
    assert_eq!(first.assert_accepted(UNCLAIMED).finding("archive-unclaimed")["severity"], "warning");

    sender.deliver(&dossier("D2")).assert_accepted(UNCLAIMED);
    assert_hidden(&sender, ARCHIVE);
    assert_eq!(senders(&service), json!([]));
}

fn findings_there_name_no_delivery_of_another_sender(db: Db) {
    let (_service, sender, other) = with_holdings(db);
    let first = sender.deliver(&dossier("D1").series("S").dossier("S/D2"));
    let renamed = dossier("D1").dossier("H1").described("Anders", Level::Series, "S", "Anders").dossier("Anders/D3");

    let report = other.deliver(&renamed.sent_by(OTHER));
    assert!(report.rules().contains("already-delivered"), "{:?}", report.rules());
    let forms = ["findings", "findings/csv", "receipt"].map(|form| other.get(&format!("{}/{form}", report.path())));
    for told in forms.map(|reply| reply.expect(200).text()) {
        assert!([SENDER, first.id(), "Vertrouwelijk"].iter().all(|secret| !told.contains(secret)), "{told}");
    }
}

fn a_blocked_release_there_names_no_delivery_of_another_sender(db: Db) {
    let service = quick(db).start();
    add_holdings(&service, ARCHIVE, &["H1;Dossier"]);
    let sender = service.sender(SENDER);
    let part = part_of(ARCHIVE, "T", Level::Dossier, "D1").with_top_folder("D1");
    let sealed = Sealed::new(&service, sender.deliver(&part));
    let parent = service.sender(OTHER).deliver(&Export::mdto(ARCHIVE).series("T").dossier("T/D2").sent_by(OTHER));
    parent.clone().assert_accepted(UNCLAIMED);

    let blocked = await_failure(&sender, sealed.delivery.id(), "another sender").to_string();
    let logged = sender.get(&format!("{}/events", sealed.delivery.path())).expect(200).text();
    for told in [blocked, logged] {
        assert!(!told.contains(OTHER) && !told.contains(parent.id()), "{told}");
    }
}

fn a_release_by_staff_gives_it_to_that_sender(db: Db) {
    let (service, sender, other) = with_holdings(db);
    other.deliver(&dossier("D1").sent_by(OTHER));
    release(&service.staff(), &sender.deliver(&dossier("D2"))).expect(200);

    assert_eq!(senders(&service), json!([SENDER]));
    assert!(sender.get(HOLDINGS).expect(200).text().contains("Vertrouwelijk"));
    sender.deliver(&dossier("D3")).assert_accepted(&[]);
    assert_hidden(&other, ARCHIVE);
    other.deliver(&dossier("D4").sent_by(OTHER)).assert_rejected(&["archive-owner"]);
}

fn registered_senders_come_before_all_else(db: Db) {
    let (service, sender, other) = with_holdings(db);
    let strangers = other.deliver(&dossier("D1").sent_by(OTHER));
    change_archive(&service, ARCHIVE, &json!({"senders": [SENDER]}));
    sender.get(HOLDINGS).expect(200);
    sender.deliver(&dossier("D2")).assert_accepted(&[]);

    release(&service, &strangers).expect(200);
    assert_eq!(senders(&service), json!([SENDER]));
    assert_hidden(&other, ARCHIVE);
}

fn an_export_that_staff_deliver_there_has_no_warning(db: Db) {
    let (service, sender, _) = with_holdings(db);
    service.staff().deliver(&dossier("D1")).assert_accepted(&[]);
    assert_hidden(&sender, ARCHIVE);
}

fn the_warning_stops_automatic_release(db: Db) {
    let (service, _, other) = with_holdings(db);
    change_archive(&service, ARCHIVE, &json!({"autoRelease": true}));
    let strangers = other.deliver(&dossier("D1").sent_by(OTHER));

    // Once a later one has been released automatically, the stranger's has had its chance.
    let later = accepted(&service, &Export::sample("elders"));
    change_archive(&service, "elders", &json!({"autoRelease": true}));
    service.await_status(later.id(), "released");
    assert!(service.delivery(strangers.id())["releaseRequestedAt"].is_null());
    assert_hidden(&other, ARCHIVE);
}

fn the_sender_that_opened_an_archive_has_it_while_it_has_a_delivery_there(db: Db) {
    let service = Service::start(db);
    let (sender, other) = (service.sender(SENDER), service.sender(OTHER));
    withdraw(&service, &other.deliver(&dossier("D1").sent_by(OTHER)).assert_accepted(&[])).expect(200);
    assert_hidden(&other, ARCHIVE);

    let [first, second] = ["D1", "D2"].map(|name| sender.deliver(&dossier(name)).assert_accepted(&[]));
    add_holdings(&service, ARCHIVE, &["H1;Dossier"]);
    withdraw(&service, &first).expect(200);
    sender.get(HOLDINGS).expect(200);
    other.deliver(&dossier("D3").sent_by(OTHER)).assert_rejected(&["archive-owner"]);

    withdraw(&service, &second).expect(200);
    sender.deliver(&dossier("D4")).assert_accepted(UNCLAIMED);
    assert_hidden(&sender, ARCHIVE);
}

#[test]
fn a_sender_that_was_only_registered_loses_the_archive_when_it_is_struck_off() {
    let service = Service::start(Db::Sqlite);
    service.put("/v1/archives/2.16.1", &json!({"senders": [SENDER, "NL-Tweede"]})).expect(201);
    let (first, second) = (accepted(&service, &Export::topx(ARCHIVE).dossier("D1")), service.sender("NL-Tweede"));
    second
        .deliver(&Export::topx(ARCHIVE).dossier("D2").named("NL-Tweede_2.16.1_20240501T1000.tar"))
        .assert_accepted(&[]);
    withdraw(&service, &first).expect(200);
    change_archive(&service, ARCHIVE, &json!({"senders": []}));
    assert_hidden(&second, ARCHIVE);
}

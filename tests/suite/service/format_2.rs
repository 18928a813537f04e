//! An installation in format 2 opens and goes on. `format-2/README.md` lists what it holds.

use super::stored::{Frozen, deliveries};
use crate::intake::tus::Upload;
use crate::pages::visitor::*;
use crate::register::steps::{quick, verify};
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

/// The sender's token in the dumps is that of this text.
const SENDER_TOKEN: &str = "the-senders-token-in-format-2";

on_both_databases!(it_opens_whole, its_register_is_in_force, its_work_goes_on, its_deliveries_have_no_formats);

fn open(db: Db) -> (Frozen, Service) {
    let frozen = Frozen::of("format-2", db);
    let service = frozen.restore(quick(db)).start();
    (frozen, service)
}

fn it_opens_whole(db: Db) {
    let (frozen, service) = open(db);
    frozen.assert_answers(&service);
    let [_purged, withdrawn, accepted] = deliveries(&service, "topx");
    for delivery in [withdrawn, accepted] {
        assert_eq!(verify(&service, &delivery)["fixity"]["damage"], Value::Null);
    }
}

fn its_deliveries_have_no_formats(db: Db) {
    let (_, service) = open(db);
    let [old] = deliveries(&service, "faults");
    let entries = |query| service.items(&format!("{}/entries{query}", old.path()));
    assert_eq!([old.get("formats"), old.get("signatures")], [Some(&Value::Null); 2]);
    assert!(entries("").iter().any(|entry| entry["type"] == "file") && entries("?puid=unknown").is_empty());
    assert!(entries("").iter().all(|entry| entry.get("format") == Some(&Value::Null)));
    assert_has(&Visitor::of(&service).read(&(page_of(&old) + "/formats")), &["before qz identified formats"]);
}

fn its_register_is_in_force(db: Db) {
    let (_, service) = open(db);
    let sender = service.with_token(SENDER_TOKEN);
    let export = |names: [&str; 3]| {
        names.iter().fold(Export::topx("topx").series("S"), |export, name| export.dossier(&format!("S/{name}")))
    };
    let again = sender.deliver(&export(["D1", "D3", "H1"]));
    assert_eq!(again["profile"], "afspraak");
    assert_eq!(again["rules"], json!([{"rule": "already-delivered", "severity": "error", "count": 3}]));
    sender.deliver(&export(["D2", "H2", "H3"])).assert_accepted(&[]);

    let [_, _, miscounted, _, _] = deliveries(&service, "topx");
    assert_refused(release(&service, &miscounted), 409, "than declared");
    let [base, part] = deliveries(&service, "mdto");
    assert_refused(release(&service, &part), 409, base.id());
    release(&service, &base).expect(200);
    release(&service, &part).expect(200);
}

fn its_work_goes_on(db: Db) {
    let (frozen, service) = open(db);
    let [sealed] = deliveries(&service, "sealed");
    service.await_status(sealed.id(), "released");
    let handed_over = container_in(&Inbox::of(&service).package(&sealed));
    assert_eq!(sealed["containerSha256"], sha256(&handed_over));

    let client = service.with_token(SENDER_TOKEN);
    let path = format!("/v1/uploads/{}", text(&client.items("/v1/uploads")[0]["id"]));
    let upload = Upload { client, path, tar: frozen.sent("tus").1 };
    assert_eq!(upload.offset(), upload.tar.len() / 2);
    upload.finish().assert_accepted(&[]);
}

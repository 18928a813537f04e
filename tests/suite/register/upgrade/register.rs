//! The register of format 1 keeps the guarantees from now on.

use super::{deliveries, upgraded};
use crate::api::OTHER;
use crate::register::{exports::*, steps::*};
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    files_that_were_never_registered_cannot_come_again,
    identifiers_that_are_refused_now_stand_in_nobodys_way,
    a_wrapped_archive_can_be_withdrawn,
    releases_follow_what_each_export_is_part_of,
    the_imports_of_an_archive_are_one_that_can_be_undone,
    only_a_sender_that_opened_an_archive_or_was_given_it_reads_it,
);

const AGAIN: &[&str] = &["already-delivered"];

fn files_that_were_never_registered_cannot_come_again(db: Db) {
    let service = upgraded(db);
    let loose = |archive, identifier| Export::mdto(archive).file_known_as("opnieuw.txt", identifier);
    for (archive, identifier) in [("file-twice", "F1"), ("loose-file", "F1"), ("loose-file", "F2")] {
        let report = service.deliver(&loose(archive, identifier)).assert_rejected(AGAIN);
        assert_eq!(report["errors"], 1);
    }
    release(&service, &accepted(&service, &loose("file-twice", "F2"))).expect(200);
    let exported = service.get("/v1/archives/file-twice/holdings").expect(200).text();
    assert!(exported.contains("\r\nF1;Bestand;"), "{exported}");
    // The file that was released twice does not make the export contradict itself.
    import(&Service::start(db), "/v1/archives/file-twice/holdings", exported).expect(200);

    let [unreleased, _, _] = deliveries(&service, "loose-file");
    withdraw(&service, &unreleased).expect(200);
    service.deliver(&loose("loose-file", "F1")).assert_accepted(&[]);
}

fn identifiers_that_are_refused_now_stand_in_nobodys_way(db: Db) {
    let service = upgraded(db);
    let ([blank], [topx], [_, mdto]) =
        (deliveries(&service, "blank"), deliveries(&service, "shared-topx"), deliveries(&service, "shared-mdto"));

    release(&service, &blank).expect(200);
    service.get("/v1/archives/blank/holdings").expect(200);
    service.deliver(&Export::topx("blank").described("D", Level::Dossier, " ", "D")).assert_rejected(&["id-blank"]);
    service.deliver(&Export::topx("blank").dossier("D1")).assert_accepted(&[]);

    for (standard, archive, earlier) in [(Standard::Topx, "shared-topx", topx), (Standard::Mdto, "shared-mdto", mdto)] {
        let resent = service.deliver(&in_series(standard, archive, "X", "D9")).assert_accepted(&[]);
        service.deliver(&Export::new(standard, archive).dossier("X")).assert_rejected(AGAIN);
        for (delivery, is_there) in [(earlier, false), (resent, true)] {
            release(&service, &delivery).expect(200);
            assert_eq!(Inbox::of(&service).marks(&delivery)["X"], is_there, "{archive}");
        }
    }
}

fn a_wrapped_archive_can_be_withdrawn(db: Db) {
    let service = upgraded(db);
    let ([original], [wrapper]) = (deliveries(&service, "wrapped"), deliveries(&service, "wrapper"));
    assert_hidden(&service.sender(OTHER), "wrapped");
    release(&service, &accepted(&service, &Export::mdto("wrapped").dossier("D2"))).expect(200);

    withdraw(&service, &wrapper).expect(200);
    assert_eq!(service.delivered_in("wrapper", "D1").len(), 0);
    assert_eq!(service.delivered_in("wrapped", "D1"), [original.id()]);
}

fn releases_follow_what_each_export_is_part_of(db: Db) {
    let service = upgraded(db);
    let [_, series, part] = deliveries(&service, "partial");
    let [_, supplement, corrected] = deliveries(&service, "corrected");
    for (first, second) in [(&series, &part), (&corrected, &supplement)] {
        // Format 1 did not keep a top folder's parent. Until that is read from the container, it waits in any case.
        wait_until("its reason to wait", || release(&service, second).expect(409).text().contains(first.id()));
        release(&service, first).expect(200);
        wait_until("its turn", || release(&service, second).status == 200);
    }
    let inbox = Inbox::of(&service);
    assert_eq!(inbox.marks(&series), json!({"partial": true, "T": false}));
    assert_eq!(inbox.marks(&corrected), json!({"corrected": false, "S": false}));
    assert_eq!(inbox.marks(&supplement), json!({"S": true}));

    let moved = Export::mdto("partial").series("U").series("U/T").dossier("U/T/D4");
    service.deliver(&moved).finding("series-moved");
}

fn the_imports_of_an_archive_are_one_that_can_be_undone(db: Db) {
    let service = upgraded(db);
    for (archive, added) in [("one-import", 2), ("two-imports", 3)] {
        let again = in_series(Standard::Topx, archive, "S", "H1");
        service.deliver(&again).assert_rejected(AGAIN);
        let imports = service.items(&format!("/v1/archives/{archive}/imports"));
        let [import] = &imports[..] else { panic!("{imports:#?}") };
        assert!(import["added"] == added && text(&import["actor"]).contains("front desk"), "{import}");

        let later = add_holdings(&service, archive, &["H3;Dossier"]);
        assert_ne!(later["importId"], import["id"]);
        assert_eq!(undo(&service, archive, &import["id"]).expect(200).json()["removed"], added);
        service.deliver(&again).assert_accepted(&[]);
        assert_eq!(look_up(&service, archive, "H3").len(), 1);
    }
    remove_holding(&service, "given", json!({"identifier": "H1"})).expect(200);
}

fn only_a_sender_that_opened_an_archive_or_was_given_it_reads_it(db: Db) {
    let service = upgraded(db);
    let (sender, stranger) = (service.sender(SENDER), service.sender(OTHER));
    assert_hidden(&stranger, "taken");
    assert_hidden(&sender, "two-imports");
    for archive in ["one-import", "given", "file-twice", "corrected"] {
        sender.get(&format!("/v1/archives/{archive}/holdings")).expect(200);
    }

    let [strangers] = deliveries(&service, "taken");
    stranger.delivery(strangers.id());
    let rightful = sender.deliver(&Export::topx("taken").dossier("D2")).assert_accepted(&["archive-unclaimed"]);
    release(&service, &rightful).expect(200);
    sender.get("/v1/archives/taken/holdings").expect(200);
    assert_hidden(&stranger, "taken");
}

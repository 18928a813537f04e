//! The order of releases, and what the manifest says that the e-Depot has.

use super::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    a_supplement_waits_for_what_it_builds_on,
    after_a_withdrawal_the_next_delivery_is_the_first,
    holdings_count_as_present,
    an_export_that_begins_below_the_archive_waits_for_the_first,
);

fn supplement(series: &str, dossier: &str) -> Export {
    Export::topx(ARCHIVE).series(series).case(&format!("{series}/{dossier}"))
}

fn a_supplement_waits_for_what_it_builds_on(db: Db) {
    let service = Service::start(db);
    let inbox = Inbox::of(&service);
    let [first, opens_t, adds_to_t, adds_to_s] = [("S", "D1"), ("T", "D2"), ("T", "D3"), ("S", "D4")]
        .map(|(series, dossier)| accepted(&service, &supplement(series, dossier)));

    assert_refused(release(&service, &opens_t), 409, first.id());
    release(&service, &first).expect(200);
    assert_refused(release(&service, &adds_to_t), 409, opens_t.id());
    for delivery in [&adds_to_s, &opens_t, &adds_to_t] {
        release(&service, delivery).expect(200);
        assert_eq!(inbox.manifest(delivery)["kind"], "supplement");
    }
    assert_eq!(inbox.marks(&adds_to_s), json!({ARCHIVE: true, "S": true}));
    assert_eq!(inbox.marks(&opens_t), json!({ARCHIVE: true, "T": false}));
    assert_eq!(inbox.marks(&adds_to_t), json!({ARCHIVE: true, "T": true}));
}

fn after_a_withdrawal_the_next_delivery_is_the_first(db: Db) {
    let service = Service::start(db);
    let inbox = Inbox::of(&service);
    let [first, second, third] = ["D1", "D2", "D3"].map(|dossier| accepted(&service, &supplement("S", dossier)));
    withdraw(&service, &first).expect(200);

    assert_refused(release(&service, &third), 409, second.id());
    release(&service, &second).expect(200);
    assert_eq!(inbox.manifest(&second)["kind"], "initial");
    assert_eq!(inbox.marks(&second), json!({ARCHIVE: false, "S": false}));
    release(&service, &third).expect(200);
}

fn holdings_count_as_present(db: Db) {
    let service = Service::start(db);
    let delivery = accepted(&service, &supplement("S", "D1").series("T").case("T/D2"));
    import(&service, HOLDINGS, "identificatiekenmerk;aggregatieniveau\nS;Serie\nOud;Dossier\n").expect(200);
    release(&service, &delivery).expect(200);
    let inbox = Inbox::of(&service);
    assert_eq!(inbox.marks(&delivery), json!({ARCHIVE: true, "S": true, "T": false}));
    assert_eq!(inbox.manifest(&delivery)["kind"], "supplement");
}

fn an_export_that_begins_below_the_archive_waits_for_the_first(db: Db) {
    let service = Service::start(db);
    let first = accepted(&service, &Export::sample_in(Standard::Mdto, ARCHIVE));
    let mut loose = Export::mdto(ARCHIVE);
    loose.entries.clear();
    let loose = accepted(&service, &loose.folder("", Level::Dossier, "D9").file("besluit.txt", "Besluit"));

    assert_refused(release(&service, &loose), 409, first.id());
    release(&service, &first).expect(200);
    release(&service, &loose).expect(200);
}

//! The order of release, and what each manifest says that the e-Depot has.

use super::{exports::*, steps::*};
use crate::staff::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    a_top_folder_waits_for_its_parent_whichever_came_first,
    it_does_not_wait_for_a_parent_that_nobody_will_bring,
    a_corrected_base_goes_before_its_supplement,
    deliveries_that_are_part_of_each_other_leave_in_the_order_they_came,
    a_package_that_is_not_yet_handed_over_yields_to_a_parent_that_came_later,
    nothing_waits_for_what_is_among_the_holdings,
    automatic_release_keeps_the_order,
);

/// A service whose e-Depot has the archive, and none of its series.
fn after_base(db: Db) -> Service {
    let service = quick(db).start();
    release(&service, &accepted(&service, &Export::mdto(ARCHIVE).dossier("D0"))).expect(200);
    service
}

fn series(name: &str) -> Export {
    in_series(Standard::Mdto, ARCHIVE, name, &format!("in-{name}"))
}

fn under(parent: &str) -> Export {
    part_of(ARCHIVE, parent, Level::Dossier, &format!("onder-{parent}"))
}

#[track_caller]
fn assert_leave_in_order(service: &Service, first: &Report, second: &Report) {
    assert_refused(release(service, second), 409, first.id());
    release(service, first).expect(200);
    release(service, second).expect(200);
}

fn a_top_folder_waits_for_its_parent_whichever_came_first(db: Db) {
    let service = after_base(db);
    let [parent, part] = [series("S"), under("S")].map(|export| accepted(&service, &export));
    assert_leave_in_order(&service, &parent, &part);

    let [part, parent] = [under("T"), series("T")].map(|export| accepted(&service, &export));
    assert_leave_in_order(&service, &parent, &part);

    let [dossier, part] = [Export::mdto(ARCHIVE).dossier("D"), under("D")].map(|export| accepted(&service, &export));
    assert_leave_in_order(&service, &dossier, &part);
}

fn it_does_not_wait_for_a_parent_that_nobody_will_bring(db: Db) {
    let service = after_base(db);
    let [parent, part, stray] = [series("S"), under("S"), under("T")].map(|export| accepted(&service, &export));
    release(&service, &stray).expect(200);
    release(&service, &part).problem(409);
    withdraw(&service, &parent).expect(200);
    release(&service, &part).expect(200);
}

fn a_corrected_base_goes_before_its_supplement(db: Db) {
    let service = Service::start(db);
    let inbox = Inbox::of(&service);
    let whole = in_series(Standard::Mdto, "whole", "S", "D2");
    let partial = part_of("partial", "partial", Level::Series, "S").dossier("D2").with_top_folder("S");
    for (archive, supplement, marks) in
        [("whole", whole, json!({"whole": true, "S": true})), ("partial", partial, json!({"S": true}))]
    {
        let base = in_series(Standard::Mdto, archive, "S", "D1");
        let [faulty, supplement] = [&base, &supplement].map(|export| accepted(&service, export));
        withdraw(&service, &faulty).expect(200);
        let corrected = accepted(&service, &base.file("S/D1/vergeten.txt", "Vergeten"));

        assert_leave_in_order(&service, &corrected, &supplement);
        assert_eq!(inbox.marks(&corrected), json!({archive: false, "S": false}));
        assert_eq!(inbox.marks(&supplement), marks);
        assert_eq!([&corrected, &supplement].map(|it| inbox.manifest(it)["kind"].clone()), ["initial", "supplement"]);
    }
}

fn deliveries_that_are_part_of_each_other_leave_in_the_order_they_came(db: Db) {
    let service = after_base(db);
    let [first, second] = [("S", "T"), ("T", "S")].map(|(own, parent)| {
        accepted(&service, &part_of(ARCHIVE, parent, Level::Series, own).dossier(&format!("in-{own}")))
    });
    assert_leave_in_order(&service, &first, &second);
}

fn a_package_that_is_not_yet_handed_over_yields_to_a_parent_that_came_later(db: Db) {
    let service = after_base(db);
    let inbox = Inbox::of(&service);
    let part = part_of(ARCHIVE, "S", Level::Series, "T").dossier("D1").with_top_folder("T");
    let sealed = Sealed::new(&service, accepted(&service, &part));
    let parent = accepted(&service, &Export::mdto(ARCHIVE).series("S").series("S/T").dossier("S/T/D2"));
    await_failure(&service, sealed.delivery.id(), parent.id());

    sealed.unblock();
    release(&service, &parent).expect(200);
    service.await_status(sealed.delivery.id(), "released");
    assert_eq!(inbox.marks(&parent), json!({ARCHIVE: true, "S": false, "T": false}));
    assert_eq!(inbox.marks(&sealed.delivery), json!({"T": true}));
}

fn nothing_waits_for_what_is_among_the_holdings(db: Db) {
    let service = Service::start(db);
    let inbox = Inbox::of(&service);
    let [_, beside, again, part] =
        [series("S"), series("T"), in_series(Standard::Mdto, ARCHIVE, "S", "D2"), under("S")]
            .map(|export| accepted(&service, &export));
    release(&service, &beside).problem(409);

    add_holdings(&service, ARCHIVE, &["H1;Dossier"]);
    release(&service, &beside).expect(200);
    assert_eq!(inbox.marks(&beside), json!({ARCHIVE: true, "T": false}));
    release(&service, &again).problem(409);
    release(&service, &part).problem(409);

    add_holdings(&service, ARCHIVE, &["S;Serie"]);
    release(&service, &part).expect(200);
    release(&service, &again).expect(200);
    assert_eq!(inbox.marks(&again), json!({ARCHIVE: true, "S": true}));
}

fn automatic_release_keeps_the_order(db: Db) {
    let service = Service::start(db);
    // The first has no warning for its unknown parent, because the register is empty.
    let [part, parent] = [under("S"), series("S")].map(|export| accepted(&service, &export));
    change_archive(&service, ARCHIVE, &json!({"autoRelease": true}));

    let moment = |value: &Value| text(value).parse::<jiff::Timestamp>().unwrap();
    let [part_released, parent_released] =
        [&part, &parent].map(|delivery| moment(&service.await_status(delivery.id(), "released")["releasedAt"]));
    assert!(parent_released <= part_released);
    assert_eq!(Inbox::of(&service).marks(&parent), json!({ARCHIVE: false, "S": false}));
}

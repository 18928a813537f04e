//! Totals and withdrawal.

use super::{inbox::*, steps::*};
use crate::support::*;

on_both_databases!(
    a_difference_in_the_totals_blocks_release_until_it_is_corrected,
    a_withdrawal_frees_the_identifiers,
    of_a_release_and_a_withdrawal_exactly_one_wins,
);

fn a_difference_in_the_totals_blocks_release_until_it_is_corrected(db: Db) {
    let service = Service::start(db);
    let (staff, export) = (service.staff(), Export::sample(ARCHIVE));
    let (delivery, bytes) = (accepted(&service, &export), export.content_bytes);
    enter_totals(&service.sender(SENDER), &delivery, 2, bytes).problem(403);
    enter_totals(&staff, &delivery, u64::MAX, bytes).problem(400);

    let entered = enter_totals(&staff, &delivery, 3, bytes - 10).expect(200).json();
    assert_eq!(entered["totalsDifference"], json!({"files": -1, "bytes": 10}));
    assert_eq!(entered["status"], "accepted");
    assert_refused(release(&staff, &delivery), 409, "1 file less and 10 bytes more than declared");

    assert_eq!(enter_totals(&staff, &delivery, 2, bytes).expect(200).json()["totalsDifference"], Value::Null);
    release(&staff, &delivery).expect(200);
    enter_totals(&staff, &delivery, 1, 1).problem(409);
    let entered: Vec<_> = events(&staff, &delivery, "totals-entered");
    assert_eq!(entered.iter().map(|event| &event["details"]["expectedFiles"]).collect::<Vec<_>>(), [3, 2]);
}

#[test]
fn a_total_is_any_whole_number_that_json_can_write() {
    let service = Service::start(Db::Sqlite);
    let path = format!("{}/totals", accepted(&service, &Export::sample(ARCHIVE)).path());
    let enter = |number| service.request(Method::PUT, &path).body(format!(r#"{{"expectedBytes": {number}}}"#)).reply();
    for (written, meant) in
        [("1092.0", 1092_u64), ("1.092E+3", 1092), ("-0.0", 0), ("9007199254740991.0", 9_007_199_254_740_991)]
    {
        assert_eq!(enter(written).expect(200).json()["expectedBytes"], meant, "{written}");
    }
    for written in ["1092.5", "1e-3", "-1.0", "1e19", "1e300"] {
        assert_refused(enter(written), 400, "expectedBytes");
    }
}

fn a_withdrawal_frees_the_identifiers(db: Db) {
    let service = Service::start(db);
    let (staff, sender, export) = (service.staff(), service.sender(SENDER), Export::sample(ARCHIVE));
    let delivery = accepted(&service, &export);
    let path = format!("{}/withdraw", delivery.path());
    withdraw(&sender, &delivery).problem(403);
    for body in [json!({}), json!({"reason": " "}), json!({"reason": "x".repeat(2001)})] {
        staff.post(&path, &body).problem(400);
    }

    let withdrawn = withdraw(&staff, &delivery).expect(200).json();
    assert_eq!(
        (&withdrawn["status"], &withdrawn["withdrawalReason"]),
        (&json!("withdrawn"), &json!("Verkeerde selectie"))
    );
    assert_eq!(events(&sender, &delivery, "withdrawn")[0]["details"]["reason"], "Verkeerde selectie");
    assert_refused(withdraw(&staff, &delivery), 409, "this one is withdrawn");
    release(&staff, &delivery).problem(409);

    let again = accepted(&service, &export);
    assert_eq!(again["kind"], "initial");
    release(&staff, &again).expect(200);
    assert_refused(withdraw(&staff, &again), 409, "this one is released");
}

fn of_a_release_and_a_withdrawal_exactly_one_wins(db: Db) {
    let service = Service::start(db);
    let inbox = Inbox::of(&service);
    for archive in 0..6 {
        let delivery = accepted(&service, &Export::sample(&archive.to_string()));
        let (released, withdrawn) = std::thread::scope(|scope| {
            let releasing = scope.spawn(|| release(&service.admin, &delivery).status);
            let withdrawing = scope.spawn(|| withdraw(&service.admin, &delivery).status);
            (releasing.join().unwrap(), withdrawing.join().unwrap())
        });
        assert!(matches!((released, withdrawn), (200, 409) | (409, 200)), "{released} {withdrawn}");
        assert_eq!(inbox.package(&delivery).exists(), released == 200);
    }
}

#[test]
fn nothing_else_is_decided_while_a_release_is_under_way() {
    let service = Service::start(Db::Sqlite);
    let export = Export::sample(ARCHIVE);
    let delivery = accepted(&service, &export);
    let _stall = Stall::of(&service, &export);
    request_release(&service, &delivery).expect(202);

    assert_refused(withdraw(&service, &delivery), 409, "being released");
    purge(&service, &delivery).problem(409);
    let impatient = service.request(Method::POST, &format!("{}/release", delivery.path())).header("Prefer", "wait=1");
    assert_eq!(impatient.reply().expect(202).json()["status"], "accepted");
    assert_eq!(events(&service, &delivery, "release-requested").len(), 1);
}

#[test]
fn totals_that_are_entered_after_the_request_still_block_it() {
    let mut service = Service::start(Db::Sqlite);
    let export = Export::sample(ARCHIVE);
    let delivery = accepted(&service, &export);
    let stall = Stall::of(&service, &export);
    request_release(&service, &delivery).expect(202);
    enter_totals(&service, &delivery, 7, export.content_bytes).expect(200);
    service.kill();
    stall.restore();
    service.restart();

    let stopped = service.request(Method::GET, &delivery.path()).waiting().reply().json();
    assert!(stopped["status"] == "accepted" && text(&stopped["failure"]).contains("5 files less"), "{stopped}");
    let inbox = Inbox::of(&service);
    inbox.await_tidy();
    assert_eq!(inbox.names(), [""; 0]);
}

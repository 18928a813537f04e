//! `kill -9` between the message and the delivery.

use std::{thread, time::Duration};

use super::{file_service::Step, messages::*, push::put_half, scene::*};
use crate::support::*;

on_both_databases!(kills_at_seeded_moments_leave_one_delivery_for_each_file);
fn kills_at_seeded_moments_leave_one_delivery_for_each_file(db: Db) {
    let scene = Scene::new();
    let mut service = scene.setup(db).set("replica.lease", "2s").start();
    let mut moments = fastrand::Rng::with_seed(6);
    for round in 0..4 {
        let [pulled, pushed] = ["pull", "push"].map(|way| saved(&service.setup, &format!("{way}.{round}")));
        scene.server.state().file = pulled.path.clone();
        let put = service.put_file(&pushed).expect(201).id();
        let offered = service.offer(&pulled.pull(&scene.server.url()));
        let message = service.request(Method::POST, MESSAGES).body(pushed.push());
        let adapter = thread::spawn(move || message.try_reply());
        thread::sleep(Duration::from_millis(moments.u64(..40 << round)));
        service.restart();
        drop(adapter.join().unwrap());
        wait_until("the repeated message to get OK", || service.announce(&pushed.push()) == ["OK"]);
        service.assert_delivered(&put, &pushed);
        service.assert_delivered(&offered, &pulled);
    }
    let mut deliveries = service.items("/v1/deliveries");
    deliveries.retain(|delivery| !delivery["storedAt"].is_null());
    assert_eq!(deliveries.len(), 8);
    assert_nothing_left(&service);
}

/// Kills the service while a file is `verifying`, where it is kept by taking the only upload slot.
fn killed_while_verifying(attempts: u32) -> (Service, String, Metadata) {
    let setup = Service::on(Db::Sqlite).set("receiving.at_once", 1).set("receiving.queue_timeout", "1h");
    let mut service = setup.set("checking.attempts", attempts).start();
    let file = saved(&service.setup, "2.16.1");
    let id = service.put_file(&file).expect(201).id();
    let _slot = put_half(&service, &saved(&service.setup, "2.16.2"));
    let message = file.push();
    let mut adapter = service.open("POST", MESSAGES, &[("Content-Length", &message.len().to_string())]);
    adapter.send(message.as_bytes());
    service.transfer_when(&id, |transfer| transfer["status"] == "verifying");
    service.restart();
    (service, id, file)
}

#[test]
fn a_verification_is_taken_up_again() {
    let (service, id, file) = killed_while_verifying(2);
    service.assert_delivered(&id, &file);
}

#[test]
fn a_file_that_may_be_what_stops_the_service_is_given_up() {
    let (service, id, _) = killed_while_verifying(1);
    service.assert_failed(&id, "UNKNOWN_ERROR", "stopped each time");
}

#[test]
fn a_kill_while_fetching_is_not_held_against_the_file() {
    let scene = Scene::new();
    scene.server.script([Step::HangAt(scene.half())]);
    let mut service = scene.setup(Db::Sqlite).set("checking.attempts", 1).start();
    let id = service.offer(&scene.message());
    service.transfer_when(&id, |transfer| transfer["receivedBytes"] == scene.half());
    service.restart();
    service.assert_delivered(&id, &scene.file);
}

//! Each way delivers an export that breaks off half way, over mutual TLS. `QZ_TEST_EXPORT_MB` sets its size.

use std::{
    fs::File,
    io::{self, Read},
};

use super::{authority::*, file_service::Step, messages::*, scene::*};
use crate::support::*;

const MOST_MIB: f64 = 200.0;

fn scene() -> Scene {
    let megabytes = env_number("QZ_TEST_EXPORT_MB", 8);
    Scene::with(&Export::sample("2.16.1").scans("S/D3", megabytes, 1_000_000))
}

fn finish(service: &Service, id: &str, scene: &Scene) {
    service.assert_delivered(id, &scene.file);
    assert_nothing_left(service);
    println!("{} bytes, with {:.0} MiB of memory at most", scene.file.size, service.peak_mib());
    assert!(service.peak_mib() < MOST_MIB);
}

on_both_databases!(by_pull, by_push);

fn by_pull(db: Db) {
    let scene = scene();
    let later = scene.file.size * 3 / 4;
    scene.server.script([Step::BreakAt(scene.half()), Step::HangAt(later)]);
    let mut service = scene.setup(db).start();
    let id = service.sender(SENDER).offer(&scene.message());
    service.transfer_when(&id, |transfer| transfer["receivedBytes"] == later);
    service.restart();
    finish(&service, &id, &scene);
    assert_eq!(
        scene.server.seen("range"),
        [String::new(), format!("bytes={}-", scene.half()), format!("bytes={later}-")]
    );
    assert_eq!(scene.server.seen("if-range"), ["", "\"1\"", "\"1\""]);
}

struct BrokenLine;

impl Read for BrokenLine {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::ConnectionReset.into())
    }
}

fn by_push(db: Db) {
    let scene = scene();
    let Scene { authority, file, server_credentials: credentials, .. } = &scene;
    let service = authority.serve(authority.secure(Service::on(db), &authority.issue(OUR_OIN)));
    let sender = authority.client(&service, credentials);

    let half = File::open(&file.path).unwrap().take(scene.half()).chain(BrokenLine);
    let put = sender.request(Method::PUT, &file.address()).body(reqwest::blocking::Body::sized(half, file.size));
    assert!(put.try_reply().is_err());
    let broken = eventually("the transfer", || sender.items(TRANSFERS).pop());
    sender.assert_failed(text(&broken["id"]), "UNKNOWN_ERROR", "broke off");
    assert_eq!(sender.announce(&file.push()), ["FILE_NOT_FOUND"]);

    let mut curl = authority.curl(credentials);
    let put = curl.arg("-T").arg(&file.path).arg(format!("{}/v1/digikoppeling/files/", service.url)).run().expect(0);
    let mut curl = authority.curl(credentials);
    let answer = curl.args(["--data-binary", &file.push(), &format!("{}{MESSAGES}", service.url)]).run().expect(0);
    assert_eq!(texts(&answer.stdout, "status"), ["OK"]);
    finish(&service, text(&put.json()["id"]), &scene);
}

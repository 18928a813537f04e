//! Transfers and checks go on from where format 1 left them.

use super::{deliveries, frozen, restored, upgraded};
use crate::digikoppeling::{messages::*, scene::Scene};
use crate::intake::tus::Upload;
use crate::service::stored::run_sql;
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    a_plain_upload_is_interrupted_and_a_resumable_one_goes_on,
    checks_end_in_the_order_in_which_the_containers_were_stored,
    a_delivery_whose_container_is_changed_or_lost_has_a_way_out,
    a_file_that_was_put_still_awaits_its_message,
    a_queued_file_is_fetched,
);

fn transfer(service: &Service, direction: &str) -> String {
    let transfers = service.items(TRANSFERS);
    text(&transfers.iter().find(|transfer| transfer["direction"] == direction).unwrap()["id"]).to_owned()
}

fn container(db: Db, archive: &str) -> Metadata {
    Metadata::of(&frozen(db).0.join("sent").join(frozen(db).sent(archive).0))
}

fn a_plain_upload_is_interrupted_and_a_resumable_one_goes_on(db: Db) {
    let service = upgraded(db);
    let [receiving] = deliveries(&service, "receiving");
    service.await_status(receiving.id(), "interrupted");
    wait_until("its bytes to go", || files_in(&service.setup.data_dir.join("quarantine/incoming")).is_empty());

    let client = service.sender(SENDER);
    let path = format!("/v1/uploads/{}", text(&client.items("/v1/uploads")[0]["id"]));
    let upload = Upload { client, path, tar: frozen(db).sent("tus").1 };
    assert_eq!(upload.offset(), upload.tar.len() / 2);
    upload.finish().assert_accepted(&[]);
}

fn checks_end_in_the_order_in_which_the_containers_were_stored(db: Db) {
    let service = upgraded(db);
    for archive in ["checking", "failed"] {
        let kinds =
            deliveries::<2>(&service, archive).map(|it| service.await_status(it.id(), "accepted")["kind"].take());
        assert_eq!(kinds, ["initial", "supplement"], "{archive}");
    }
}

fn a_delivery_whose_container_is_changed_or_lost_has_a_way_out(db: Db) {
    let service = upgraded(db);
    let ([changed], [lost]) = (deliveries(&service, "failed-changed"), deliveries(&service, "failed-lost"));
    assert_eq!((changed.status(), &changed["retryAt"]), ("failed", &Value::Null));
    wait_until("the retries to end", || {
        let now = service.delivery(lost.id());
        now["status"] == "failed" && now["retryAt"].is_null()
    });
    assert_eq!(service.actions(changed.id()).last().unwrap(), "failed");
    withdraw(&service, &changed).expect(200);
    purge(&service, &changed).expect(200);

    let (name, bytes) = frozen(db).sent("failed-lost");
    assert_eq!(service.sender(SENDER).upload_bytes(&name, bytes).reply().expect(200).id(), lost.id());
    service.await_status(lost.id(), "accepted");
}

fn a_file_that_was_put_still_awaits_its_message(db: Db) {
    let service = upgraded(db);
    let (sender, file) = (service.sender(SENDER), container(db, "push"));
    assert_eq!(sender.announce(&file.push()), ["OK"]);
    sender.assert_delivered(&transfer(&service, "push"), &file);
}

fn a_queued_file_is_fetched(db: Db) {
    let (scene, file) = (Scene::new(), container(db, "pull"));
    scene.server.state().file.clone_from(&file.path);
    let setup = restored(db, scene.setup(db));
    // The frozen address is no longer served, and so the fetch is not due until it has this one.
    let url = scene.server.url();
    run_sql(&setup, &format!("UPDATE digikoppeling_transfers SET url = '{url}', due_at = created_at WHERE url <> ''"));

    let service = setup.start();
    service.assert_delivered(&transfer(&service, "pull"), &file);
}

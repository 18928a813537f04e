//! What happens around the migration itself.

use std::fs::{self, File};

use super::{deliveries, restored, upgraded};
use crate::register::{exports::*, steps::*};
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    a_command_does_not_migrate_under_an_older_service,
    an_import_waits_until_the_register_is_complete,
    a_corrected_base_becomes_the_initial_export,
    a_very_long_identifier_among_the_holdings_now_guards,
    a_package_that_failed_to_publish_and_is_gone_is_in_doubt,
);

/// Changes the database while it is still in format 1.
fn sql(setup: &Setup, statement: &str) {
    match &setup.database_url {
        Some(url) => _ = psql(url, statement),
        None => {
            _ = isolated(tool("sqlite3", "sqlite3"))
                .arg(setup.data_dir.join("qz.sqlite"))
                .arg(statement)
                .run()
                .expect(0)
        }
    }
}

fn a_command_does_not_migrate_under_an_older_service(db: Db) {
    let setup = restored(db, Service::on(db));
    let lock = File::create(setup.data_dir.join("lock")).unwrap();
    lock.lock().unwrap();
    sql(&setup, "UPDATE replicas SET seen_at = 4000000000000");
    assert!(setup.qz(&["token", "list"]).run().expect(2).stderr.contains("stop that service first"));

    lock.unlock().unwrap();
    sql(&setup, "UPDATE replicas SET seen_at = 0");
    setup.qz(&["token", "list"]).run().expect(0);
}

fn an_import_waits_until_the_register_is_complete(db: Db) {
    let setup = restored(db, Service::on(db));
    sql(&setup, "UPDATE replicas SET seen_at = 0");
    let (file, rows) = (setup.dir().join("list.csv"), list(&[&format!("F1;Bestand;loose-file;{SOURCE}")]));
    fs::write(&file, &rows).unwrap();
    let refusal = setup.qz(&["register", "import", "loose-file", file.to_str().unwrap()]).run().expect(1);
    assert!(refusal.stderr.contains("still being completed"), "{}", refusal.stderr);

    let service = setup.start();
    wait_until("the import to meet the accepted file", || {
        let problem = import(&service, "/v1/archives/loose-file/holdings", rows.clone()).problem(409);
        text(&problem["detail"]).contains("awaits release")
    });
}

fn a_corrected_base_becomes_the_initial_export(db: Db) {
    let service = upgraded(db);
    let [_, _, base] = deliveries(&service, "corrected");
    let series = service.get("/v1/archives/corrected").expect(200).json()["series"].clone();
    assert_eq!([&series[0]["identifier"], &series[0]["deliveryId"]], ["S", base.id()]);
}

fn a_very_long_identifier_among_the_holdings_now_guards(db: Db) {
    let (setup, long) = (restored(db, Service::on(db)), format!("x{}", "é".repeat(600)));
    let stored = format!("{}…sha256:{}", &long[..895], sha256(long.as_bytes()));
    sql(
        &setup,
        &format!(
            "INSERT INTO register (archive, identifier, source, level) SELECT number, '{stored}', '', 'dossier' FROM archives WHERE id = 'two-imports'"
        ),
    );
    let again = Export::mdto("two-imports").folder("D", Level::Dossier, &long);
    setup.start().deliver(&again).assert_rejected(&["already-delivered"]);
}

fn a_package_that_failed_to_publish_and_is_gone_is_in_doubt(db: Db) {
    let setup = restored(db, Service::on(db));
    sql(
        &setup,
        "UPDATE deliveries SET failure = 'The package could not be put in the inbox; the log has the cause.', retry_at = 0 WHERE archive_id = 'handed-over'",
    );
    let service = setup.start();
    let [delivery] = deliveries(&service, "handed-over");
    await_failure(&service, delivery.id(), DOUBT);
}

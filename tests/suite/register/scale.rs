//! Time and memory follow the size of the export, and archives do not wait for each other.

use std::ops::Range;

use super::{exports::*, steps::*};
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    many_records_share_a_number_each_in_its_own_source,
    many_holdings_share_a_number_each_in_its_own_source,
    many_identifiers_take_little_memory_and_little_room,
);

const DELIVERED: u32 = 30_000;
const HELD: u32 = 200_000;
/// A debug build is slow to check 30,000 sidecars, so each record takes this many of the sources.
const SOURCES_PER_RECORD: usize = 20;

/// A dossier of records that are numbered 1 in each of the sources.
fn numbered_one(dossier: &str, sources: Range<u32>) -> Export {
    let sources: Vec<_> = sources.map(|number| format!("Zaak {number}")).collect();
    let mut export = Export::mdto(ARCHIVE).dossier(dossier);
    for (number, own) in sources.chunks(SOURCES_PER_RECORD).enumerate() {
        export = export.folder(&format!("{dossier}/R{number}"), Level::Record, "1");
        let more: String = own[1..].iter().map(|source| identification("identificatie", "1", source)).collect();
        // `Export::edit` would search all entries each time.
        let sidecar = export.entries.last_mut().unwrap();
        let xml = String::from_utf8(sidecar.content.to_vec()).unwrap();
        sidecar.content = xml.replacen(SOURCE, &own[0], 1).replacen("<naam>", &(more + "<naam>"), 1).into();
    }
    export
}

fn many_records_share_a_number_each_in_its_own_source(db: Db) {
    let service = Service::start(db);
    service.deliver(&numbered_one("D1", 0..DELIVERED)).assert_accepted(&[]);
    // Only its first source was used before.
    let again = service.deliver(&numbered_one("D2", DELIVERED - 1..2 * DELIVERED));
    assert_eq!(again.assert_rejected(&["already-delivered"])["errors"], 1);
}

fn many_holdings_share_a_number_each_in_its_own_source(db: Db) {
    let service = Service::start(db);
    let rows: Vec<_> = (0..HELD).map(|source| format!("1;Archiefstuk;;Zaak {source}")).collect();
    add_holdings(&service, ARCHIVE, &rows.iter().map(String::as_str).collect::<Vec<_>>());

    service.deliver(&numbered_one("D1", HELD..HELD + 5_000)).assert_accepted(&[]);
    service.deliver(&numbered_one("D2", 7..8)).assert_rejected(&["already-delivered"]);
    // Without a source it matches them all, which is still one finding.
    let any_source = service.deliver(&Export::topx(ARCHIVE).dossier("1"));
    assert_eq!(any_source.finding("already-delivered")["severity"], "error");
}

fn database_mib(service: &Service) -> u64 {
    let bytes = match &service.setup.database_url {
        Some(url) => psql(url, "SELECT pg_database_size(current_database())").parse().unwrap(),
        None => {
            let files = service.data_files().into_iter().filter(|path| path.to_string_lossy().contains("qz.sqlite"));
            files.map(|path| path.metadata().unwrap().len()).sum::<u64>()
        }
    };
    bytes >> 20
}

/// Each identifier of each series could be stored with each identifier of its parent.
fn many_identifiers_take_little_memory_and_little_room(db: Db) {
    let with_most_identifiers = |export: Export, path: &str, stem: &str| {
        (1..100).fold(export, |export, number| export.also_known_as(path, &format!("{stem}.{number}")))
    };
    let mut export = with_most_identifiers(Export::mdto(ARCHIVE), "", &"lang".repeat(240));
    for series in (0..30).map(|number| format!("S{number}")) {
        export =
            with_most_identifiers(export.series(&series).dossier(&format!("{series}/in-{series}")), &series, &series);
    }
    assert!(export.container_bytes() < 1 << 20);

    let service = Service::start(db);
    service.deliver(&Export::sample("elders"));
    let (memory, room) = (service.peak_mib(), database_mib(&service));
    release(&service, &service.deliver(&export).assert_accepted(&[])).expect(200);
    service.deliver(&export.shuffled(1)).assert_rejected(&["already-delivered"]);

    let (memory, room) = (service.peak_mib() - memory, database_mib(&service).saturating_sub(room));
    assert!(memory < 64.0 && room < 16, "it took {memory:.0} MiB of memory and {room} MiB of database");
}

/// Submits an export whose verdict keeps its transaction, and so its archive's lock, until [`let_go`].
fn hold_verdict(service: &Service, export: &Export) -> String {
    let url = service.setup.database_url.as_ref().unwrap();
    psql(
        url,
        "CREATE TABLE hold AS SELECT coalesce(max(number), 0) + 1 AS delivery FROM deliveries;
         CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
             WHILE EXISTS (SELECT FROM hold WHERE delivery = NEW.delivery) LOOP PERFORM pg_sleep(0.05); END LOOP;
             RETURN NULL;
         END $$;
         CREATE TRIGGER lingers AFTER INSERT ON events FOR EACH ROW
             WHEN (NEW.action = 'accepted') EXECUTE FUNCTION linger()",
    );
    let slow = service.submit(export);
    let sleeping = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";
    wait_until("the verdict to be held", || psql(url, sleeping) == "1");
    slow
}

fn let_go(service: &Service, slow: &str) {
    assert_eq!(service.delivery(slow)["status"], "checking");
    psql(service.setup.database_url.as_ref().unwrap(), "DELETE FROM hold");
    service.verdict(slow);
}

#[test]
fn on_postgres_a_slow_verdict_keeps_no_other_archive_waiting() {
    let service = Service::start(Db::Postgres);
    let slow = hold_verdict(&service, &Export::sample(ARCHIVE));

    add_holdings(&service, "elders", &["H1;Dossier"]);
    release(&service, &service.deliver(&Export::sample("elders"))).expect(200);
    let_go(&service, &slow);
    service.verdict(&slow).assert_accepted(&[]);
}

#[test]
fn on_postgres_a_busy_archive_does_not_stop_the_automatic_release_of_another() {
    let service = Service::start(Db::Postgres);
    let export = Export::sample(ARCHIVE);
    let due = accepted(&service, &export);
    enter_totals(&service, &due, 3, export.content_bytes).expect(200);
    change_archive(&service, ARCHIVE, &json!({"autoRelease": true}));
    service.put("/v1/archives/elders", &json!({"autoRelease": true})).expect(201);
    let slow = hold_verdict(&service, &Export::topx(ARCHIVE).dossier("D9"));
    // With the right totals it becomes due, while its archive is locked.
    enter_totals(&service, &due, 2, export.content_bytes).expect(200);

    service.await_status(&service.submit(&Export::sample("elders")), "released");
    let_go(&service, &slow);
    service.await_status(due.id(), "released");
}

//! What an earlier release stored opens whole.
//!
//! A folder `format-N` has, per database, a dump, the containers, and what the API answered then.
//! Those files never change: a new format gets a folder of its own. The tests of `format-1-in-use`
//! are in `register/upgrade`, and those of `format-2` in `format_2.rs`.

use std::fs;
use std::path::PathBuf;

use crate::support::*;

/// The sender's token in the dumps is that of this text.
const SENDER_TOKEN: &str = "the-senders-token-in-format-1";

/// Each folder that a frozen installation may have, and its place in the data directory.
const FOLDERS: [(&str, &str); 5] = [
    ("containers", "quarantine/containers"),
    ("incoming", "quarantine/incoming"),
    ("uploads", "quarantine/uploads"),
    ("digikoppeling", "quarantine/digikoppeling"),
    ("inbox", "inbox"),
];

on_both_databases!(format_1_opens_whole);

/// The folder of a frozen installation.
pub struct Frozen(pub PathBuf);

impl Frozen {
    pub fn of(name: &str, db: Db) -> Self {
        Self(in_project("tests/suite/service").join(name).join(format!("{db:?}").to_lowercase()))
    }

    /// Fills the empty data directory and database of `setup`.
    pub fn restore(&self, setup: Setup) -> Setup {
        for (name, place) in FOLDERS {
            let folder = self.0.join(name);
            for file in files_in(&folder) {
                let copy = setup.data_dir.join(place).join(file.strip_prefix(&folder).unwrap());
                fs::create_dir_all(copy.parent().unwrap()).unwrap();
                fs::copy(file, copy).unwrap();
            }
        }
        // Git keeps no empty folders.
        for name in fs::read_to_string(self.0.join("empty-in-inbox.txt")).unwrap_or_default().lines() {
            fs::create_dir_all(setup.data_dir.join("inbox").join(name)).unwrap();
        }
        let command = if setup.database_url.is_some() { "\\i" } else { ".read" };
        run_sql(&setup, &format!("{command} '{}'", self.0.join("database.sql").display()));
        setup.set("fixity.scheduled", false)
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&fs::read(self.0.join(name)).unwrap()).unwrap()
    }

    /// The name and the bytes of the container that was sent for an archive.
    pub fn sent(&self, archive: &str) -> (String, Vec<u8>) {
        let name = format!("{SENDER}_{archive}_20240501T1000.tar");
        let bytes = fs::read(self.0.join("sent").join(&name)).unwrap();
        (name, bytes)
    }

    /// Asserts that the service still gives every answer that was recorded.
    #[track_caller]
    pub fn assert_answers(&self, service: &Service) {
        for (path, then) in self.json("answers.json").as_object().unwrap() {
            assert_holds(&service.get(path).expect(200).json(), then, path);
        }
    }
}

/// All the deliveries of an archive, oldest first and without their findings.
#[track_caller]
pub fn deliveries<const N: usize>(service: &Service, archive: &str) -> [Report; N] {
    let listed = service.items(&format!("/v1/deliveries?archiveId={archive}"));
    listed.into_iter().rev().map(Report).collect::<Vec<_>>().try_into().expect("another number of deliveries")
}

/// Runs a statement, or a command of the database's own shell.
#[track_caller]
pub fn run_sql(setup: &Setup, sql: &str) {
    let mut shell = match &setup.database_url {
        Some(_) => isolated(postgres_tool("psql")),
        None => isolated(tool("sqlite3", "sqlite3")),
    };
    match &setup.database_url {
        Some(url) => shell.args(["-X", "-v", "ON_ERROR_STOP=1", url, "-c"]),
        None => shell.arg("-bail").arg(setup.data_dir.join("qz.sqlite")),
    };
    shell.arg(sql).run().expect(0);
}

/// Fields may have been added since.
#[track_caller]
fn assert_holds(now: &Value, then: &Value, place: &str) {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            for (name, then) in then {
                let now = now.get(name).unwrap_or_else(|| panic!("{place}.{name} is gone"));
                assert_holds(now, then, &format!("{place}.{name}"));
            }
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            now.iter().zip(then).for_each(|(now, then)| assert_holds(now, then, place));
        }
        _ => assert_eq!(now, then, "{place}"),
    }
}

fn format_1_opens_whole(db: Db) {
    let frozen = Frozen::of("format-1", db);
    let service = frozen.restore(Service::on(db)).start();
    frozen.assert_answers(&service);
    let deliveries = service.items("/v1/deliveries");
    assert_eq!(deliveries.len(), 3);
    for delivery in deliveries {
        let verify = service.request(Method::POST, &format!("/v1/deliveries/{}/fixity", text(&delivery["id"])));
        assert_eq!(verify.waiting().reply().expect(200).json()["fixity"]["damage"], Value::Null);
    }

    // The token, the profile, the register, the holdings and the descriptions in force all still work.
    let sender = service.with_token(SENDER_TOKEN);
    let again = sender.deliver(&Export::topx("1").series("S").dossier("S/D1").dossier("S/OUD"));
    assert_eq!(again["profile"], "afspraak");
    assert_eq!(again["rules"], json!([{"rule": "already-delivered", "severity": "error", "count": 2}]));
    sender.deliver(&Export::topx("1").series("S").dossier("S/NIEUW")).assert_accepted(&[]);
}

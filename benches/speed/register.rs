//! Whether a supplement costs more when much has been delivered before.

use std::fmt::Write;

use crate::{
    Bench,
    measure::{ingest, timed},
    support::{Answer, Db, Export, Method, Service},
    table::{Rounds, Target},
    workload::{ARCHIVE, Container, Workload},
};

const ROWS_PER_REQUEST: u64 = 250_000;

pub fn supplements(bench: &Bench) {
    let (known, files) = (bench.scaled(5_000_000), bench.scaled(10_000));
    let supplement = |first: u64, step: u64, round: u8| {
        let identifier = Box::new(move |number| format!("{}-{round}", identifier(first + number * step)));
        Workload { identifier, ..Workload::many(files) }.write()
    };
    // Case numbers that count on touch one end of an index; GUIDs touch all of it.
    let per_round: Vec<[(&str, Container); 2]> = (0..bench.options.rounds)
        .map(|round| [("ascending", supplement(known, 1, round)), ("scattered", supplement(0, known / files, round))])
        .collect();

    let mut rounds = Rounds::default();
    for (db, name) in bench.databases() {
        let full = with_archive(bench, db);
        let import = timed(|| load(&full, known)).0;
        rounds.add(&format!("import of {known} identifiers, {name} (s)"), Target::None, import);
        for (order, container) in per_round.iter().flatten() {
            let on_empty = ingest(&with_archive(bench, db), container).seconds;
            rounds.add(
                &format!("supplement of {files} files on an empty register, {name} (s)"),
                Target::None,
                on_empty,
            );
            let on_full = ingest(&full, container);
            assert_eq!(on_full.delivery["kind"], "supplement");
            let figure = format!("full / empty, {order} identifiers, {name}");
            rounds.add(&figure, Target::AtMost(1.5), on_full.seconds / on_empty);
        }
        let [different, equal] = [false, true].map(|is_equal| numbered_per_source(bench, db, is_equal));
        rounds.add(
            &format!("equal / different values in their own sources, {name}"),
            Target::AtMost(1.5),
            equal / different,
        );
    }
    rounds.print_medians("register");
}

/// The seconds for an MDTO supplement in which each record has a source of its own, after an export like it.
fn numbered_per_source(bench: &Bench, db: Db, is_equal: bool) -> f64 {
    let service = bench.service(db).start();
    let [_, supplement] = ["A", "B"].map(|dossier| {
        let export = (0..bench.scaled(300)).fold(Export::mdto(ARCHIVE).dossier(dossier), |export, record| {
            let identifier = |number| {
                let source = format!("{dossier}-{record}-{number}");
                let value = if is_equal { "1" } else { &source };
                format!(
                    "<identificatie><identificatieKenmerk>{value}</identificatieKenmerk>\
                     <identificatieBron>{source}</identificatieBron></identificatie>"
                )
            };
            let path = format!("{dossier}/{dossier}{record}");
            export.record(&path).edit(&path, "<naam>", &((0..99).map(identifier).collect::<String>() + "<naam>"))
        });
        timed(|| service.deliver(&export).assert_accepted(&[])).0
    });
    supplement
}

fn identifier(number: u64) -> String {
    format!("Z{number:08}")
}

fn with_archive(bench: &Bench, db: Db) -> Service {
    let service = bench.service(db).start();
    service.deliver(&Export::sample(ARCHIVE)).assert_accepted(&[]);
    service
}

fn load(service: &Service, count: u64) {
    for first in (0..count).step_by(ROWS_PER_REQUEST as usize) {
        let mut csv = "identificatiekenmerk,aggregatieniveau\n".to_owned();
        for number in first..count.min(first + ROWS_PER_REQUEST) {
            writeln!(csv, "{},Dossier", identifier(number)).unwrap();
        }
        let request = service.request(Method::POST, &format!("/v1/archives/{ARCHIVE}/holdings"));
        let reply = request.header("Content-Type", "text/csv").body(csv).reply();
        assert!(reply.status < 300, "{reply:?}");
    }
    let last = service.items(&format!("/v1/archives/{ARCHIVE}/aggregations?identifier={}", identifier(count - 1)));
    assert_eq!(last.len(), 1, "the holdings are in the register");
}

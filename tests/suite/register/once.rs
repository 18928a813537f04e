//! What enters an archive only once.

use super::{exports::*, steps::*};
use crate::staff::steps::*;
use crate::support::*;

on_both_databases!(
    every_kind_of_object_meets_every_kind_in_a_delivery,
    every_kind_of_object_meets_every_kind_in_the_holdings,
    a_loose_file_is_free_after_a_withdrawal_and_claimed_after_a_purge,
    a_loose_file_is_known_by_each_identifier_and_its_source,
    only_topx_lets_a_series_and_a_dossier_share_an_identifier,
    files_in_topx_are_neither_registered_nor_compared,
    the_number_of_the_archive_may_always_come_again,
    a_long_identifier_among_the_holdings_is_found,
    an_identifier_of_white_space_is_refused_and_claims_nothing,
);

const AGAIN: &[&str] = &["already-delivered"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Dossier,
    Record,
    WithoutLevel,
    Series,
    LooseFile,
    OtherFile,
}

impl Kind {
    const ALL: [Self; 6] =
        [Self::Dossier, Self::Record, Self::WithoutLevel, Self::Series, Self::LooseFile, Self::OtherFile];

    /// An MDTO export in which `X` is of this kind. `filler` identifies the dossier that it may need besides.
    fn export(self, archive: &str, filler: &str) -> Export {
        let export = Export::mdto(archive);
        match self {
            Self::Dossier => export.dossier("X"),
            Self::Record => export.dossier(filler).record(&format!("{filler}/X")),
            Self::WithoutLevel => export.dossier("X").without_element("X", "aggregatieniveau"),
            Self::Series => export.series("X").dossier(&format!("X/{filler}")),
            Self::LooseFile => export.file_known_as(&format!("{filler}.txt"), "X"),
            Self::OtherFile => export.dossier(filler).file_known_as(&format!("{filler}/brief.txt"), "X"),
        }
    }

    fn may_follow(self, earlier: Self) -> bool {
        match (self, earlier) {
            (Self::LooseFile, _) | (_, Self::LooseFile) => false,
            (Self::OtherFile, _) | (_, Self::OtherFile) | (Self::Series, Self::Series) => true,
            _ => false,
        }
    }

    #[track_caller]
    fn assert_verdict_after(self, earlier: Self, service: &Service, archive: &str) {
        // In another order, because the same bytes would be a retry.
        let report = service.deliver(&self.export(archive, "D2").shuffled(1));
        let expected = if self.may_follow(earlier) { ("accepted", false) } else { ("rejected", true) };
        let found = (report.status(), report.rules().contains("already-delivered"));
        assert_eq!(found, expected, "{self:?} after {earlier:?}: {:#}", report["findings"]);
    }
}

fn every_kind_of_object_meets_every_kind_in_a_delivery(db: Db) {
    let service = Service::start(db);
    for earlier in Kind::ALL {
        for new in Kind::ALL {
            let archive = format!("{earlier:?}.{new:?}");
            service.deliver(&earlier.export(&archive, "D1")).assert_accepted(&[]);
            new.assert_verdict_after(earlier, &service, &archive);
        }
    }
}

fn every_kind_of_object_meets_every_kind_in_the_holdings(db: Db) {
    let service = Service::start(db);
    for (earlier, level) in [
        (Kind::Dossier, "Dossier"),
        (Kind::Record, "Archiefstuk"),
        (Kind::WithoutLevel, "Overig"),
        (Kind::Series, "Serie"),
        (Kind::LooseFile, "Bestand"),
    ] {
        for new in Kind::ALL {
            let archive = format!("{earlier:?}.{new:?}");
            add_holdings(&service, &archive, &[&format!("X;{level};{archive};{SOURCE}")]);
            new.assert_verdict_after(earlier, &service, &archive);
        }
    }
}

fn a_loose_file_is_free_after_a_withdrawal_and_claimed_after_a_purge(db: Db) {
    let service = Service::start(db);
    let with_file = |name: &str| Export::mdto(ARCHIVE).series("S").file_known_as(&format!("S/{name}"), "F");
    let first = accepted(&service, &with_file("eerste.txt"));
    let refused = service.deliver(&with_file("tweede.txt")).assert_rejected(AGAIN);
    assert!(text(&refused.finding("already-delivered")["message"]).contains(text(&first["name"])));

    withdraw(&service, &first).expect(200);
    let second = accepted(&service, &with_file("tweede.txt"));
    release(&service, &second).expect(200);
    purge(&service, &second).expect(200);
    service.deliver(&with_file("derde.txt")).assert_rejected(AGAIN);
}

fn a_loose_file_is_known_by_each_identifier_and_its_source(db: Db) {
    let service = Service::start(db);
    let loose = |identifier| Export::mdto(ARCHIVE).file_known_as("los.txt", identifier);
    accepted(&service, &loose("F1").also_known_as("los.txt", "F2"));

    service.deliver(&loose("F2")).assert_rejected(AGAIN);
    service.deliver(&loose("F3").also_known_as("los.txt", "F1")).assert_rejected(AGAIN);
    service.deliver(&loose("F1").issued_by("los.txt", "Ander systeem")).assert_accepted(&[]);
    service.deliver(&Export::topx(ARCHIVE).dossier("F2")).assert_rejected(&["already-delivered", "metadata-ignored"]);

    // Within one export, two files with one identifier are only a warning.
    service.deliver(&loose("F4").file_known_as("kopie.txt", "F4")).assert_accepted(&["file-id-duplicate"]);
    service.deliver(&loose("F4")).assert_rejected(AGAIN);
}

fn only_topx_lets_a_series_and_a_dossier_share_an_identifier(db: Db) {
    let service = Service::start(db);
    let is_refused = |export: Export| service.deliver(&export).rules().contains("already-delivered");
    accepted(&service, &in_series(Standard::Topx, ARCHIVE, "S", "X"));
    assert!(is_refused(Export::mdto(ARCHIVE).dossier("S")));
    assert!(is_refused(in_series(Standard::Mdto, ARCHIVE, "X", "D1")));

    accepted(&service, &Export::topx(ARCHIVE).dossier("S"));
    accepted(&service, &in_series(Standard::Topx, ARCHIVE, "X", "D1"));
    // Now that it is a series too, MDTO may send it again as one.
    accepted(&service, &in_series(Standard::Mdto, ARCHIVE, "X", "D2"));

    accepted(&service, &in_series(Standard::Mdto, ARCHIVE, "T", "Y"));
    assert!(is_refused(Export::topx(ARCHIVE).dossier("T")));
    assert!(is_refused(in_series(Standard::Topx, ARCHIVE, "Y", "D3")));
}

fn files_in_topx_are_neither_registered_nor_compared(db: Db) {
    let service = Service::start(db);
    accepted(&service, &Export::topx(ARCHIVE).dossier("D1").file_known_as("D1/brief.txt", "F"));
    accepted(&service, &Export::mdto(ARCHIVE).file_known_as("los.txt", "F"));
    accepted(&service, &Export::topx(ARCHIVE).dossier("D2").file_known_as("D2/brief.txt", "F"));
}

fn the_number_of_the_archive_may_always_come_again(db: Db) {
    let service = Service::start(db);
    add_holdings(&service, ARCHIVE, &[&format!("{ARCHIVE};Dossier;;{SOURCE}")]);
    service.deliver(&Export::mdto(ARCHIVE).dossier("D1")).assert_accepted(&[]);
}

fn a_long_identifier_among_the_holdings_is_found(db: Db) {
    let service = Service::start(db);
    for length in [300, 1024, 1025, 1900] {
        let (identifier, other) = ("k".repeat(length), "k".repeat(length - 1) + "m");
        add_holdings(&service, ARCHIVE, &[&format!("{identifier};Dossier")]);
        service.deliver(&Export::mdto(ARCHIVE).folder("D", Level::Dossier, &identifier)).assert_rejected(AGAIN);
        service.deliver(&Export::mdto(ARCHIVE).folder("D", Level::Dossier, &other)).assert_accepted(&[]);
    }
}

fn an_identifier_of_white_space_is_refused_and_claims_nothing(db: Db) {
    let service = Service::start(db);
    for standard in [Standard::Topx, Standard::Mdto] {
        for level in [Level::Dossier, Level::Series] {
            let export = Export::new(standard, ARCHIVE).dossier("D1").described("leeg", level, " \t", "Zonder kenmerk");
            service.deliver(&export).assert_rejected(&["id-blank"]);
        }
    }
}

//! Holds an export against its archive: who may deliver to it, and what it has already (§8, §15).

use std::{collections::BTreeSet, sync::Arc};

use sqlx::AnyConnection;

use super::{
    archives,
    descriptions::{self, Descriptions},
    elsewhere,
    origins::{self, Overview},
    queries::{self, Found},
};
use crate::{
    export::{
        checker::{
            Outcome,
            repeats::{self, Class, Key, Source},
        },
        model::{Identifier, Isil, ObjectId},
        rules::{Finding, supplement::*},
    },
    service::{
        Result,
        delivery::{Delivery, Kind},
        settings::Settings,
    },
};

#[derive(Default)]
pub struct Comparison {
    /// The archive's version that it holds for; `None` if there was no such archive.
    pub version: Option<i64>,
    /// `None` if the export could not be compared, for which it has an error.
    pub kind: Option<Kind>,
    pub findings: Vec<Finding>,
    /// Whether accepting it makes the archive its sender's.
    pub(super) makes_owner: bool,
}

/// It needs no lock, as long as the caller finds `version` unchanged once it has one.
pub async fn compare(
    connection: &mut AnyConnection,
    settings: &Settings,
    delivery: &Delivery,
    outcome: &Arc<Outcome>,
) -> Result<Comparison> {
    // Without a sender nobody can be told of the archive; the container's name is at fault then.
    let (Some(id), Some(sender)) = (&outcome.archive_id, &delivery.summary.sender) else {
        return Ok(Comparison::default());
    };
    let archive = archives::queries::get(connection, id).await?;
    let version = archive.as_ref().map(|archive| archive.version);
    let about_archive =
        |finding: Finding| at_top(outcome, finding.with("archive", id.as_str()).with("sender", sender.as_str()));
    if !archives::may_deliver(connection, settings, archive.as_ref(), sender).await? {
        return Ok(Comparison {
            version,
            findings: vec![about_archive(ARCHIVE_OWNER.finding("not-yours"))],
            ..Default::default()
        });
    }
    let overview = match &archive {
        Some(archive) => origins::overview(connection, archive.number).await?,
        None => Overview::default(),
    };
    let describes_archive = super::describes_archive(outcome);
    let elsewhere = match (describes_archive, overview.has_anything) {
        (false, _) => elsewhere::same_bytes(connection, delivery, id).await?,
        (true, false) => elsewhere::same_archive(connection, id, outcome).await?,
        (true, true) => None,
    };
    let Some(archive) = archive.filter(|_| overview.has_anything).map(|archive| archive.number) else {
        return Ok(Comparison {
            version,
            kind: Some(Kind::Initial),
            findings: Vec::from_iter(elsewhere),
            makes_owner: true,
        });
    };

    let has_no_base = !(overview.e_depot_has_anything || overview.has_sealed || overview.has_pending_initial);
    let kind = if has_no_base && describes_archive { Kind::Initial } else { Kind::Supplement };
    let is_unclaimed = archives::queries::owners(connection, archive).await?.is_empty();
    // Such a sender reads its findings, and must not learn from them what others delivered.
    let stranger = is_unclaimed.then(|| sender.clone());
    let found = look_up(connection, archive, outcome).await?;
    let descriptions = Descriptions::read(connection, archive, outcome, &found).await?;

    let (shared, id) = (outcome.clone(), id.clone());
    let judge = move || findings(&shared, &id, kind, stranger.as_ref(), &found, &descriptions);
    let mut findings = tokio::task::spawn_blocking(judge).await?;
    findings.extend(elsewhere);
    if is_unclaimed && !delivery.by_staff {
        findings.push(about_archive(ARCHIVE_UNCLAIMED.finding("unclaimed")));
    }
    // A sender that is merely registered loses the archive when staff strike it off.
    let makes_owner = archives::queries::opener(connection, archive).await?.as_ref() == Some(sender);
    Ok(Comparison { version, kind: Some(kind), findings, makes_owner })
}

async fn look_up(connection: &mut AnyConnection, archive: i64, outcome: &Outcome) -> Result<Found> {
    let own = outcome.registrable().flat_map(|(_, _, entry)| &entry.identifiers);
    let itself = descriptions::archive_in_any_source(outcome);
    let wanted = own.chain(&outcome.part_of).chain(&itself).map(Key::of).collect();
    let classes: BTreeSet<_> = outcome.registrable().map(|(_, class, _)| class).collect();
    // Only a loose file can repeat a file that is not loose.
    let last = if classes.contains(&Class::LooseFile) { Class::OtherFile } else { Class::LooseFile };
    Ok(queries::find(connection, archive, wanted, last).await?)
}

fn findings(
    outcome: &Outcome,
    archive: &Identifier,
    kind: Kind,
    stranger: Option<&Isil>,
    found: &Found,
    descriptions: &Descriptions,
) -> Vec<Finding> {
    let mut findings =
        repeats::already_delivered(outcome, &found.known, |&place| match &found.origin_at(place).delivery {
            None => Source::Holdings,
            Some(delivery) if stranger.is_some() && stranger != delivery.sender.as_ref() => Source::AnotherSender,
            Some(delivery) => Source::Delivery(delivery.id, &delivery.name),
        });
    findings.extend(descriptions.changes(outcome, kind, stranger, found));
    findings.extend(parent_of_top(outcome, archive, found));
    if kind == Kind::Supplement {
        findings.extend(descriptions::unneeded_series(outcome));
    }
    findings
}

/// A series may share its identifier with a dossier, and is then taken to be what is meant.
fn parent_of_top(outcome: &Outcome, archive: &Identifier, found: &Found) -> Option<Finding> {
    let has = |id: &ObjectId, class| found.known.matching(id).any(|earlier| earlier.class == class);
    let is_grouping = |id: &ObjectId| has(id, Class::Grouping) || id.value == *archive;
    let mut parents = outcome.part_of.iter();
    let (finding, target) = match parents.clone().find(|id| !is_grouping(id) && has(id, Class::Content)) {
        Some(dossier) => (DOSSIER_EXTENDED.finding("extended"), dossier),
        None if parents.any(is_grouping) => return None,
        None => (PARENT_UNKNOWN.finding("unknown"), outcome.part_of.first()?),
    };
    Some(at_top(outcome, finding.element("isOnderdeelVan").with("target", target.to_string())))
}

fn at_top(outcome: &Outcome, finding: Finding) -> Finding {
    let sidecar = outcome.entries.first().and_then(|top| top.sidecar.as_ref());
    Finding { path: sidecar.map(|(path, _)| path.clone()), ..finding }
}

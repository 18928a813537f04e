//! Compares a checked export with the register, and records verdict and claims in one transaction.

use std::sync::Arc;

use anyhow::anyhow;
use serde_json::json;
use sqlx::AnyConnection;

use crate::{
    export::{
        checker::{
            Entry, Outcome, RuleCount,
            supplement::{self, Earlier, Known, Particulars},
        },
        model::{Identifier, Level},
        report::Summary,
        rules::{Finding, supplement::ARCHIVE_OWNER},
    },
    service::{
        Result, Service,
        database::Transaction,
        delivery::{Delivery, Kind, events, lists, status},
        register::{
            self,
            archives::{self, may_deliver},
            queries::{Aggregation, Claim},
        },
    },
};

pub async fn record_verdict(service: &Service, delivery: &Delivery, mut outcome: Outcome, scanned: bool) -> Result<()> {
    let mut transaction = service.database.write().await?;
    let (kind, findings) = compare_with_register(service, &mut transaction, delivery, &outcome).await?;
    add_findings(&mut outcome, findings);

    let summary = Summary { virus_scan: Some(scanned), ..Summary::of(&outcome) };
    let verdict = status::Verdict {
        summary: &summary,
        kind,
        listed_findings: &count_per_rule(outcome.findings.listed()),
        entry_count: outcome.entries.len() as u64,
    };
    if !status::conclude(&mut transaction, delivery.number, &service.replica, verdict).await? {
        tracing::warn!("another replica took this check over");
        return Ok(());
    }
    let outcome = Arc::new(outcome);
    let shared = outcome.clone();
    let encoding = tokio::task::spawn_blocking(move || {
        Ok::<_, sqlx::Error>([
            lists::encode_entries(&shared.entries)?,
            lists::encode_findings(shared.findings.listed())?,
        ])
    });
    if outcome.is_accepted() {
        claim(&mut transaction, delivery, &outcome).await?;
    }
    for encoded in encoding.await?? {
        lists::insert(&mut transaction, delivery.number, encoded).await?;
    }
    let status = summary.status.as_str();
    let details = json!({"errors": summary.errors, "warnings": summary.warnings, "notices": summary.notices});
    events::append(&mut transaction, delivery.number, events::SERVICE, status, details).await?;
    transaction.commit().await?;

    tracing::info!(files = summary.file_count, bytes = summary.content_bytes, errors = summary.errors, "{status}");
    // Freeing 110,000 entries need not delay the answer.
    tokio::task::spawn_blocking(move || drop(outcome));
    Ok(())
}

/// Takes the archive's lock, which the transaction keeps until the claims are in.
async fn compare_with_register(
    service: &Service,
    transaction: &mut Transaction,
    delivery: &Delivery,
    outcome: &Outcome,
) -> Result<(Option<Kind>, Vec<Finding>)> {
    // Without a sender nobody can be told of the archive; the container's name is at fault then.
    let (Some(id), Some(sender)) = (&outcome.archive_id, &delivery.summary.sender) else {
        if outcome.is_accepted() {
            return Err(anyhow!("an export without archive or sender has no error").into());
        }
        return Ok((None, Vec::new()));
    };
    archives::queries::lock(transaction, id).await?;
    let archive = archives::queries::get(transaction, id).await?;
    if !may_deliver(transaction, &service.settings, archive.as_ref(), sender).await? {
        let finding = ARCHIVE_OWNER.finding("not-yours").with("archive", id.as_str()).with("sender", sender.as_str());
        let top = outcome.entries.first().and_then(|top| top.sidecar.as_ref());
        return Ok((None, vec![Finding { path: top.map(|(path, _)| path.clone()), ..finding }]));
    }
    match archive {
        Some(archive) if !register::queries::is_empty(transaction, archive.number).await? => {
            let (once, grouping) = (values(outcome, Level::is_delivered_once), values(outcome, Level::is_grouping));
            let dossiers = known(register::queries::delivered(transaction, archive.number, &once).await?);
            let groupings = known(register::queries::in_force(transaction, archive.number, &grouping).await?);
            Ok((Some(Kind::Supplement), supplement::compare(outcome, &dossiers, &groupings)))
        }
        _ => Ok((Some(Kind::Initial), Vec::new())),
    }
}

/// Adds findings of the service's own, with the severity that the profile gives them.
pub fn add_findings(outcome: &mut Outcome, mut findings: Vec<Finding>) {
    if !findings.is_empty() {
        for finding in &mut findings {
            finding.severity = outcome.profile.severity(finding);
        }
        outcome.findings.extend(findings);
    }
}

fn count_per_rule(sorted: &[Finding]) -> Vec<RuleCount> {
    let runs = sorted.chunk_by(|a, b| (a.severity, a.rule) == (b.severity, b.rule));
    runs.map(|run| RuleCount { rule: run[0].rule.id.into(), severity: run[0].severity, count: run.len() as u64 })
        .collect()
}

/// Sorted, so that the index is read in its own order.
fn values(outcome: &Outcome, levels: fn(Level) -> bool) -> Vec<&Identifier> {
    let mut values: Vec<_> =
        outcome.on_levels(levels).flat_map(|(_, _, entry)| &entry.identifiers).map(|id| &id.value).collect();
    values.sort_unstable();
    values.dedup();
    values
}

fn known(aggregations: Vec<Aggregation>) -> Known {
    let earlier = |aggregation: Aggregation| Earlier {
        id: aggregation.id(),
        delivery: aggregation.delivery_id.zip(aggregation.delivery_name),
        particulars: aggregation.particulars.unwrap_or_default(),
    };
    aggregations.into_iter().map(earlier).collect()
}

async fn claim(transaction: &mut Transaction, delivery: &Delivery, outcome: &Outcome) -> Result<()> {
    let id = outcome.archive_id.as_ref().ok_or_else(|| anyhow!("an accepted export has no archive"))?;
    let archive = archives::queries::get_or_create(transaction, id).await?.number;
    let connection: &mut AnyConnection = transaction;

    let mut dossiers = Vec::new();
    for (number, level, entry) in outcome.on_levels(Level::is_delivered_once) {
        dossiers.extend(claims(outcome, number, level, entry));
    }
    dossiers.sort_unstable_by(|a, b| (a.id, a.entry).cmp(&(b.id, b.entry)));
    // An object may give one identifier twice. Two objects may not, and the database refuses that.
    dossiers.dedup_by(|a, b| (a.id, a.entry) == (b.id, b.entry));
    register::queries::claim(connection, archive, Some(delivery.number), &dossiers).await?;

    let mut groupings = Vec::new();
    for (number, level, entry) in outcome.on_levels(Level::is_grouping) {
        groupings.extend(claims(outcome, number, level, entry).map(|claim| (claim, Particulars::of(outcome, entry))));
    }
    Ok(register::queries::add_groupings(connection, archive, Some(delivery.number), &groupings).await?)
}

fn claims<'a>(outcome: &'a Outcome, number: u32, level: Level, entry: &'a Entry) -> impl Iterator<Item = Claim<'a>> {
    let parent = outcome.parent_of(entry).and_then(|parent| parent.identifiers.first()).map(|id| &id.value);
    entry.identifiers.iter().map(move |id| Claim {
        id,
        level,
        title: entry.title.as_deref(),
        parent,
        entry: Some(number),
    })
}

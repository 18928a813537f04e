//! Holds the deliveries and their packages against the model.

use std::collections::BTreeSet;

use crate::histories::model::{Container, Model, Status};
use crate::histories::step::{Outage, Upload};
use crate::histories::world::{Archive, World, summary};
use crate::support::text;

const DOUBT: &str = "only if the e-Depot does not have";

pub struct Difference {
    pub delivery: usize,
    pub text: String,
    /// Whether no further work of the service can take it away.
    pub is_lasting: bool,
}

/// At most one for each delivery.
pub fn differences(model: &Model, archive: &Archive, world: &World) -> Vec<Difference> {
    let of = |number| {
        let lasting = lasting(model, archive, number).err().map(|text| (text, true));
        let (text, is_lasting) = lasting.or_else(|| Some((passing(model, archive, world, number).err()?, false)))?;
        Some(Difference { delivery: number, text: format!("Model: delivery {number} {text}"), is_lasting })
    };
    (0..archive.sent.len()).filter_map(of).collect()
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

/// A verdict and a package cannot be taken back.
fn lasting(model: &Model, archive: &Archive, number: usize) -> Result<(), String> {
    let (expected, sent) = (&model.deliveries[number], &archive.sent[number]);
    if sent.findings.is_some() {
        let (kind, rules) = (sent.shown["kind"].as_str(), sent.serious_rules());
        let fits = expected.verdict.as_ref().is_some_and(|verdict| match verdict.kind {
            Some(_) => (kind, &rules) == (verdict.kind, &verdict.rules),
            None => rules.is_superset(&verdict.rules),
        });
        require(fits, || format!("is {} as {kind:?} with {rules:?}, expected {:?}", sent.status(), expected.verdict))?;
    }
    if let Some(package) = archive.packages.iter().find(|package| package.delivery == number) {
        require(expected.status == Status::Released, || "has reached the e-Depot too early".to_owned())?;
        require(package.is_whole, || "has reached the e-Depot in a package that is not whole".to_owned())?;
        let (found, expected) = (Some(summary(&package.manifest)), &expected.manifest);
        require(found == *expected, || format!("has the manifest {found:?}, expected {expected:?}"))?;
    }
    Ok(())
}

/// The service may be on its way to these.
fn passing(model: &Model, archive: &Archive, world: &World, number: usize) -> Result<(), String> {
    let (expected, sent) = (&model.deliveries[number], &archive.sent[number]);
    let (status, shown) = (sent.status(), &sent.shown);
    let failure = shown["failure"].as_str();
    let but = |wish: &str| format!("is {status} with the failure {failure:?} and retryAt {}, {wish}", shown["retryAt"]);

    if expected.status != Status::Unjudged {
        let wanted = format!("{:?}", expected.status).to_lowercase();
        require(status == wanted, || but(&format!("expected {wanted}")))?;
    } else if model.first_in_line() == Some(number) {
        let will_retry = !expected.is_spoilt();
        let fits = status == "failed" && shown["retryAt"].is_string() == will_retry;
        require(fits, || but(if will_retry { "expected failed" } else { "expected failed without retryAt" }))?;
    } else {
        let names_the_cause = failure.is_some_and(|it| !it.contains("scanner") || !model.can_scan(expected.tree()));
        let fits = matches!(status, "checking" | "failed") && names_the_cause;
        require(fits, || but("expected a failure that says that it waits"))?;
    }

    if expected.status == Status::Accepted {
        let inbox_is_away = model.outage == Some(Outage::Inbox);
        let is_in_doubt = failure.is_some_and(|failure| failure.contains(DOUBT));
        if expected.is_in_doubt {
            require(is_in_doubt || inbox_is_away, || but("expected doubt whether the e-Depot has it"))?;
        } else {
            require(!is_in_doubt, || but("expected no doubt whether the e-Depot has it"))?;
        }
        require(failure.is_some() || !model.is_due(number), || but("expected a failure that says what delays it"))?;
        if expected.is_sealed() && !expected.is_in_doubt && !inbox_is_away {
            let (staged, wanted) = (archive.staged_manifest(world, number), &expected.manifest);
            require(staged == *wanted, || format!("has staged {staged:?}, expected {wanted:?}"))?;
        }
        if expected.is_requested && !model.may_leave(number) && !inbox_is_away {
            // Only its next attempt lifts the seal of a package that has to give way.
            require(failure.is_some() && shown["retryAt"].is_null(), || but("expected it to be blocked"))?;
        }
        let damage = &shown["fixity"]["damage"];
        let fits = expected.container == Container::Spoilt || damage.is_null() != expected.is_spoilt();
        require(fits, || format!("shows the damage {damage}, and its container is {:?}", expected.container))?;
    }

    let is_purged = expected.container == Container::Purged;
    require(shown["purgedAt"].is_string() == is_purged, || format!("has purgedAt {}", shown["purgedAt"]))?;
    let names: BTreeSet<_> = shown["otherNames"].as_array().into_iter().flatten().map(text).collect();
    let name_at = |&minute| Upload { minute, ..sent.upload.clone() }.name(&archive.id);
    let wanted: BTreeSet<_> = expected.other_names.iter().map(name_at).collect();
    require(names.iter().eq(&wanted), || format!("has the other names {names:?}, expected {wanted:?}"))
}

//! The situations that make a history worth running. A run that misses them proves little, so it fails.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::model::{Container, Delivery, Model, Status};
use super::step::{Outage, Response, Step};
use super::tree::Level;

/// A run of this many histories must come across every case.
const LONG_RUN: u64 = 1000;
/// A run of this many must come across a quarter of them.
const SHORT_RUN: u64 = 10;

/// Each case by name, and whether it occurred.
type Cases = Vec<(&'static str, bool)>;

pub fn in_step(before: &Model, step: &Step, response: Response) -> impl Iterator<Item = &'static str> + use<> {
    occurred(of_step(before, step, response))
}

pub fn in_outcome(before: &Model, step: &Step, after: &Model) -> impl Iterator<Item = &'static str> + use<> {
    occurred(of_outcome(before, step, after))
}

fn occurred(cases: Cases) -> impl Iterator<Item = &'static str> {
    cases.into_iter().filter_map(|(name, has_occurred)| has_occurred.then_some(name))
}

fn of_step(before: &Model, step: &Step, response: Response) -> Cases {
    let (is_refused, inbox_is_away) = (response == Response::Refused(409), before.outage == Some(Outage::Inbox));
    let withdraws =
        |wanted: fn(&Delivery) -> bool| matches!(*step, Step::Withdraw(it) if wanted(&before.deliveries[it]));
    let waiting = match *step {
        Step::Release(number) if before.deliveries[number].status == Status::Accepted => {
            before.waits_for(number).map(|other| (number, other))
        }
        _ => None,
    };
    let resent = if let Response::EarlierDelivery(number) = response { Some(&before.deliveries[number]) } else { None };
    vec![
        ("a release waits for an earlier delivery", waiting.is_some_and(|(number, other)| other < number)),
        ("a release waits for a later delivery", waiting.is_some_and(|(number, other)| other > number)),
        ("a release waits for its parent", waiting.is_some_and(|(number, other)| before.is_part_of(number, other))),
        ("a release is asked for while the inbox is away", matches!(step, Step::Release(_)) && inbox_is_away),
        ("a failed delivery is withdrawn", withdraws(|it| it.status == Status::Unjudged)),
        ("a sealed release is not withdrawn", withdraws(Delivery::is_sealed)),
        ("a sealed release is not withdrawn while the inbox is away", withdraws(Delivery::is_sealed) && inbox_is_away),
        ("a release in doubt is not withdrawn", withdraws(|it| it.is_in_doubt)),
        ("a staged package loses a file", matches!(step, Step::LoseStagedFile(..))),
        ("a handover is confirmed", matches!(step, Step::ConfirmHandover(_))),
        ("a handover is denied", matches!(step, Step::DenyHandover(_))),
        ("a lost trace is found", matches!(step, Step::FindTrace(_))),
        ("the same bytes give the earlier delivery", resent.is_some()),
        ("the same bytes repair a failed delivery", resent.is_some_and(|it| it.is_spoilt() && it.verdict.is_none())),
        ("the same bytes come after a purge", resent.is_some_and(|it| it.container == Container::Purged)),
        ("the same bytes name another archive", matches!(step, Step::SendToAnotherArchive(_))),
        ("an import is refused", matches!(step, Step::Import(_)) && is_refused),
        ("an import is undone", matches!(step, Step::UndoImport(_)) && !is_refused),
        ("a holding is removed", matches!((step, response), (Step::RemoveHolding(_), Response::Removed(_)))),
    ]
}

fn of_outcome(before: &Model, step: &Step, after: &Model) -> Cases {
    let changed = |has: fn(&Delivery) -> bool| {
        let had = before.numbers(has);
        let numbers = after.numbers(has).into_iter().filter(move |number| !had.contains(number));
        numbers.map(|number| &after.deliveries[number]).collect::<Vec<_>>()
    };
    let (judged, released) = (changed(|it| it.verdict.is_some()), changed(|it| it.status == Status::Released));
    let found = |rule| (rule, judged.iter().flat_map(|it| &it.verdict).any(|verdict| verdict.rules.contains(rule)));
    let register = before.register();
    let comes_again = |new: Level, earlier: Level| {
        let mut objects = judged.iter().flat_map(|it| it.tree().registered()).filter(|it| it.level == new);
        objects.any(|it| register.iter().any(|row| row.object.level == earlier && row.object.shares_an_id_with(it)))
    };
    let accepted = after.numbers(|it| it.status == Status::Accepted);
    let is_repair = matches!(step, Step::Send(_) | Step::RestoreAndVerifyContainer(_));
    let was_repaired = |it: &&Delivery| before.deliveries.iter().any(|was| was.upload == it.upload && was.is_spoilt());
    let resumed: Vec<_> = released.iter().copied().filter(|it| is_repair && was_repaired(it)).collect();
    vec![
        found("already-delivered"),
        found("archive-owner"),
        found("archive-unclaimed"),
        found("container-name-archive"),
        found("dossier-extended"),
        found("folder-renamed"),
        found("parent-unknown"),
        found("series-moved"),
        found("series-unneeded"),
        ("a loose file comes twice", comes_again(Level::LooseFile, Level::LooseFile)),
        ("a dossier comes back as a series", comes_again(Level::Series, Level::Dossier)),
        (
            "a new initial export",
            !register.is_empty() && judged.iter().any(|it| it.is_initial() && it.is_in_register()),
        ),
        ("several verdicts were held up", judged.len() > 1),
        ("deliveries are part of each other", accepted.iter().any(|&it| after.is_part_of_itself(it, &accepted))),
        ("a seal is lifted", changed(|it| it.manifest.is_none()).iter().any(|it| it.is_requested)),
        ("an automatic release", released.iter().any(|it| !it.is_requested)),
        ("an automatic release resumes after a repair", resumed.iter().any(|it| !it.is_requested)),
        ("a requested release resumes after a repair", resumed.iter().any(|it| it.is_requested)),
        ("a release resumes on the right totals", matches!(step, Step::EnterRightTotals(_)) && !released.is_empty()),
        ("a release resumes with the inbox", before.outage == Some(Outage::Inbox) && !released.is_empty()),
        ("a release gives the archive away", judged.is_empty() && before.owner.is_none() && after.owner.is_some()),
    ]
}

/// How many histories came across each case.
pub struct Tally(BTreeMap<&'static str, u64>);

impl Default for Tally {
    fn default() -> Self {
        let (model, step) = (Model::default(), Step::Outage(None));
        let all = [of_step(&model, &step, Response::Done), of_outcome(&model, &step, &model)].concat();
        Self(all.into_iter().map(|(name, _)| (name, 0)).collect())
    }
}

impl Tally {
    pub fn add(&mut self, cases: &BTreeSet<&'static str>) {
        cases.iter().for_each(|case| *self.0.entry(case).or_default() += 1);
    }

    pub fn assert_enough_for(&self, histories: u64) {
        let missed: Vec<_> = self.0.iter().filter_map(|(name, &count)| (count == 0).then_some(name)).collect();
        let may_miss = match histories {
            LONG_RUN.. => 0,
            SHORT_RUN.. => self.0.len() * 3 / 4,
            _ => self.0.len(),
        };
        assert!(missed.len() <= may_miss, "{histories} histories never came across {missed:#?}");
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(name, count)| writeln!(f, "{count:>6}  {name}"))
    }
}

//! One history: it draws a step, does it on the model and on the service, and compares the two.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::cases;
use super::checks::{Difference, Evidence, differences, register_differences};
use super::model::{Model, Status};
use super::random::Random;
use super::step::{Outage, Response, SENDERS, Step};
use super::tree::ARCHIVE_PREFIX;
use super::world::{Archive, World};
use crate::support::DEADLINE;

pub struct History {
    pub seed: u64,
    /// Which of the [`cases`] it came across.
    pub cases: BTreeSet<&'static str>,
    random: Random,
    model: Model,
    archive: Archive,
    /// The step that is begun and not yet checked, with the model before it.
    pending: Option<(Step, Model)>,
    log: Vec<String>,
    /// A history stops at the first step that has any.
    faults: Vec<String>,
}

impl History {
    pub fn new(seed: u64) -> Self {
        let id = format!("{ARCHIVE_PREFIX}{seed}");
        let (random, archive) = (Random::new(seed, &id), Archive::new(&id));
        let (cases, model) = (BTreeSet::new(), Model::default());
        Self { seed, cases, random, model, archive, pending: None, log: Vec::new(), faults: Vec::new() }
    }

    /// Runs `work` unless the history has failed. A panic fails only this history.
    pub fn attempt(&mut self, work: impl FnOnce(&mut Self)) {
        if self.faults.is_empty()
            && let Err(panic) = catch_unwind(AssertUnwindSafe(|| work(self)))
        {
            let text = panic.downcast_ref::<&str>().map(|text| (*text).to_owned());
            self.faults.push(format!("Panic: {}", text.or(panic.downcast_ref().cloned()).unwrap_or_default()));
        }
    }

    /// The steps and the faults, if it failed.
    pub fn report(&self) -> Option<String> {
        let (seed, steps, faults) = (self.seed, self.log.join("\n"), self.faults.join("\n  ! "));
        let replay = format!("QZ_TEST_SEED={seed} QZ_TEST_HISTORIES=1");
        (!faults.is_empty()).then(|| format!("history {seed} failed. Replay it with {replay}\n{steps}\n  ! {faults}\n"))
    }

    pub fn take_a_turn(&mut self, world: &World) {
        if self.random.acts_this_turn() {
            let step = self.random.step(&self.model);
            self.step(world, step);
        }
    }

    /// An outage has begun or ended. With no delivery under way there is nothing new to check.
    pub fn meet(&mut self, world: &World, outage: Option<Outage>) {
        self.begin(world, Step::Outage(outage), false);
        if !self.archive.sent.iter().all(|sent| sent.is_final()) {
            self.check(world);
        }
        self.pending = None;
    }

    fn step(&mut self, world: &World, step: Step) {
        let waits = match step {
            // Behind a failed delivery no verdict comes to wait for.
            Step::Send(_) | Step::SendAndChokeScanner(_) => self.model.first_in_line().is_none(),
            // Whoever waits for a release gets 409 if it runs into damage, though the request stands.
            Step::Release(number) | Step::ReleaseObstructed(number) => !self.model.deliveries[number].is_spoilt(),
            _ => true,
        };
        self.begin(world, step, waits);
        self.check(world);
    }

    /// [`Self::check`] follows when the service is back.
    pub fn begin_step_before_a_kill(&mut self, world: &World) {
        if self.random.acts_this_turn() {
            let step = self.random.step_before_a_kill(&self.model);
            self.begin(world, step, false);
        }
        self.log.push("      kill -9".to_owned());
    }

    /// Brings every delivery to a final status.
    pub fn drain(&mut self, world: &World) {
        self.log.push("      The history is drained:".to_owned());
        while let Some(step) = self.random.closing_step(&self.model).filter(|_| self.faults.is_empty()) {
            self.step(world, step);
        }
        if self.faults.is_empty() {
            self.archive.look(world, &(0..self.archive.sent.len()).collect());
            self.faults.extend(differences(&self.model, &self.archive, world).into_iter().map(|it| it.text));
            let stuck = self.archive.sent.iter().position(|sent| !sent.is_final());
            self.faults.extend(stuck.map(|number| format!("Guarantee 7: delivery {number} has no way out")));
            let strays = self.archive.verdicts_on_strays(world);
            let taken_in = strays.iter().filter(|stray| stray["status"] != "rejected");
            self.faults.extend(taken_in.map(|stray| format!("Guarantee 2: {} is not rejected", stray["name"])));
        }
    }

    fn begin(&mut self, world: &World, step: Step, waits: bool) {
        self.log.push(format!("{:>4}. {step:?}", self.log.len() + 1));
        let before = self.model.clone();
        let expected = self.model.apply(&step);
        let (response, body) = match self.archive.perform(world, &step, waits) {
            Ok(response) => (response, String::new()),
            Err(refusal) => (Response::Refused(refusal.status), refusal.body),
        };
        *self.log.last_mut().unwrap() += &format!(" => {response:?}");
        if response != expected {
            self.faults.push(format!("Model: the response is {response:?}{body}, expected {expected:?}"));
        }
        self.cases.extend(cases::in_step(&before, &step, response));
        self.pending = Some((step, before));
    }

    pub fn check(&mut self, world: &World) {
        let Some((step, before)) = self.pending.take().filter(|_| self.faults.is_empty()) else { return };
        let differences = self.await_an_outcome(world, &before);
        self.faults.extend(differences.into_iter().map(|difference| difference.text));
        self.log_changes(&before);
        self.cases.extend(cases::in_outcome(&before, &step, &self.model));

        let (route, listed) = match self.log.len() % 2 {
            0 => ("the register's export", self.archive.exported(world)),
            _ => ("the lookup", self.archive.looked_up(world)),
        };
        let readers = self.archive.readers(world, self.log.len());
        if self.faults.is_empty() {
            self.faults.extend(register_differences(&self.model, route, &listed));
            let senders = self.model.senders();
            if !SENDERS.iter().all(|sender| readers.contains(sender) == senders.contains(sender)) {
                self.faults.push(format!("Model: {readers:?} can read the archive, expected {senders:?}"));
            }
        }
        let all = 0..self.archive.sent.len();
        let was_packed = before.numbers(|delivery| delivery.manifest.is_some());
        let evidence = Evidence {
            archive: &self.archive,
            listed: &listed,
            readers: &readers,
            registered: &self.model.registered_senders,
            accepted_before: &before.numbers(|delivery| delivery.status == Status::Accepted),
            unpacked_before: &Vec::from_iter(all.filter(|number| !was_packed.contains(number))),
        };
        self.faults.extend(evidence.broken_guarantees());

        // Only a failed attempt shows that a staged package is sealed, or that the inbox has been missed.
        for number in self.model.numbers(|delivery| delivery.is_sealed() && !delivery.is_in_doubt) {
            let was = before.deliveries.get(number).map(|delivery| &delivery.manifest);
            let is_news = was != Some(&self.model.deliveries[number].manifest)
                || matches!(step, Step::Outage(Some(Outage::Inbox)));
            if is_news && self.faults.is_empty() {
                self.archive.await_failed_attempt(world, number);
            }
        }
    }

    /// Waits until the service shows an outcome that the model allows, and goes on from that one.
    /// If it never will, this gives the differences with the nearest.
    fn await_an_outcome(&mut self, world: &World, before: &Model) -> Vec<Difference> {
        let (outcomes, start, mut pause) = (self.model.outcomes(), Instant::now(), Duration::from_millis(30));
        // A delivery with a final status is read again when a step changes it, and at the end of the history.
        let is_open = |&number: &usize| {
            let delivery = &self.model.deliveries[number];
            !self.archive.sent[number].is_final() || before.deliveries.get(number) != Some(delivery)
        };
        let open: BTreeSet<_> = (0..self.archive.sent.len()).filter(is_open).collect();
        let mut to_read = open.clone();
        loop {
            self.archive.look(world, &to_read);
            let is_hopeless = |found: &[Difference]| found.iter().any(|difference| difference.is_lasting);
            let compared = outcomes.iter().map(|outcome| (outcome, differences(outcome, &self.archive, world)));
            // Deliveries that do not wait for each other leave in any order, and that decides what is in force.
            let released_at = |&number: &usize| {
                self.archive.sent[number].shown["releasedAt"].as_str()?.parse::<jiff::Timestamp>().ok()
            };
            let is_reordered = |outcome: &Model| !outcome.released.iter().map(released_at).is_sorted();
            let (nearest, found) = compared
                .min_by_key(|(outcome, found)| (is_hopeless(found), found.len(), is_reordered(outcome)))
                .unwrap();
            let is_decided = found.is_empty() || is_hopeless(&found) || start.elapsed() > DEADLINE;
            if is_decided && to_read == open {
                self.model = nearest.clone();
                return found;
            }
            to_read = if is_decided { open.clone() } else { found.iter().map(|it| it.delivery).collect() };
            if is_decided {
                continue;
            }
            to_read.iter().for_each(|&number| world.hasten(&self.archive.sent[number].shown));
            sleep(pause);
            pause = (pause * 2).min(Duration::from_millis(400));
        }
    }

    fn log_changes(&mut self, before: &Model) {
        for (number, sent) in self.archive.sent.iter().enumerate() {
            if before.deliveries.get(number).map(|it| it.status) != Some(self.model.deliveries[number].status) {
                let (status, kind, rules) = (sent.status(), &sent.shown["kind"], sent.serious_rules());
                *self.log.last_mut().unwrap() += &format!("\n        delivery {number} is {status}: {kind}, {rules:?}");
            }
        }
    }
}

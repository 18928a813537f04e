//! Draws the next step from those that make sense in the model's state.

use std::sync::Arc;

use super::Random;
use crate::histories::model::{Container, Delivery, Model, Status};
use crate::histories::step::{Outage, SENDERS, Step, Upload};
use crate::histories::tree::Id;

/// Gives `None` if there is no step of its kind now.
type Draw = fn(&mut Random, &Model) -> Option<Step>;

impl Random {
    pub fn step(&mut self, model: &Model) -> Step {
        let kinds: [(usize, Draw); 10] = [
            (if model.outage == Some(Outage::Scanner) { 45 } else { 28 }, Self::send),
            (5, Self::send_again),
            (if model.outage == Some(Outage::Inbox) { 40 } else { 17 }, Self::release),
            (16, Self::withdraw),
            (4, Self::purge),
            (6, Self::configure),
            (self.holdings_weight.into(), Self::change_holdings),
            (10, Self::spoil),
            (40, Self::meddle_with_a_sealed_package),
            (12, Self::mend),
        ];
        self.first_of(&kinds, model)
    }

    /// A step that leaves the service with work to do.
    pub fn step_before_a_kill(&mut self, model: &Model) -> Step {
        self.first_of(&[(1, Self::send), (2, Self::release)], model)
    }

    /// A step towards a final status for every delivery. It withdraws nothing that was accepted.
    pub fn closing_step(&mut self, model: &Model) -> Option<Step> {
        let ready: Vec<_> = (0..model.deliveries.len()).filter(|&number| model.may_leave(number)).collect();
        self.mend(model).or_else(|| self.one_of(&ready).map(Step::Release))
    }

    fn first_of(&mut self, kinds: &[(usize, Draw)], model: &Model) -> Step {
        loop {
            if let Some(step) = self.weighted(kinds)(self, model) {
                return step;
            }
        }
    }

    fn delivery(&mut self, model: &Model, wanted: impl Fn(&Delivery) -> bool) -> Option<usize> {
        self.one_of(&model.numbers(wanted))
    }

    fn send(&mut self, model: &Model) -> Option<Step> {
        let withdrawn = self.delivery(model, |delivery| delivery.status == Status::Withdrawn);
        let tree = match withdrawn.filter(|_| self.percent(35)) {
            Some(number) => self.corrected(model.deliveries[number].tree()),
            None => self.tree(model),
        };
        let sender = match self.one_of(&model.senders()).filter(|_| self.percent(93)) {
            Some(sender) => sender,
            None => self.one_of(&SENDERS)?,
        };
        let upload = Upload { sender, by_staff: self.percent(25), minute: 0, tree: Arc::new(tree) };
        let chokes = model.scanner_chokes_on.is_none() && self.percent(5);
        Some(if chokes { Step::SendAndChokeScanner(upload) } else { Step::Send(upload) })
    }

    fn send_again(&mut self, model: &Model) -> Option<Step> {
        let purged = self.delivery(model, |it| it.status == Status::Released && it.container == Container::Purged);
        let number = purged.filter(|_| self.percent(60)).or_else(|| self.delivery(model, |_| true))?;
        let upload = model.deliveries[number].upload.clone();
        Some(match self.rng.u8(..10) {
            0..2 if upload.tree.describes_the_archive() => Step::SendToAnotherArchive(number),
            2..5 => Step::Send(Upload { minute: self.rng.u8(1..=2), ..upload }),
            5 => Step::Send(Upload { sender: self.one_of(&SENDERS)?, ..upload }),
            _ => Step::Send(upload),
        })
    }

    fn release(&mut self, model: &Model) -> Option<Step> {
        let status = self.weighted(&[(30, Status::Accepted), (1, Status::Rejected), (1, Status::Withdrawn)]);
        let number = self.delivery(model, |delivery| delivery.status == status && !delivery.is_in_doubt)?;
        let delivery = &model.deliveries[number];
        if model.outage == Some(Outage::Inbox) {
            // Without an inbox the service may or may not get as far as reading the container.
            return (delivery.container != Container::Spoilt).then_some(Step::Release(number));
        }
        let obstructs = model.may_leave(number) && !delivery.is_obstructed && self.percent(45);
        Some(if obstructs { Step::ReleaseObstructed(number) } else { Step::Release(number) })
    }

    fn withdraw(&mut self, model: &Model) -> Option<Step> {
        let number = match self.rng.u8(..10) {
            0 => self.delivery(model, |delivery| delivery.status != Status::Unjudged),
            1..3 => model.first_in_line(),
            // The base, once another delivery builds on it.
            3..8 => match model.numbers(|delivery| delivery.status == Status::Accepted)[..] {
                [first, _, ..] => Some(first),
                _ => None,
            },
            _ => self.delivery(model, |delivery| delivery.status == Status::Accepted),
        };
        number.map(Step::Withdraw)
    }

    fn purge(&mut self, model: &Model) -> Option<Step> {
        let any_status = self.percent(40);
        self.delivery(model, |delivery| any_status || delivery.status == Status::Released).map(Step::Purge)
    }

    fn configure(&mut self, model: &Model) -> Option<Step> {
        if self.percent(50) {
            return Some(Step::RegisterSenders(SENDERS.into_iter().filter(|_| self.percent(50)).collect()));
        }
        // Whether a release that is under way stops with `autoRelease` is left open.
        let is_idle = model.deliveries.iter().all(|delivery| delivery.status != Status::Accepted);
        (!model.auto_release || is_idle).then_some(Step::SetAutoRelease(!model.auto_release))
    }

    fn change_holdings(&mut self, model: &Model) -> Option<Step> {
        let imports = model.holdings.undone.len();
        match self.rng.u8(..10) {
            0..2 if imports > 0 => Some(Step::UndoImport(self.rng.usize(..imports))),
            2..5 if imports > 0 => {
                let held: Vec<_> = model.holdings.objects().cloned().collect();
                let rows = if self.percent(85) { held } else { self.catalogue.clone() };
                let id = self.one_of(&rows)?.ids.remove(0);
                Some(Step::RemoveHolding(if self.percent(50) { id } else { Id::new(&id.value, None) }))
            }
            _ => {
                let rows: Vec<_> = self.catalogue.clone().into_iter().filter(|_| self.percent(35)).collect();
                (!rows.is_empty()).then_some(Step::Import(rows))
            }
        }
    }

    fn spoil(&mut self, model: &Model) -> Option<Step> {
        let failed = model.first_in_line().filter(|_| self.percent(60));
        let number = failed.or_else(|| self.delivery(model, |it| it.status == Status::Accepted && !it.is_sealed()))?;
        let delivery = &model.deliveries[number];
        match (delivery.container, self.rng.u8(..5)) {
            (_, 0) if failed.is_none() => Some(Step::EnterWrongTotals(number)),
            (_, 1 | 3) if delivery.is_requested => Some(Step::EnterWrongTotals(number)),
            (Container::Whole, 1..3) => Some(Step::DamageContainer(number)),
            (Container::Whole, _) => Some(Step::LoseContainer(number)),
            (Container::Spoilt, 1..3) if failed.is_none() => Some(Step::VerifyContainer(number)),
            (Container::Spoilt, _) if failed.is_none() => Some(Step::SetAutoRelease(true)),
            _ => None,
        }
    }

    fn meddle_with_a_sealed_package(&mut self, model: &Model) -> Option<Step> {
        let number = self.delivery(model, Delivery::is_sealed)?;
        let is_staged = model.outage != Some(Outage::Inbox) && !model.deliveries[number].is_in_doubt;
        match self.rng.u8(..10) {
            0..3 => Some(Step::Withdraw(number)),
            3..6 if is_staged => Some(Step::LoseStagedFile(number, self.weighted(&[(2, ".tar"), (1, ".json")]))),
            6.. if is_staged => Some(Step::LoseTrace(number)),
            _ => None,
        }
    }

    /// Takes away one cause of delay.
    fn mend(&mut self, model: &Model) -> Option<Step> {
        let mut steps = Vec::from_iter(model.scanner_chokes_on.as_ref().map(|_| Step::ScannerRecovers));
        for number in model.numbers(|delivery| matches!(delivery.status, Status::Unjudged | Status::Accepted)) {
            let delivery = &model.deliveries[number];
            if delivery.is_spoilt() {
                steps.extend([Step::Send(delivery.upload.clone()), Step::RestoreAndVerifyContainer(number)]);
                steps.extend((delivery.status == Status::Unjudged).then_some(Step::Withdraw(number)));
            }
            steps.extend(delivery.totals_differ.then_some(Step::EnterRightTotals(number)));
            if model.outage != Some(Outage::Inbox) {
                steps.extend(delivery.is_obstructed.then_some(Step::ClearObstruction(number)));
                if delivery.is_in_doubt {
                    steps.extend([Step::FindTrace(number), Step::ConfirmHandover(number), Step::DenyHandover(number)]);
                }
            }
        }
        self.one_of(&steps)
    }
}

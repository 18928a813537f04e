//! What each step does at once, and what the service replies.

use super::{Container, Delivery, Model, Status};
use crate::histories::step::{Response, Step, Upload};

impl Model {
    pub fn apply(&mut self, step: &Step) -> Response {
        match *step {
            Step::Send(ref upload) => return self.receive(upload),
            Step::SendAndChokeScanner(ref upload) => {
                self.scanner_chokes_on = Some(upload.tree.label.clone());
                return self.receive(upload);
            }
            Step::ScannerRecovers => self.scanner_chokes_on = None,
            Step::SendToAnotherArchive(_) => {}

            Step::RegisterSenders(ref senders) => self.registered_senders.clone_from(senders),
            Step::SetAutoRelease(is_on) => self.auto_release = is_on,
            Step::Import(ref objects) => return self.import(objects),
            Step::UndoImport(import) => return self.holdings.undo(import),
            Step::RemoveHolding(ref id) => return self.holdings.remove(id),

            Step::EnterWrongTotals(number) => self.deliveries[number].totals_differ = true,
            Step::EnterRightTotals(number) => self.deliveries[number].totals_differ = false,
            Step::Release(number) => return self.request_release(number),
            Step::Withdraw(number) => return self.withdraw(number),
            Step::Purge(number) => match self.deliveries[number].status {
                Status::Unjudged | Status::Accepted => return Response::Refused(409),
                _ => self.deliveries[number].container = Container::Purged,
            },

            Step::DamageContainer(number) | Step::LoseContainer(number) => {
                self.deliveries[number].container = Container::Spoilt;
            }
            Step::VerifyContainer(number) => self.deliveries[number].container = Container::KnownSpoilt,
            Step::RestoreAndVerifyContainer(number) => self.deliveries[number].container = Container::Whole,

            Step::ReleaseObstructed(number) => {
                self.deliveries[number].is_obstructed = true;
                return self.request_release(number);
            }
            Step::ClearObstruction(number) => self.deliveries[number].is_obstructed = false,
            Step::LoseStagedFile(number, _) => {
                self.deliveries[number].is_obstructed = false;
                self.deliveries[number].manifest = None;
            }
            Step::LoseTrace(number) => {
                self.deliveries[number].is_obstructed = false;
                self.deliveries[number].is_in_doubt = true;
            }
            Step::FindTrace(number) => self.deliveries[number].is_in_doubt = false,
            Step::ConfirmHandover(number) => {
                self.deliveries[number].is_in_doubt = false;
                *self = self.after_handover(number);
            }
            Step::DenyHandover(number) => {
                let delivery = &mut self.deliveries[number];
                (delivery.is_in_doubt, delivery.is_requested, delivery.manifest) = (false, false, None);
                delivery.is_left_to_staff = true;
            }

            Step::Outage(outage) => self.outage = outage,
        }
        Response::Done
    }

    fn receive(&mut self, upload: &Upload) -> Response {
        let same = self.numbers(|it| it.upload.tree == upload.tree && it.upload.sender == upload.sender);
        let is_unjudged_namesake = |it: &Delivery| it.status == Status::Unjudged && it.upload.minute == upload.minute;
        let earlier = same.iter().find(|&&number| self.deliveries[number].is_in_register());
        let earlier = earlier.or_else(|| same.iter().find(|&&number| is_unjudged_namesake(&self.deliveries[number])));
        let Some(&number) = earlier else {
            self.deliveries.push(Delivery::new(upload.clone()));
            return Response::NewDelivery(self.deliveries.len() - 1);
        };
        let delivery = &mut self.deliveries[number];
        if delivery.is_spoilt() {
            delivery.container = Container::Whole;
        }
        if upload.minute != delivery.upload.minute {
            delivery.other_names.insert(upload.minute);
        }
        Response::EarlierDelivery(number)
    }

    fn request_release(&mut self, number: usize) -> Response {
        if !self.may_leave(number) {
            return Response::Refused(409);
        }
        self.deliveries[number].is_requested = true;
        Response::Done
    }

    fn withdraw(&mut self, number: usize) -> Response {
        let delivery = &self.deliveries[number];
        let has_failed = self.first_in_line() == Some(number);
        if !has_failed && (delivery.status != Status::Accepted || delivery.is_sealed()) {
            return Response::Refused(409);
        }
        self.deliveries[number].status = Status::Withdrawn;
        let remaining = &self.deliveries;
        self.owner =
            self.owner.filter(|&owner| remaining.iter().any(|it| it.is_in_register() && it.upload.sender == owner));
        Response::Done
    }
}

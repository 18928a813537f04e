//! Does a step on the real service and its files.

use std::fs;

use super::archive::Sent;
use super::e_depot::staged_package;
use super::{Archive, World, container};
use crate::histories::step::{Response, Step, Upload};
use crate::histories::tree::{Level, Object};
use crate::support::{Answer, Method, Reply, Value, eventually, files_in, json};

pub struct Refusal {
    pub status: u16,
    pub body: String,
}

type Outcome = Result<Response, Refusal>;

impl Archive {
    /// With `waits`, the service is asked to answer when a check or a release has ended. That saves polling.
    pub fn perform(&mut self, world: &World, step: &Step, waits: bool) -> Outcome {
        let staff = &world.staff;
        let prefer = if waits { "wait=5" } else { "wait=0" };
        let id = |number: usize| &self.sent[number].id;
        let path = |number, rest| format!("/v1/deliveries/{}/{rest}", id(number));
        let order = |number, rest| staff.request(Method::POST, &path(number, rest)).header("Prefer", prefer).reply();
        let totals = |number, files| staff.put(&path(number, "totals"), &json!({"expectedFiles": files}));
        let hand_over = |number, is_there| {
            staff.post(&path(number, "handover"), &json!({"inEDepot": is_there, "reason": "Nagevraagd"}))
        };
        let obstruction = |number| world.inbox().join(id(number));
        let lost_trace = |number| world.aside(&format!("trace-{}", id(number)));
        let staging = |number| self.staging(world, number).expect("a staged package");

        match *step {
            Step::Send(ref upload) => return self.send(world, upload, prefer),
            Step::SendAndChokeScanner(ref upload) => {
                self.scanner_chokes_on.clone_from(&upload.tree.label);
                world.scanner.choke_on(&self.scanner_chokes_on);
                return self.send(world, upload, prefer);
            }
            Step::ScannerRecovers => world.scanner.recover_from(&self.scanner_chokes_on),
            Step::SendToAnotherArchive(number) => return self.send_to_another_archive(world, number),

            Step::RegisterSenders(ref senders) => self.change(world, &json!({"senders": senders})),
            Step::SetAutoRelease(is_on) => self.change(world, &json!({"autoRelease": is_on})),
            Step::Import(ref rows) => return self.import(world, rows),
            Step::UndoImport(import) => {
                let path = self.path(&format!("/imports/{}/undo", self.import_ids[import]));
                return removed(staff.post(&path, &json!({"reason": "Verkeerde lijst"})));
            }
            Step::RemoveHolding(ref id) => {
                let body = json!({"identifier": id.value, "source": id.source, "reason": "Nooit overgebracht"});
                return removed(staff.post(&self.path("/holdings/remove"), &body));
            }

            Step::EnterWrongTotals(number) => return response(totals(number, 99)),
            Step::EnterRightTotals(number) => {
                return response(totals(number, self.sent[number].upload.tree.file_count()));
            }
            Step::Release(number) => return response(order(number, "release")),
            Step::Withdraw(number) => return self.withdraw(world, number),
            Step::Purge(number) => return response(staff.delete(&path(number, "container"))),

            Step::DamageContainer(number) => {
                let mut tar = self.sent[number].tar.clone();
                // Not in a file, by whose text the scanner knows what to choke on.
                *tar.last_mut().unwrap() ^= 1;
                self.replace_container(world, number, &tar);
            }
            Step::LoseContainer(number) => fs::remove_file(world.container(id(number))).unwrap(),
            Step::VerifyContainer(number) => return response(order(number, "fixity")),
            Step::RestoreAndVerifyContainer(number) => {
                self.replace_container(world, number, &self.sent[number].tar);
                return response(order(number, "fixity"));
            }

            Step::ReleaseObstructed(number) => {
                fs::write(obstruction(number), "").unwrap();
                return response(order(number, "release"));
            }
            Step::ClearObstruction(number) => fs::remove_file(obstruction(number)).unwrap(),
            Step::LoseStagedFile(number, ending) => {
                let files = files_in(&staged_package(&staging(number)).unwrap());
                fs::remove_file(files.iter().find(|file| file.to_string_lossy().ends_with(ending)).unwrap()).unwrap();
                // An attempt that is under way may have verified the package just before.
                self.await_failed_attempt(world, number);
                fs::remove_file(obstruction(number)).unwrap();
            }
            Step::LoseTrace(number) => {
                let (staging, lost) = (staging(number), lost_trace(number));
                fs::create_dir(&lost).unwrap();
                fs::rename(&staging, lost.join(staging.file_name().unwrap())).unwrap();
                fs::remove_file(obstruction(number)).unwrap();
            }
            Step::FindTrace(number) => {
                let trace = fs::read_dir(lost_trace(number)).unwrap().next().unwrap().unwrap();
                fs::rename(trace.path(), world.inbox().join(trace.file_name())).unwrap();
            }
            Step::ConfirmHandover(number) => {
                let (reply, package) = (hand_over(number, true), staged_package(&lost_trace(number)).unwrap());
                self.take_package(world, number, &package);
                return response(reply);
            }
            Step::DenyHandover(number) => {
                fs::remove_dir_all(lost_trace(number)).unwrap();
                return response(hand_over(number, false));
            }

            // The batch has done this, for all its histories.
            Step::Outage(_) => {}
        }
        Ok(Response::Done)
    }

    fn send(&mut self, world: &World, upload: &Upload, prefer: &str) -> Outcome {
        let client = if upload.by_staff { &world.staff } else { &world.senders[upload.sender] };
        let tar = container::tar(&upload.tree);
        let reply = client.upload_bytes(&upload.name(&self.id), tar.clone()).header("Prefer", prefer).reply();
        let reply = succeeded(reply)?;
        let id = reply.id();
        if let Some(number) = self.sent.iter().position(|sent| sent.id == id) {
            return Ok(Response::EarlierDelivery(number));
        }
        self.sent.push(Sent { id, upload: upload.clone(), tar, shown: reply.json(), findings: None });
        Ok(Response::NewDelivery(self.sent.len() - 1))
    }

    fn send_to_another_archive(&mut self, world: &World, number: usize) -> Outcome {
        let Sent { upload, tar, .. } = &self.sent[number];
        let name = upload.name(&format!("9.{}.{}", self.id, self.strays.len()));
        let id = world.senders[upload.sender].upload_bytes(&name, tar.clone()).reply().id();
        let earlier = self.sent.iter().position(|sent| sent.id == id);
        self.strays.push(id);
        Ok(earlier.map_or(Response::Done, Response::EarlierDelivery))
    }

    /// Creates the archive if need be.
    fn change(&self, world: &World, change: &Value) {
        let reply = world.staff.request(Method::PATCH, &self.path("")).json(change).reply();
        _ = if reply.status == 404 { world.staff.put(&self.path(""), change).expect(201) } else { reply.expect(200) };
    }

    fn import(&mut self, world: &World, rows: &[Object]) -> Outcome {
        let mut file = String::from("identificatiekenmerk;identificatiebron;aggregatieniveau;bovenliggend\n");
        for Object { level, ids, parent, .. } in rows {
            let level = match level {
                Level::Archive => "Archief",
                Level::Series => "Serie",
                Level::Dossier => "Dossier",
                Level::Record => "Record",
                Level::Other => "Overig",
                Level::LooseFile | Level::File => "Bestand",
            };
            let (source, parent) = (ids[0].source.as_deref().unwrap_or(""), parent.first().map_or("", |id| &id.value));
            file += &format!("{};{source};{level};{parent}\n", ids[0].value);
        }
        let request = world.staff.request(Method::POST, &self.path("/holdings"));
        let reply = request.header("Content-Type", "text/csv").body(file).reply();
        let answer = succeeded(reply)?.json();
        self.import_ids.extend(Some(answer["importId"].clone()).filter(Value::is_number));
        Ok(Response::Added(answer["added"].as_u64().unwrap() as usize))
    }

    /// A failed delivery is `checking` for a moment at each new attempt, and cannot be withdrawn then.
    fn withdraw(&self, world: &World, number: usize) -> Outcome {
        let sent = &self.sent[number];
        let path = format!("/v1/deliveries/{}/withdraw", sent.id);
        eventually("a failed delivery to be withdrawn", || {
            let reply = world.staff.post(&path, &json!({"reason": "Verkeerde selectie"}));
            let is_being_retried =
                sent.status() == "failed" && reply.status == 409 && reply.text().contains("checking");
            (!is_being_retried).then(|| response(reply))
        })
    }

    /// In one move, because the service may be reading it.
    fn replace_container(&self, world: &World, number: usize, bytes: &[u8]) {
        let id = &self.sent[number].id;
        fs::write(world.aside(id), bytes).unwrap();
        fs::rename(world.aside(id), world.container(id)).unwrap();
    }
}

fn succeeded(reply: Reply) -> Result<Reply, Refusal> {
    if (200..300).contains(&reply.status) {
        Ok(reply)
    } else {
        Err(Refusal { status: reply.status, body: reply.text() })
    }
}

fn response(reply: Reply) -> Outcome {
    succeeded(reply).map(|_| Response::Done)
}

fn removed(reply: Reply) -> Outcome {
    Ok(Response::Removed(succeeded(reply)?.json()["removed"].as_u64().unwrap() as usize))
}

//! One history's archive on the real service: what was sent to it, and what the service shows of it.

use std::collections::BTreeSet;

use jiff::{SignedDuration, Timestamp};

use super::{Package, World};
use crate::histories::random;
use crate::histories::step::{SENDERS, Sender, Upload};
use crate::histories::tree::{Id, Level};
use crate::support::{Answer, Method, Value, eventually, json, text};

#[derive(Default)]
pub struct Archive {
    pub id: String,
    /// By delivery number.
    pub sent: Vec<Sent>,
    /// As the e-Depot took them out.
    pub packages: Vec<Package>,
    /// The ids of the deliveries that were named after another archive.
    pub strays: Vec<String>,
    pub(super) import_ids: Vec<Value>,
    pub(super) scanner_chokes_on: String,
}

pub struct Sent {
    pub id: String,
    pub upload: Upload,
    pub(super) tar: Vec<u8>,
    /// What the service last showed of it.
    pub shown: Value,
    /// Once it has its verdict.
    pub findings: Option<Vec<Value>>,
}

impl Sent {
    pub fn status(&self) -> &str {
        text(&self.shown["status"])
    }

    pub fn is_final(&self) -> bool {
        matches!(self.status(), "released" | "rejected" | "withdrawn")
    }

    /// The rules of its errors and warnings.
    pub fn serious_rules(&self) -> BTreeSet<&str> {
        let serious = self.findings.iter().flatten().filter(|finding| finding["severity"] != "notice");
        serious.map(|finding| text(&finding["rule"])).collect()
    }
}

/// A row that the service lists of the register.
#[derive(Debug, PartialEq)]
pub struct Listed {
    pub id: Id,
    /// Every file is listed as `File`.
    pub level: Level,
    /// `None` among the holdings.
    pub delivery: Option<usize>,
}

impl Archive {
    pub fn new(id: &str) -> Self {
        let mut archive = Self::default();
        id.clone_into(&mut archive.id);
        archive
    }

    pub(super) fn path(&self, rest: &str) -> String {
        format!("/v1/archives/{}{rest}", self.id)
    }

    /// Reads these deliveries, and then empties the inbox. So what is shown as released has been collected.
    /// The latest is read first, so that verdicts that come in order are also seen in order.
    pub fn look(&mut self, world: &World, numbers: &BTreeSet<usize>) {
        for &number in numbers.iter().rev() {
            let sent = &mut self.sent[number];
            sent.shown = world.staff.delivery(&sent.id);
            if sent.findings.is_none() && !sent.shown["checkedAt"].is_null() {
                let path = format!("/v1/deliveries/{}/findings", sent.id);
                let has_none = sent.shown["errors"] == 0 && sent.shown["warnings"] == 0;
                sent.findings =
                    Some(if has_none { Vec::new() } else { world.senders[sent.upload.sender].items(&path) });
            }
        }
        self.collect_packages(world);
    }

    /// The register as a file of holdings.
    pub fn exported(&self, world: &World) -> Vec<Listed> {
        let reply = world.staff.get(&self.path("/holdings"));
        let file = if reply.status == 404 { Vec::new() } else { reply.expect(200).body };
        let records = csv::ReaderBuilder::new().delimiter(b';').from_reader(&file[..]).into_records();
        records.map(Result::unwrap).map(|cells| self.listed(&cells[0], &cells[4], &cells[1], &cells[5])).collect()
    }

    /// What the register has under the identifiers of the pool.
    pub fn looked_up(&self, world: &World) -> Vec<Listed> {
        let wanted = [&random::pool()[..], &[&self.id]].concat();
        let reply = world.staff.post(&self.path("/aggregations/_search"), &json!({"identifiers": wanted}));
        let found = if reply.status == 404 { Value::Null } else { reply.expect(200).json() };
        let row = |item: &Value| {
            let [id, source, level, delivery] =
                ["identifier", "source", "level", "deliveryId"].map(|field| item[field].as_str().unwrap_or_default());
            self.listed(id, source, level, delivery)
        };
        found["items"].as_array().into_iter().flatten().map(row).collect()
    }

    fn listed(&self, value: &str, source: &str, level: &str, delivery: &str) -> Listed {
        let level = match level {
            "archive" | "Archief" => Level::Archive,
            "series" | "Serie" => Level::Series,
            "dossier" | "Dossier" => Level::Dossier,
            "record" | "Record" => Level::Record,
            "other" | "Overig" => Level::Other,
            "file" | "Bestand" => Level::File,
            unknown => panic!("the register lists the level {unknown:?}"),
        };
        let number = || self.sent.iter().position(|sent| sent.id == delivery).expect("a delivery to this archive");
        // An export puts an apostrophe before what a spreadsheet would change.
        let id = Id::new(value.trim_start_matches('\''), Some(source).filter(|source| !source.is_empty()));
        Listed { id, level, delivery: (!delivery.is_empty()).then(number) }
    }

    /// The senders that can read the archive. `turn` chooses the route by which they try: mostly the quickest.
    pub fn readers(&self, world: &World, turn: usize) -> Vec<Sender> {
        let path = self.path(match turn % 10 {
            0 => "",
            5 => "/holdings",
            _ => "/aggregations?identifier=D0",
        });
        let can_read = |sender: &Sender| {
            let reply = world.senders[sender].get(&path);
            reply.status != 404 && reply.expect(200).status == 200
        };
        SENDERS.into_iter().filter(can_read).collect()
    }

    /// Waits until every delivery that was named after another archive has its verdict.
    pub fn verdicts_on_strays(&self, world: &World) -> Vec<Value> {
        let verdict = |id| {
            let shown = world.staff.delivery(id);
            world.hasten(&shown);
            (!shown["checkedAt"].is_null()).then_some(shown)
        };
        self.strays.iter().map(|id| eventually("the verdict under another name", || verdict(id))).collect()
    }

    /// Waits until an attempt to release the delivery has failed that had not ended before this call.
    pub fn await_failed_attempt(&self, world: &World, number: usize) {
        let id = &self.sent[number].id;
        let before = world.staff.delivery(id);
        world.hasten(&before);
        eventually(&format!("another attempt to release delivery {number}"), || {
            let now = world.staff.delivery(id);
            let has_failed_again = now["retryAt"].is_string() && now["retryAt"] != before["retryAt"];
            (has_failed_again || now["status"] != "accepted").then_some(())
        });
    }
}

impl World {
    /// The pause between attempts doubles. Where it has grown long, staff ask for the next attempt at once.
    pub fn hasten(&self, delivery: &Value) {
        let retry_at = delivery["retryAt"].as_str().map(|time| time.parse::<Timestamp>().unwrap());
        if retry_at.is_some_and(|time| time.duration_since(Timestamp::now()) > SignedDuration::from_millis(500)) {
            let action = if delivery["status"] == "accepted" { "release" } else { "retry" };
            self.staff.request(Method::POST, &format!("/v1/deliveries/{}/{action}", text(&delivery["id"]))).reply();
        }
    }
}

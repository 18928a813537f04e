//! What goes wrong around the service, and what must hold all the same.

mod backup;
mod connections;
mod crashes;
mod crowds;
mod database;
mod disk;
pub mod gate;
mod kills;
mod limits;
mod replicas;
mod shutdown;
mod traffic;

use std::{collections::BTreeSet, path::Path};

use crate::support::*;

impl Setup {
    /// An allocation past `mib` fails, which ends the process.
    fn capped(self, mib: u64) -> Self {
        let prlimit = tool("prlimit", "util-linux").into_os_string();
        self.through(&[prlimit, format!("--data={}", mib << 20).into(), "--core=0".into()])
    }
}

impl Service {
    /// Waits until the quarantine holds the containers of these deliveries and nothing else.
    #[track_caller]
    fn await_quarantine(&self, ids: impl IntoIterator<Item = impl AsRef<str>>) {
        let expected: BTreeSet<_> = ids.into_iter().map(|id| format!("{}.tar", id.as_ref())).collect();
        // As the process sees it, which may have a disk of its own.
        let quarantine = format!("/proc/{}/root{}/quarantine", self.pid(), self.setup.data_dir.display());
        wait_until(&format!("the quarantine to hold only {} containers", expected.len()), || {
            let files = ["containers", "incoming"].map(|part| files_in(&Path::new(&quarantine).join(part))).concat();
            files.iter().map(|path| path.file_name().unwrap().to_string_lossy()).eq(expected.iter().map(String::as_str))
        });
    }

    /// Waits until the delivery is `interrupted`, and asserts that nothing of it can be had.
    #[track_caller]
    fn await_interruption(&self, id: &str) {
        let delivery = self.await_status(id, "interrupted");
        assert!(delivery["failure"].is_string() && delivery["containerSha256"].is_null(), "{delivery}");
        self.get(&format!("/v1/deliveries/{id}/container")).problem(404);
        assert_eq!(self.actions(id), ["interrupted"]);
    }
}

/// Large enough that half of it is more than headers.
fn bulky(archive_id: &str) -> Export {
    Export::sample(archive_id).scans("S/D3", 4, 200_000)
}

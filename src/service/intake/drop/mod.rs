//! The drop folder (§13): a folder per sender, as an ftps server fills it.
//!
//! It is polled, because a network share sends no notifications. Every replica watches; the one
//! that has a folder's lease takes from it. A file is copied, recorded, and only then removed.

mod ending;
mod folder;
mod names;
mod queries;
mod report;
mod stamp;
mod take;
mod visit;
mod watch;

use std::{
    collections::HashMap,
    ffi::OsString,
    fs,
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{Context, ensure};
use tokio::{sync::Mutex, task::JoinHandle};
use tracing::Instrument;

use crate::{
    export::model::Isil,
    service::{Result, Service, jobs, quarantine::disk::blocking},
};

/// The task that watches each entry of the directory; none for what is no sender's folder.
type Watchers = HashMap<OsString, Option<JoinHandle<()>>>;

pub async fn start(service: &Service) -> anyhow::Result<()> {
    let settings = &service.settings.drop;
    let Some(directory) = settings.directory.clone() else { return Ok(()) };
    ensure!(
        settings.quiet_period.duration() <= settings.incomplete_timeout.duration(),
        "drop.incomplete_timeout may not be shorter than drop.quiet_period"
    );
    let unreadable = || format!("cannot read drop.directory, {}", directory.display());
    fs::read_dir(&directory).with_context(unreadable)?;
    ensure!(
        !service.settings.data_dir.canonicalize()?.starts_with(directory.canonicalize().with_context(unreadable)?),
        "the data directory may not lie in drop.directory, where senders write"
    );
    let watchers = Arc::new(Mutex::new(Watchers::new()));
    jobs::repeat(service, "drop folder", settings.poll_interval.duration(), move |service| {
        let (directory, watchers) = (directory.clone(), watchers.clone());
        async move { watch_senders(&service, &directory, &mut *watchers.lock().await).await }
    });
    Ok(())
}

/// Each folder has its own task, so that one sender's large export keeps no other waiting.
async fn watch_senders(service: &Service, directory: &Path, watchers: &mut Watchers) -> Result<()> {
    watchers.retain(|_, task| !task.as_ref().is_some_and(JoinHandle::is_finished));
    for (name, is_folder) in entries(directory.into()).await? {
        let sender = sender_of(&name).filter(|_| is_folder);
        match (sender, watchers.get(&name)) {
            (Some(sender), None | Some(None)) => {
                let span = tracing::info_span!("drop", %sender);
                let task = visit::watch_folder(service.clone(), directory.join(&name), sender);
                watchers.insert(name, Some(service.tasks.spawn(task.instrument(span))));
            }
            (None, None) => {
                tracing::warn!(?name, "this is ignored in drop.directory: it is no folder named by an ISIL code");
                watchers.insert(name, None);
            }
            _ => {}
        }
    }
    Ok(())
}

/// With whether each is a folder, which a link to one is not.
async fn entries(directory: PathBuf) -> std::io::Result<Vec<(OsString, bool)>> {
    let describe = |entry: fs::DirEntry| (entry.file_name(), entry.file_type().is_ok_and(|kind| kind.is_dir()));
    blocking(move || fs::read_dir(directory)?.map(|entry| entry.map(describe)).collect()).await
}

/// A slash in an ISIL code is written `%2F`.
fn sender_of(folder: &OsString) -> Option<Isil> {
    percent_encoding::percent_decode(folder.as_bytes()).decode_utf8().ok()?.parse().ok()
}

//! Finds the senders' folders, and has each visited again and again.

use std::{
    collections::HashSet,
    ffi::OsString,
    fs,
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{Context, ensure};
use tokio::sync::Mutex;
use tracing::Instrument;

use super::watch::Watch;
use crate::{
    export::model::Isil,
    service::{Result, Service, jobs, quarantine::disk::blocking},
};

/// The names that were seen in `drop.directory`, each with whether it was a folder.
type Seen = HashSet<(OsString, bool)>;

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
    let seen = Arc::new(Mutex::new(Seen::new()));
    jobs::repeat_steadily(service, "drop folder", settings.poll_interval.duration(), move |service| {
        let (directory, seen) = (directory.clone(), seen.clone());
        async move { watch_new_folders(&service, &directory, &mut *seen.lock().await).await }
    });
    Ok(())
}

async fn watch_new_folders(service: &Service, directory: &Path, seen: &mut Seen) -> Result<()> {
    for (name, is_folder) in entries(directory.into()).await?.into_iter().filter(|entry| seen.insert(entry.clone())) {
        match sender_of(&name).filter(|_| is_folder) {
            Some(sender) => watch_folder(service, directory.join(name), sender),
            None => tracing::warn!(?name, "this is ignored in drop.directory: it is no folder named by an ISIL code"),
        }
    }
    Ok(())
}

/// Each folder has its own chore, so that one sender's large export keeps no other waiting.
fn watch_folder(service: &Service, path: PathBuf, sender: Isil) {
    let _span = tracing::info_span!("drop", %sender).entered();
    let watch = Arc::new(Mutex::new(Watch::default()));
    jobs::repeat_steadily(service, "drop folder", service.settings.drop.poll_interval.duration(), move |service| {
        let (path, sender, watch) = (path.clone(), sender.clone(), watch.clone());
        async move { super::visit(&service, &path, sender, &mut *watch.lock().await).await }.in_current_span()
    });
}

/// The names in a directory, each with whether it is a folder. A link to a folder is not one.
async fn entries(directory: PathBuf) -> std::io::Result<Vec<(OsString, bool)>> {
    let describe = |entry: fs::DirEntry| (entry.file_name(), entry.file_type().is_ok_and(|kind| kind.is_dir()));
    blocking(move || fs::read_dir(directory)?.map(|entry| entry.map(describe)).collect()).await
}

/// A slash in an ISIL code is written `%2F`.
fn sender_of(folder: &OsString) -> Option<Isil> {
    percent_encoding::percent_decode(folder.as_bytes()).decode_utf8().ok()?.parse().ok()
}

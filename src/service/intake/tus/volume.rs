//! Tells whether an upload's bytes are on this replica's disk.

use std::{
    fs::{self, Permissions},
    io::{self, Write},
    os::unix::fs::PermissionsExt,
    path::Path,
};

use uuid::Uuid;

use crate::service::{
    Service,
    quarantine::disk::{self, blocking},
};

/// The id of the directory of uploads. It is kept in that directory, so replicas have the same id
/// exactly if they share it.
pub async fn id(service: &Service) -> io::Result<&str> {
    let directory = service.quarantine.uploads.directory().to_owned();
    Ok(service.intake.upload_volume.get_or_try_init(|| blocking(move || read_or_make(&directory))).await?)
}

fn read_or_make(directory: &Path) -> io::Result<String> {
    let label = directory.join("volume");
    if !label.try_exists()? {
        let mut draft = tempfile::Builder::new().permissions(Permissions::from_mode(0o640)).tempfile_in(directory)?;
        writeln!(draft, "{}", Uuid::now_v7())?;
        draft.as_file().sync_all()?;
        // Another replica may have been first.
        if let Err(refused) = draft.persist_noclobber(&label)
            && refused.error.kind() != io::ErrorKind::AlreadyExists
        {
            return Err(refused.error);
        }
        disk::sync_directory(directory)?;
    }
    Ok(fs::read_to_string(label)?.trim().into())
}

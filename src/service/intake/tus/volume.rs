//! The directory in which uploads grow.

use std::{
    fs::{self, File, Permissions},
    io::{self, Write},
    os::unix::fs::{OpenOptionsExt, PermissionsExt},
    path::PathBuf,
};

use uuid::Uuid;

use crate::service::{
    Service,
    quarantine::disk::{self, blocking},
};

#[derive(Clone)]
pub struct Volume {
    /// Kept in the directory itself, so replicas have the same id exactly if they share it.
    pub id: String,
    directory: PathBuf,
}

pub(super) async fn upload_volume(service: &Service) -> io::Result<Volume> {
    let directory = service.settings.data_dir.join("quarantine/uploads");
    service.intake.upload_volume.get_or_try_init(|| blocking(|| Volume::at(directory))).await.cloned()
}

impl Volume {
    fn at(directory: PathBuf) -> io::Result<Self> {
        disk::create_directory(&directory)?;
        let label = directory.join("volume");
        if !label.try_exists()? {
            let mut draft =
                tempfile::Builder::new().permissions(Permissions::from_mode(0o640)).tempfile_in(&directory)?;
            writeln!(draft, "{}", Uuid::now_v7())?;
            draft.as_file().sync_all()?;
            // Another replica may have been first.
            if let Err(refused) = draft.persist_noclobber(&label)
                && refused.error.kind() != io::ErrorKind::AlreadyExists
            {
                return Err(refused.error);
            }
            disk::sync_directory(&directory)?;
        }
        Ok(Self { id: fs::read_to_string(label)?.trim().into(), directory })
    }

    pub fn path(&self, upload: Uuid) -> PathBuf {
        self.directory.join(format!("{upload}.part"))
    }

    /// Makes the file if it is not there.
    pub async fn open(&self, upload: Uuid) -> io::Result<File> {
        let (path, directory) = (self.path(upload), self.directory.clone());
        blocking(move || {
            let file = File::options().write(true).create(true).truncate(false).mode(0o640).open(path)?;
            if file.metadata()?.len() == 0 {
                disk::sync_directory(&directory)?;
            }
            Ok(file)
        })
        .await
    }

    pub async fn remove(&self, upload: Uuid) -> io::Result<()> {
        let path = self.path(upload);
        blocking(move || disk::remove(&path)).await
    }

    pub async fn list(&self) -> io::Result<Vec<Uuid>> {
        let directory = self.directory.clone();
        let id_of = |entry: fs::DirEntry| entry.file_name().to_str()?.strip_suffix(".part")?.parse().ok();
        blocking(move || Ok(fs::read_dir(directory)?.flatten().filter_map(id_of).collect())).await
    }
}

//! Where containers are kept, byte for byte, under names that `qz` chooses.

mod bucket;
mod directory;
pub mod disk;
mod growing;
mod objects;
pub mod spool;

use std::{fs::File, io, ops::Range};

pub use bucket::Bucket;
use bytes::Bytes;
use directory::Directory;
use futures_util::stream::BoxStream;
pub use growing::GrowingFiles;
use objects::Objects;
use uuid::Uuid;

use crate::{export::model::DeliveryId, service::settings::Settings};

pub type Incoming = GrowingFiles<DeliveryId>;

pub struct Quarantine {
    /// The containers of deliveries that are `receiving`.
    pub incoming: Incoming,
    /// The files of resumable uploads.
    pub uploads: GrowingFiles<Uuid>,
    /// The files of Digikoppeling transfers.
    pub transfers: GrowingFiles<Uuid>,
    containers: Containers,
}

enum Containers {
    Directory(Directory),
    Bucket(Box<Objects>),
}

impl Quarantine {
    pub async fn new(settings: &Settings) -> anyhow::Result<Self> {
        let root = settings.data_dir.join("quarantine");
        let reserve = settings.receiving.disk_reserve.as_u64();
        let incoming = GrowingFiles::new(root.join("incoming"), reserve)?;
        let uploads = GrowingFiles::new(root.join("uploads"), reserve)?;
        let transfers = GrowingFiles::new(root.join("digikoppeling"), reserve)?;
        let containers = match Bucket::new(&settings.quarantine.bucket, "quarantine.bucket")? {
            Some(bucket) => Containers::Bucket(Box::new(Objects::new(bucket, incoming.clone(), root).await?)),
            None => Containers::Directory(Directory::new(root.join("containers"))?),
        };
        Ok(Self { incoming, uploads, transfers, containers })
    }

    /// Makes what arrived as `arrival`, already synced, the container of delivery `id`, in place
    /// of any that it had. On return that survives a power cut.
    pub async fn keep(&self, arrival: DeliveryId, id: DeliveryId) -> io::Result<()> {
        match &self.containers {
            Containers::Directory(directory) => directory.keep(self.incoming.path(arrival), id).await,
            Containers::Bucket(objects) => objects.keep(arrival, id).await,
        }
    }

    /// The container as a local file, for reading by offset. From a bucket that is a fresh copy of
    /// the whole, so prefer [`Quarantine::read`] for a part.
    pub async fn open(&self, id: DeliveryId) -> io::Result<File> {
        match &self.containers {
            Containers::Directory(directory) => directory.open(id).await,
            Containers::Bucket(objects) => objects.open(id).await,
        }
    }

    pub async fn read(&self, id: DeliveryId, range: Range<u64>) -> io::Result<BoxStream<'static, io::Result<Bytes>>> {
        match &self.containers {
            Containers::Directory(directory) => directory.read(id, range).await,
            Containers::Bucket(objects) => objects.read(id, range).await,
        }
    }

    /// `None` if the quarantine is in order but does not have it.
    pub async fn size(&self, id: DeliveryId) -> io::Result<Option<u64>> {
        match &self.containers {
            Containers::Directory(directory) => directory.size(id).await,
            Containers::Bucket(objects) => objects.size(id).await,
        }
    }

    /// Succeeds also if it was not there.
    pub async fn remove(&self, id: DeliveryId) -> io::Result<()> {
        match &self.containers {
            Containers::Directory(directory) => directory.remove(id).await,
            Containers::Bucket(objects) => objects.remove(id).await,
        }
    }

    /// Fails if a container could not be stored now.
    pub async fn probe(&self) -> io::Result<()> {
        self.incoming.probe().await?;
        match &self.containers {
            Containers::Directory(directory) => directory.probe().await,
            Containers::Bucket(objects) => objects.probe().await,
        }
    }
}

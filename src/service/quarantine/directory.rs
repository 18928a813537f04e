use std::{
    fs::File,
    io::{self, SeekFrom},
    ops::Range,
    path::PathBuf,
};

use anyhow::Context;
use bytes::Bytes;
use futures_util::{StreamExt, stream::BoxStream};
use tokio::io::{AsyncReadExt, AsyncSeekExt};
use tokio_util::io::ReaderStream;

use super::disk::{self, blocking};
use crate::export::model::DeliveryId;

/// Containers as the files `ID.tar` of one directory.
pub struct Directory(PathBuf);

impl Directory {
    pub fn new(path: PathBuf) -> anyhow::Result<Self> {
        disk::create_directory(&path).with_context(|| format!("cannot create {}", path.display()))?;
        Ok(Self(path))
    }

    fn path(&self, id: DeliveryId) -> PathBuf {
        self.0.join(format!("{id}.tar"))
    }

    pub async fn keep(&self, arrived: PathBuf, id: DeliveryId) -> io::Result<()> {
        let path = self.path(id);
        blocking(move || disk::rename(&arrived, &path)).await
    }

    pub async fn open(&self, id: DeliveryId) -> io::Result<File> {
        let path = self.path(id);
        blocking(move || File::open(path)).await
    }

    pub async fn read(&self, id: DeliveryId, range: Range<u64>) -> io::Result<BoxStream<'static, io::Result<Bytes>>> {
        let mut file = tokio::fs::File::open(self.path(id)).await?;
        file.seek(SeekFrom::Start(range.start)).await?;
        Ok(ReaderStream::with_capacity(file.take(range.end - range.start), 256 << 10).boxed())
    }

    pub async fn size(&self, id: DeliveryId) -> io::Result<Option<u64>> {
        match tokio::fs::metadata(self.path(id)).await {
            Ok(metadata) => Ok(Some(metadata.len())),
            // A share that is not mounted has lost nothing.
            Err(error) if error.kind() == io::ErrorKind::NotFound => tokio::fs::metadata(&self.0).await.map(|_| None),
            Err(error) => Err(error),
        }
    }

    pub async fn remove(&self, id: DeliveryId) -> io::Result<()> {
        let path = self.path(id);
        blocking(move || disk::remove(&path)).await
    }

    pub async fn probe(&self) -> io::Result<()> {
        let path = self.0.clone();
        blocking(move || tempfile::tempfile_in(path).map(drop)).await
    }
}

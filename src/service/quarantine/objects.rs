use std::{
    fs::File,
    io::{self, SeekFrom},
    ops::Range,
    path::PathBuf,
};

use anyhow::Context;
use bytes::Bytes;
use futures_util::{TryStreamExt, stream::BoxStream};
use tokio::io::{AsyncSeekExt, AsyncWriteExt, BufWriter};

use super::{Bucket, Incoming, disk::blocking};
use crate::export::model::DeliveryId;

/// Containers as the objects `ID.tar` of a bucket.
pub struct Objects {
    bucket: Bucket,
    incoming: Incoming,
    /// Where local copies are made, on the disk of `incoming`.
    scratch: PathBuf,
}

fn name(id: DeliveryId) -> String {
    format!("{id}.tar")
}

impl Objects {
    /// Tries the rights that it will need, so that an operator hears of a missing one before a sender does.
    pub async fn new(bucket: Bucket, incoming: Incoming, scratch: PathBuf) -> anyhow::Result<Self> {
        let trial = format!(".qz-trial-{}", uuid::Uuid::now_v7());
        let tried = async {
            bucket.probe().await?;
            bucket.put(&trial, 2, futures_util::stream::iter([Ok(Bytes::from("qz"))])).await?;
            bucket.remove(&trial).await
        };
        tried.await.with_context(|| format!("cannot use {} as the quarantine", bucket.address("")))?;
        Ok(Self { bucket, incoming, scratch })
    }

    pub async fn keep(&self, arrival: DeliveryId, id: DeliveryId) -> io::Result<()> {
        let path = self.incoming.path(arrival);
        self.bucket.put_file(&name(id), blocking(move || File::open(path)).await?).await?;
        self.incoming.remove(arrival).await
    }

    /// The copy has no name, so it is gone when it is closed, however the process ends.
    pub async fn open(&self, id: DeliveryId) -> io::Result<File> {
        let missing =
            || io::Error::new(io::ErrorKind::NotFound, format!("{} is missing", self.bucket.address(&name(id))));
        let size = self.size(id).await?.ok_or_else(missing)?;
        self.incoming.require_room(size)?;
        let scratch = self.scratch.clone();
        let file = tokio::fs::File::from_std(blocking(move || tempfile::tempfile_in(scratch)).await?);
        let mut copy = BufWriter::with_capacity(1 << 20, file);
        let (mut bytes, mut copied) = (self.read(id, 0..size).await?, 0);
        while let Some(chunk) = bytes.try_next().await? {
            self.incoming.require_room_to_grow(copied, chunk.len() as u64)?;
            copy.write_all(&chunk).await?;
            copied += chunk.len() as u64;
        }
        copy.flush().await?;
        copy.seek(SeekFrom::Start(0)).await?;
        Ok(copy.into_inner().into_std().await)
    }

    pub async fn read(&self, id: DeliveryId, range: Range<u64>) -> io::Result<BoxStream<'static, io::Result<Bytes>>> {
        self.bucket.read(&name(id), range).await
    }

    pub async fn size(&self, id: DeliveryId) -> io::Result<Option<u64>> {
        self.bucket.size(&name(id)).await
    }

    pub async fn remove(&self, id: DeliveryId) -> io::Result<()> {
        self.bucket.remove(&name(id)).await
    }

    pub async fn probe(&self) -> io::Result<()> {
        self.bucket.probe().await
    }
}

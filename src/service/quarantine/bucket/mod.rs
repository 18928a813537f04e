//! A folder in an S3-compatible bucket.

mod connect;
mod list;
mod upload;

use std::{io, ops::Range};

use bytes::Bytes;
use futures_util::{
    StreamExt, TryStreamExt,
    stream::{self, BoxStream},
};
use object_store::{Error, GetOptions, GetResult, ObjectStore, ObjectStoreExt, aws::AmazonS3, path::Path};

/// An object's name is its path below the folder, with slashes.
#[derive(Clone)]
pub struct Bucket {
    store: AmazonS3,
    name: String,
    prefix: Path,
}

impl Bucket {
    /// Such as `s3://depot/inbox/a.tar`.
    pub fn address(&self, name: &str) -> String {
        format!("s3://{}/{}", self.name, format!("{}/{name}", self.prefix).trim_start_matches('/'))
    }

    /// Takes the name as it is: nothing in it is escaped.
    fn path(&self, name: &str) -> io::Result<Path> {
        Path::parse(format!("{}/{name}", self.prefix))
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))
    }

    /// `None` if the bucket answers but does not have it.
    pub async fn size(&self, name: &str) -> io::Result<Option<u64>> {
        match self.store.head(&self.path(name)?).await {
            Ok(object) => Ok(Some(object.size)),
            // The answer is the same when the whole bucket is not found, and that has lost nothing.
            Err(Error::NotFound { .. }) => self.probe().await.map(|()| None),
            Err(error) => Err(error.into()),
        }
    }

    /// A connection that breaks is resumed for as long as that brings progress, and the object is the same.
    pub async fn read(&self, name: &str, range: Range<u64>) -> io::Result<BoxStream<'static, io::Result<Bytes>>> {
        // HTTP cannot ask for an empty range.
        if range.is_empty() {
            return Ok(stream::empty().boxed());
        }
        let (store, path) = (self.store.clone(), self.path(name)?);
        let first = get(&store, &path, range.clone(), None).await?;
        let (tag, body) = (first.meta.e_tag.clone(), first.into_stream());
        let download = Download { store, path, tag, body, asked_from: range.start, rest: range };
        Ok(stream::try_unfold(download, Download::next).boxed())
    }

    /// Succeeds also if it was not there.
    pub async fn remove(&self, name: &str) -> io::Result<()> {
        match self.store.delete(&self.path(name)?).await {
            Err(Error::NotFound { .. }) => self.probe().await,
            result => Ok(result?),
        }
    }

    /// Fails unless the bucket exists and takes our credentials. It lists an empty folder, which
    /// costs the same in any bucket and leaves no versions behind.
    pub async fn probe(&self) -> io::Result<()> {
        self.store.list_with_delimiter(Some(&self.path(".qz-probe")?)).await.map(drop).map_err(io::Error::other)
    }
}

async fn get(store: &AmazonS3, path: &Path, range: Range<u64>, tag: Option<String>) -> io::Result<GetResult> {
    let options = GetOptions { range: Some(range.into()), if_match: tag, ..Default::default() };
    Ok(store.get_opts(path, options).await?)
}

struct Download {
    store: AmazonS3,
    path: Path,
    tag: Option<String>,
    body: BoxStream<'static, object_store::Result<Bytes>>,
    /// Where `body` began.
    asked_from: u64,
    rest: Range<u64>,
}

impl Download {
    async fn next(mut self) -> io::Result<Option<(Bytes, Self)>> {
        while !self.rest.is_empty() {
            match self.body.try_next().await {
                Ok(Some(chunk)) => {
                    self.rest.start += chunk.len() as u64;
                    return Ok(Some((chunk, self)));
                }
                Ok(None) => {
                    let cause = format!("{} ends at byte {}", self.path, self.rest.start);
                    return Err(io::Error::new(io::ErrorKind::UnexpectedEof, cause));
                }
                Err(_) if self.rest.start > self.asked_from && self.tag.is_some() => {
                    self.asked_from = self.rest.start;
                    self.body = get(&self.store, &self.path, self.rest.clone(), self.tag.clone()).await?.into_stream();
                }
                Err(error) => return Err(error.into()),
            }
        }
        Ok(None)
    }
}

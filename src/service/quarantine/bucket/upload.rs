//! Writes objects of any size in bounded memory. Every request signs the SHA-256 of its body, so
//! the server refuses bytes that changed on the way.

use std::{fs::File, io, pin::Pin};

use bytes::Bytes;
use futures_util::{FutureExt, Stream, TryStreamExt, stream};
use object_store::{ObjectStoreExt, PutPayload, multipart::MultipartStore, path::Path};
use tokio::{
    io::{AsyncRead, AsyncReadExt, AsyncSeekExt},
    sync::{Semaphore, SemaphorePermit},
};
use tokio_util::io::StreamReader;

use super::Bucket;

const MIB: u64 = 1 << 20;
const SMALLEST_PART: u64 = 8 * MIB;
/// The most parts that S3 takes for one object.
const MOST_PARTS: u64 = 10_000;
const PARTS_AT_ONCE: usize = 4;
const MEMORY_MIB: u32 = 64;

/// For the parts of all uploads together. A part that is larger than this is sent alone.
static MEMORY: Semaphore = Semaphore::const_new(MEMORY_MIB as usize);

impl Bucket {
    /// Stores exactly `size` bytes, in place of any object of that name. The object appears whole
    /// or not at all: not if `bytes` ends in an error, even after its last byte.
    pub async fn put(
        &self,
        name: &str,
        size: u64,
        bytes: impl Stream<Item = io::Result<Bytes>> + Send,
    ) -> io::Result<()> {
        let mut parts = Parts { source: Box::pin(StreamReader::new(bytes)), part_size: part_size(size), left: size };
        let path = self.path(name)?;
        if size <= parts.part_size {
            let (payload, _memory) = parts.next().await?;
            self.store.put(&path, payload).await?;
        } else {
            self.put_in_parts(&path, parts).await?;
        }
        match self.size(name).await? {
            Some(stored) if stored == size => Ok(()),
            _ => Err(io::Error::other(format!("{} is not there whole after it was sent", self.address(name)))),
        }
    }

    /// As [`Bucket::put`], for the whole of a file.
    pub async fn put_file(&self, name: &str, file: File) -> io::Result<()> {
        let mut file = tokio::fs::File::from_std(file);
        let size = file.metadata().await?.len();
        file.rewind().await?;
        self.put(name, size, tokio_util::io::ReaderStream::with_capacity(file, MIB as usize)).await
    }

    async fn put_in_parts(&self, path: &Path, parts: Parts<'_>) -> io::Result<()> {
        let (store, upload) = (&self.store, &self.store.create_multipart(path).await?);
        let numbered = stream::try_unfold((parts, 0), move |(mut parts, number)| async move {
            if parts.left == 0 {
                return Ok::<_, io::Error>(None);
            }
            let (payload, memory) = parts.next().await?;
            let sending = async move {
                let sent = store.put_part(path, upload, number, payload).await;
                drop(memory);
                sent.map_err(io::Error::from)
            };
            Ok(Some((sending, (parts, number + 1))))
        });
        let result = match numbered.try_buffered(PARTS_AT_ONCE).try_collect().boxed().await {
            Ok(sent) => store.complete_multipart(path, upload, sent).await.map(drop).map_err(io::Error::from),
            Err(error) => Err(error),
        };
        if result.is_err() {
            // What stays behind is for the bucket's lifecycle rule, as after a crash.
            _ = store.abort_multipart(path, upload).await;
        }
        result
    }
}

fn part_size(size: u64) -> u64 {
    size.div_ceil(MOST_PARTS).next_multiple_of(MIB).max(SMALLEST_PART)
}

struct Parts<'a> {
    source: Pin<Box<dyn AsyncRead + Send + 'a>>,
    part_size: u64,
    left: u64,
}

impl Parts<'_> {
    /// The last part is given only once the source has ended well.
    async fn next(&mut self) -> io::Result<(PutPayload, SemaphorePermit<'static>)> {
        let size = self.left.min(self.part_size);
        let share = size.div_ceil(MIB).min(MEMORY_MIB.into()) as u32;
        let memory = MEMORY.acquire_many(share).await.map_err(io::Error::other)?;
        let mut part = vec![0; size.try_into().map_err(io::Error::other)?];
        self.source.read_exact(&mut part).await?;
        self.left -= size;
        if self.left == 0 && self.source.read(&mut [0]).await? > 0 {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "there are more bytes than were announced"));
        }
        Ok((part.into(), memory))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_container_fits_in_the_parts_that_s3_allows() {
        let edge = SMALLEST_PART * MOST_PARTS;
        for size in [0, 1, SMALLEST_PART + 1, edge, edge + 1, (2 << 40) - 1, 2 << 40] {
            assert!(size.div_ceil(part_size(size)) <= MOST_PARTS, "{size}");
            assert!((5 * MIB..=210 * MIB).contains(&part_size(size)), "{size}");
        }
    }

    #[tokio::test]
    async fn the_last_part_waits_for_a_good_end() {
        let last_part = async |chunks: Vec<io::Result<Bytes>>| {
            let mut parts = Parts { source: Box::pin(StreamReader::new(stream::iter(chunks))), part_size: 8, left: 3 };
            parts.next().await.map(|(payload, _)| payload.content_length()).map_err(|error| error.kind())
        };
        assert_eq!(last_part(vec![Ok("abc".into())]).await, Ok(3));
        assert_eq!(last_part(vec![Ok("ab".into())]).await, Err(io::ErrorKind::UnexpectedEof));
        assert_eq!(last_part(vec![Ok("abcd".into())]).await, Err(io::ErrorKind::InvalidData));
        let damaged = vec![Ok("abc".into()), Err(io::Error::other("another digest"))];
        assert_eq!(last_part(damaged).await, Err(io::ErrorKind::Other));
    }
}

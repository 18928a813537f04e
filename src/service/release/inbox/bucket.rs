//! An inbox in a bucket, which cannot rename.
//!
//! A package is written in its final place, `DELIVERY.TOKEN/`, and counts once its manifest is
//! there. Until then the manifest waits in a note, `.staging/DELIVERY.TOKEN`, which also records
//! how far publishing has come. The e-Depot removes the manifest last, so a package that is whole and
//! has no manifest was never published.

use std::io::{self, Read, Write};

use bytes::Bytes;
use futures_util::{StreamExt, TryStreamExt, stream};
use serde::{Deserialize, Serialize};
use tokio::runtime::Handle;

use super::{Attempt, Inbox, MANIFEST, Trace};
use crate::service::quarantine::Bucket;

const NOTES: &str = ".staging";
const CHUNK: u64 = 1 << 20;

pub struct InBucket {
    bucket: Bucket,
    runtime: Handle,
}

/// A stored format.
#[derive(Default, Serialize, Deserialize)]
struct Note {
    manifest: String,
    /// The objects besides the manifest.
    files: usize,
    /// The manifest is about to be written.
    is_publishing: bool,
    /// The manifest has been seen in its place.
    #[serde(default)]
    is_published: bool,
    #[serde(default)]
    is_revoked: bool,
}

impl InBucket {
    pub fn new(bucket: Bucket) -> Self {
        Self { bucket, runtime: Handle::current() }
    }

    fn put(&self, name: &str, bytes: Vec<u8>) -> io::Result<()> {
        self.runtime.block_on(self.bucket.put(name, bytes.len() as u64, stream::iter([Ok(bytes.into())])))
    }

    /// Says whether the object is there.
    fn get(&self, name: &str, out: &mut dyn Write) -> io::Result<bool> {
        self.runtime.block_on(async {
            let Some(size) = self.bucket.size(name).await? else { return Ok(false) };
            let mut chunks = self.bucket.read(name, 0..size).await?;
            while let Some(chunk) = chunks.try_next().await? {
                out.write_all(&chunk)?;
            }
            Ok(true)
        })
    }

    fn put_note(&self, attempt: &Attempt, note: &Note) -> io::Result<()> {
        self.put(&note_name(attempt), serde_json::to_vec(note)?)
    }

    fn note(&self, attempt: &Attempt) -> io::Result<Option<Note>> {
        let mut bytes = Vec::new();
        Ok(self.get(&note_name(attempt), &mut bytes)?.then(|| serde_json::from_slice(&bytes)).transpose()?)
    }

    /// The note of a package that is still staged.
    fn staged_note(&self, attempt: &Attempt) -> io::Result<Option<Note>> {
        if self.trace(attempt)? == Trace::Staged { self.note(attempt) } else { Ok(None) }
    }

    fn has_manifest(&self, attempt: &Attempt) -> io::Result<bool> {
        Ok(self.runtime.block_on(self.bucket.size(&object_name(attempt, MANIFEST)))?.is_some())
    }

    fn objects(&self, attempt: &Attempt) -> io::Result<Vec<String>> {
        self.runtime.block_on(self.bucket.list(&attempt.to_string()))
    }
}

impl Inbox for InBucket {
    fn package_name(&self, attempt: &Attempt) -> String {
        attempt.to_string()
    }

    fn has_room_for_path(&self, attempt: &Attempt, path: &str) -> bool {
        self.bucket.has_room_for_name(&object_name(attempt, path))
    }

    fn begin(&self, attempt: &Attempt, _: u64) -> io::Result<()> {
        self.put_note(attempt, &Note::default())
    }

    fn add_folder(&self, _: &Attempt, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn add_file(&self, attempt: &Attempt, path: &str, size: u64, content: &mut (dyn Read + Send)) -> io::Result<()> {
        let chunks = std::iter::from_fn(move || {
            let mut chunk = Vec::with_capacity(size.min(CHUNK) as usize);
            let read = content.take(CHUNK).read_to_end(&mut chunk);
            read.map(|length| (length > 0).then(|| Bytes::from(chunk))).transpose()
        });
        self.runtime.block_on(self.bucket.put(&object_name(attempt, path), size, stream::iter(chunks)))
    }

    fn finish(&self, attempt: &Attempt, manifest: &str, files: usize) -> io::Result<()> {
        self.put_note(attempt, &Note { manifest: manifest.into(), files, ..Note::default() })
    }

    fn read_file(&self, attempt: &Attempt, path: &str, out: &mut dyn Write) -> io::Result<()> {
        if path == MANIFEST {
            return out.write_all(self.note(attempt)?.unwrap_or_default().manifest.as_bytes());
        }
        let name = object_name(attempt, path);
        if self.get(&name, out)? { Ok(()) } else { Err(io::Error::other(format!("{name:?} is gone from the bucket"))) }
    }

    fn count_files(&self, attempt: &Attempt) -> io::Result<usize> {
        Ok(self.objects(attempt)?.len())
    }

    fn trace(&self, attempt: &Attempt) -> io::Result<Trace> {
        let note = self.note(attempt)?;
        if self.has_manifest(attempt)? {
            // Once the e-Depot has taken the package out, this is the only evidence.
            if let Some(note) = note.filter(|note| !note.is_published) {
                self.put_note(attempt, &Note { is_published: true, ..note })?;
            }
            return Ok(Trace::Published);
        }
        let Some(note) = note else { return Ok(Trace::Missing) };
        Ok(match self.objects(attempt)?.len() {
            _ if note.is_revoked => Trace::Revoked,
            present if !note.is_publishing || present == note.files => Trace::Staged,
            _ if note.is_published => Trace::Published,
            0 if attempt.is_format_1 => Trace::Published,
            _ => Trace::Missing,
        })
    }

    fn publish(&self, attempt: &Attempt) -> io::Result<()> {
        let Some(note) = self.staged_note(attempt)? else { return Ok(()) };
        let note = Note { is_publishing: true, ..note };
        self.put_note(attempt, &note)?;
        self.put(&object_name(attempt, MANIFEST), note.manifest.clone().into())?;
        self.put_note(attempt, &Note { is_published: true, ..note })
    }

    fn revoke(&self, attempt: &Attempt) -> io::Result<()> {
        let Some(note) = self.staged_note(attempt)?.filter(|note| !note.is_published) else { return Ok(()) };
        self.put_note(attempt, &Note { is_revoked: true, ..note })
    }

    fn attempts(&self) -> io::Result<Vec<Attempt>> {
        Ok(self.runtime.block_on(self.bucket.list(NOTES))?.iter().filter_map(|name| Attempt::parse(name)).collect())
    }

    fn forget(&self, attempt: &Attempt) -> io::Result<()> {
        self.runtime.block_on(self.bucket.remove(&note_name(attempt)))
    }

    fn discard(&self, attempt: &Attempt) -> io::Result<()> {
        // A database that was restored from a backup may not know that it was published.
        if !self.has_manifest(attempt)? {
            let names = stream::iter(self.objects(attempt)?).map(|path| Ok(object_name(attempt, &path)));
            self.runtime.block_on(names.try_for_each_concurrent(8, async |name| self.bucket.remove(&name).await))?;
        }
        self.forget(attempt)
    }
}

fn object_name(attempt: &Attempt, path: &str) -> String {
    format!("{attempt}/{path}")
}

fn note_name(attempt: &Attempt) -> String {
    format!("{NOTES}/{attempt}")
}

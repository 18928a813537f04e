//! Writes an arriving container to disk, and hashes and checks it on the way.
//!
//! The caller's thread writes. A second hashes the container and feeds the check, whose pool hashes
//! the files. A third has the disk keep up, so that little is left to sync after the last byte.

use std::{
    fs::File,
    io::{self, Write},
    thread::{self, JoinHandle},
};

use bytes::Bytes;
use crossbeam_channel::{Receiver, Sender};
use sha2::{Digest, Sha256};

use crate::export::checker::{Check, Options, Outcome, without_panic};

/// At most this many pieces of at most this size wait to be hashed.
const QUEUED_PIECES: usize = 16;
const PIECE: usize = 512 << 10;

/// The disk is asked to catch up after this many bytes.
const WRITE_BACK: u64 = 32 << 20;

/// Every method blocks, which is the back-pressure on an upload. Dropping it stops its threads.
pub struct Spool {
    file: File,
    bytes: u64,
    pieces: Sender<Piece>,
    hasher: JoinHandle<Option<io::Result<Outcome>>>,
    is_checked: bool,
    write_back: Option<WriteBack>,
}

enum Piece {
    Bytes(Bytes),
    /// Follows the last bytes. The container's digest is sent back through it.
    End(Sender<[u8; 32]>),
}

/// A container whose bytes are all synced to disk.
pub struct Spooled {
    pub bytes: u64,
    pub sha256: [u8; 32],
    pub check: Option<RunningCheck>,
}

/// A check that has had all its bytes. It reads through its own handle, so the file may be renamed.
pub struct RunningCheck(JoinHandle<Option<io::Result<Outcome>>>);

impl Spool {
    /// `file` is empty, and open to read and write. With `check`, checking keeps up with writing.
    pub fn start(file: File, check: Option<Options>) -> io::Result<Self> {
        let is_checked = check.is_some();
        let check = check.map(|options| Check::start(file.try_clone()?, options));
        let (pieces, queue) = crossbeam_channel::bounded(QUEUED_PIECES);
        let hasher = thread::Builder::new().name("qz-hash".into()).spawn(move || hash_and_check(&queue, check))?;
        Ok(Self { file, bytes: 0, pieces, hasher, is_checked, write_back: None })
    }

    /// Fails only if the bytes cannot be stored: a fault in the check waits for `RunningCheck`.
    pub fn write(&mut self, mut chunk: Bytes) -> io::Result<()> {
        while !chunk.is_empty() {
            let piece = chunk.split_to(chunk.len().min(PIECE));
            self.file.write_all(&piece)?;
            let before = self.bytes;
            self.bytes += piece.len() as u64;
            self.pieces.send(Piece::Bytes(piece)).map_err(|_| lost())?;
            if self.bytes / WRITE_BACK > before / WRITE_BACK {
                let write_back = self.write_back.take().map_or_else(|| WriteBack::start(&self.file), Ok)?;
                self.write_back = Some(write_back.nudge()?);
            }
        }
        Ok(())
    }

    /// Syncs the file. The check goes on meanwhile, its tree-wide rules included.
    pub fn finish(self) -> io::Result<Spooled> {
        let (reply, digest) = crossbeam_channel::bounded(1);
        self.pieces.send(Piece::End(reply)).map_err(|_| lost())?;
        self.file.sync_all()?;
        self.write_back.map_or(Ok(()), WriteBack::finish)?;
        let sha256 = digest.recv().map_err(|_| lost())?;
        Ok(Spooled { bytes: self.bytes, sha256, check: self.is_checked.then(|| RunningCheck(self.hasher)) })
    }
}

impl RunningCheck {
    pub fn wait(self) -> io::Result<Outcome> {
        self.0.join().ok().flatten().unwrap_or_else(|| Err(lost()))
    }
}

/// Hashes and checks what has been written. `None` if there is no check, or if the spool is dropped unfinished.
fn hash_and_check(queue: &Receiver<Piece>, mut check: Option<io::Result<Check>>) -> Option<io::Result<Outcome>> {
    let mut sha256 = Sha256::new();
    loop {
        match queue.recv().ok()? {
            Piece::Bytes(bytes) => {
                if let Some(Ok(running)) = &mut check {
                    // On a copy, so that a crash half way leaves the digest as it was.
                    let mut advanced = sha256.clone();
                    let pushed = without_panic(|| {
                        running.push(&bytes, &mut advanced);
                        Ok(advanced)
                    });
                    match pushed {
                        Ok(advanced) => {
                            sha256 = advanced;
                            continue;
                        }
                        Err(crash) => check = Some(Err(crash)),
                    }
                }
                sha256.update(&bytes);
            }
            Piece::End(reply) => {
                let sha256 = sha256.finalize().into();
                reply.send(sha256).ok()?;
                return check.map(|check| without_panic(|| check?.finish(sha256)));
            }
        }
    }
}

/// Syncs in the background. The system reports a failed write to one sync only, so a failure here
/// has to fail the upload: the last sync would not see it.
struct WriteBack {
    nudges: Sender<()>,
    thread: JoinHandle<io::Result<()>>,
}

impl WriteBack {
    fn start(file: &File) -> io::Result<Self> {
        let file = file.try_clone()?;
        let (nudges, nudged) = crossbeam_channel::bounded(1);
        let sync = move || nudged.iter().try_for_each(|()| file.sync_data());
        Ok(Self { nudges, thread: thread::Builder::new().name("qz-sync".into()).spawn(sync)? })
    }

    fn nudge(self) -> io::Result<Self> {
        match self.nudges.try_send(()) {
            Err(error) if error.is_disconnected() => Err(self.finish().err().unwrap_or_else(lost)),
            _ => Ok(self),
        }
    }

    fn finish(self) -> io::Result<()> {
        drop(self.nudges);
        self.thread.join().unwrap_or_else(|_| Err(lost()))
    }
}

fn lost() -> io::Error {
    io::Error::other("a thread of the spool was lost")
}

#[cfg(test)]
mod tests {
    use std::fs;

    use tempfile::NamedTempFile;

    use super::*;
    use crate::export::{
        checker::tests::{options, valid},
        example::{Content, Standard},
    };

    fn spool(file: File, bytes: &[u8], chunk: usize, check: Option<Options>) -> Spooled {
        let mut spool = Spool::start(file, check).unwrap();
        bytes.chunks(chunk).for_each(|chunk| spool.write(Bytes::copy_from_slice(chunk)).unwrap());
        let spooled = spool.finish().unwrap();
        assert_eq!((spooled.bytes, spooled.sha256), (bytes.len() as u64, Sha256::digest(bytes).into()));
        spooled
    }

    #[test]
    fn what_is_written_is_stored_hashed_and_checked() {
        let small = valid(Standard::Topx);
        let past_write_back = small.clone().file("S/D2/scan.tif", Content::seeded(1, WRITE_BACK + 1));
        for (export, chunk) in [(small, 77), (past_write_back, 3 * PIECE + 1)] {
            let (file, tar) = (NamedTempFile::new().unwrap(), export.tar());
            let outcome = spool(file.reopen().unwrap(), &tar, chunk, Some(options())).check.unwrap().wait().unwrap();
            assert!(outcome.is_accepted() && fs::read(&file).unwrap() == tar);
            assert_eq!(outcome.content_bytes, Some(export.content_bytes));
        }
        assert!(spool(tempfile::tempfile().unwrap(), b"no check", 3, None).check.is_none());
    }

    #[test]
    fn a_fault_in_the_check_does_not_fail_the_storing() {
        let file = NamedTempFile::new().unwrap();
        let write_only = File::create(&file).unwrap();
        let spooled = spool(write_only, &valid(Standard::Topx).tar(), 1000, Some(options()));
        assert!(spooled.check.unwrap().wait().is_err());
    }

    #[test]
    fn a_full_disk_fails_the_write() {
        let mut spool = Spool::start(File::create("/dev/full").unwrap(), Some(options())).unwrap();
        assert_eq!(spool.write("x".into()).unwrap_err().kind(), io::ErrorKind::StorageFull);
    }
}

//! The threads that read sidecars, and hash and identify files.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    thread,
    time::Duration,
};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::{
    Options,
    budget::Budget,
    identify::identify,
    reading::{Reading, Readings, Task},
    source::Source,
    tree::{Id, Node},
    without_panic,
};
use crate::export::{format::Identification, model::Algorithm};

/// The size of the pool. With any checksum algorithm, this many keep up with the one thread that hashes the container.
const MOST_THREADS: usize = 8;

/// Up to this many cores, the time of all threads together decides how long a check takes. With
/// more, it is that of the one thread that hashes the container, which should then do no more.
const FEW_CORES: usize = 2;

/// The memory for the findings of all sidecars, until the report picks those that it lists. Past this
/// they are only counted, and a sidecar is read again if its findings are to be listed.
const OWN_FINDINGS_MEMORY: u64 = 32 << 20;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// What all threads of one check share.
pub struct Shared {
    pub source: Source,
    pub options: Options,
    pub memory: Budget,
    pub own_findings_memory: Budget,
    threads: usize,
    /// Whether the last sidecar gave a SHA-256 and nothing else.
    expects_sha256: AtomicBool,
    bytes_read: AtomicU64,
    stopped: AtomicBool,
}

impl Shared {
    pub fn new(source: Source, options: Options) -> Self {
        let (memory, own_findings_memory) = (Budget::new(options.limits.memory()), Budget::new(OWN_FINDINGS_MEMORY));
        let threads = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
        let (expects_sha256, bytes_read, stopped) = (true.into(), 0.into(), false.into());
        Self { source, options, memory, own_findings_memory, threads, expects_sha256, bytes_read, stopped }
    }

    /// Whether small files are best hashed as they pass, together with the container.
    pub fn hashes_ahead(&self) -> bool {
        self.threads <= FEW_CORES && self.expects_sha256.load(Relaxed)
    }

    pub fn expect_sha256(&self, expected: bool) {
        self.expects_sha256.store(expected, Relaxed);
    }

    /// Hashes an entry. `buffer` is scratch space.
    pub fn digest(&self, node: &Node, algorithm: Algorithm, buffer: &mut Vec<u8>) -> io::Result<Box<[u8]>> {
        let mut hasher = algorithm.hasher();
        self.source.stream(node, buffer, |piece| {
            hasher.update(piece);
            self.advance(piece.len())
        })?;
        Ok(hasher.finalize())
    }

    /// Counts bytes as read. Fails once the work is no longer wanted.
    pub fn advance(&self, bytes: usize) -> io::Result<()> {
        self.bytes_read.fetch_add(bytes as u64, Relaxed);
        if self.stopped.load(Relaxed) { Err(io::Error::other("the check was given up")) } else { Ok(()) }
    }
}

pub enum Work {
    Read(Task),
    Identify(Id, Node),
}

enum Learned {
    Reading(Box<Reading>),
    Format(Option<Identification>),
}

type Done = io::Result<Vec<(Id, Learned)>>;

impl Work {
    pub fn bytes(&self) -> u64 {
        match self {
            Self::Read(task) => task.bytes(),
            Self::Identify(_, file) => file.span.size,
        }
    }

    fn run(self, shared: &Shared, buffer: &mut Vec<u8>) -> io::Result<(Id, Learned)> {
        match self {
            Self::Read(task) => task.run(shared, buffer).map(|(id, reading)| (id, Learned::Reading(reading))),
            Self::Identify(id, file) => Ok((id, Learned::Format(identify(&file, shared)?))),
        }
    }
}

/// Tasks are small and at most two per entry, so they queue without a bound and never hold up the
/// arrival of bytes.
pub struct Pool {
    tasks: Sender<Vec<Work>>,
    /// One message from each thread, as it ends.
    done: Receiver<Done>,
    threads: usize,
    stop: StopOnDrop,
}

struct StopOnDrop(Option<Arc<Shared>>);

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        if let Some(shared) = &self.0 {
            shared.stopped.store(true, Relaxed);
        }
    }
}

impl Pool {
    pub fn start(shared: &Arc<Shared>) -> io::Result<Self> {
        Self::start_with(shared, work)
    }

    /// Does some more tasks, after the arrival of the entries.
    pub fn run(shared: &Arc<Shared>, tasks: Vec<Work>, readings: &mut Readings) -> io::Result<()> {
        if tasks.is_empty() {
            return Ok(());
        }
        let pool = Self::start(shared)?;
        tasks.into_iter().for_each(|task| pool.send(vec![task]));
        pool.finish(readings, &|_| {})
    }

    fn start_with(shared: &Arc<Shared>, work: fn(&Shared, &Receiver<Vec<Work>>) -> Done) -> io::Result<Self> {
        let (tasks, queue) = crossbeam_channel::unbounded();
        let (report, done) = crossbeam_channel::unbounded();
        let threads = shared.threads;
        for _ in 0..threads {
            let (shared, queue, report) = (Arc::clone(shared), queue.clone(), report.clone());
            thread::Builder::new().name("qz-check".into()).spawn(move || {
                // No one listens if the check was given up.
                let _ = report.send(without_panic(|| work(&shared, &queue)));
            })?;
        }
        Ok(Self { tasks, done, threads, stop: StopOnDrop(Some(Arc::clone(shared))) })
    }

    pub fn send(&self, batch: Vec<Work>) {
        // This fails if every thread has failed, which `finish` reports.
        let _ = self.tasks.send(batch);
    }

    /// Waits until all tasks are done, or one has failed.
    pub fn finish(self, readings: &mut Readings, progress: &dyn Fn(u64)) -> io::Result<()> {
        let Self { tasks, done, mut threads, mut stop } = self;
        drop(tasks);
        while threads > 0 {
            match done.recv_timeout(PROGRESS_INTERVAL) {
                Ok(result) => {
                    result?.into_iter().for_each(|(id, learned)| match learned {
                        Learned::Reading(reading) => readings.insert(id, reading),
                        Learned::Format(format) => readings.set_format(id, format),
                    });
                    threads -= 1;
                }
                Err(RecvTimeoutError::Timeout) => stop.0.iter().for_each(|it| progress(it.bytes_read.load(Relaxed))),
                Err(RecvTimeoutError::Disconnected) => return Err(io::Error::other("a checking thread was lost")),
            }
        }
        stop.0 = None;
        Ok(())
    }
}

fn work(shared: &Shared, queue: &Receiver<Vec<Work>>) -> Done {
    let (mut readings, mut buffer) = (Vec::new(), Vec::new());
    for task in queue.iter().flatten() {
        if !shared.memory.is_exceeded() {
            readings.push(task.run(shared, &mut buffer)?);
        }
    }
    Ok(readings)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::checker::tests::options;

    #[test]
    fn a_crash_in_one_thread_is_an_error_and_stops_the_others() {
        let shared = Arc::new(Shared::new(Source::Folder(".".into()), options()));
        let pool = Pool::start_with(&shared, |shared, queue| {
            assert!(queue.recv().is_err(), "a task");
            loop {
                shared.advance(0)?;
                thread::yield_now();
            }
        });
        let pool = pool.unwrap();
        pool.send(Vec::new());
        let error = pool.finish(&mut Readings::new(0), &|_| {}).unwrap_err();
        assert_eq!(error.to_string(), "the checker crashed: a task");
        assert!(shared.advance(0).is_err());
    }
}

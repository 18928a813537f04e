//! What the service does, whichever way it is asked: over REST, on a page or by a drop folder.
//!
//! A method that takes a [`Caller`] checks that caller's rights itself.

pub mod access;
pub mod database;
pub mod delivery;
mod error;
pub mod http;
pub mod intake;
pub mod jobs;
pub mod monitoring;
pub mod pages;
pub mod quarantine;
pub mod register;
pub mod release;
pub mod server;
pub mod settings;

use std::{
    any::{Any, TypeId},
    collections::HashMap,
    fs::File,
    ops::Deref,
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};

use anyhow::{Context, bail};
pub use error::{Error, Result};
use tokio::sync::{Semaphore, watch};
use tokio_util::{sync::CancellationToken, task::TaskTracker};

use database::Database;
use quarantine::{Quarantine, disk};
use settings::Settings;

use access::tokens;
use delivery::receive::held;

/// A handle on the running service.
#[derive(Clone)]
pub struct Service(Arc<Parts>);

pub struct Parts {
    pub settings: Settings,
    pub database: Database,
    pub quarantine: Quarantine,
    /// This process in the `replicas` table. Work whose holder is not listed there is free to take.
    pub replica: String,
    /// Cancelled when shutdown begins: start nothing new.
    pub stopping: CancellationToken,
    /// Cancelled when the grace period ends: give up what is under way.
    pub aborting: CancellationToken,
    /// Shutdown waits for these tasks, for the grace period at most.
    pub tasks: TaskTracker,
    admin_digest: String,
    held: held::Held,
    upload_slots: Arc<Semaphore>,
    /// For checks that keep up with an upload. A slow upload must not hold up the queue, so these
    /// are apart from its slots.
    live_slots: Arc<Semaphore>,
    changes: watch::Sender<()>,
    states: Mutex<HashMap<TypeId, Arc<dyn Any + Send + Sync>>>,
    _lock: Option<File>,
}

impl Deref for Service {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}

impl Service {
    /// Opens the database and the quarantine, and starts the work on what they hold.
    pub async fn start(settings: Settings) -> anyhow::Result<Self> {
        create_data_dir(&settings)?;
        let lock = settings.database_url.is_none().then(|| lock_data_dir(&settings)).transpose()?;
        let service = Self(Arc::new(Parts {
            admin_digest: tokens::admin_digest(&settings)?,
            database: open_database(&settings).await?,
            quarantine: Quarantine::new(&settings).await?,
            replica: uuid::Uuid::now_v7().to_string(),
            stopping: CancellationToken::new(),
            aborting: CancellationToken::new(),
            tasks: TaskTracker::new(),
            held: held::Held::default(),
            upload_slots: Arc::new(Semaphore::new(settings.receiving.at_once.get().into())),
            live_slots: Arc::new(Semaphore::new(settings.checking.at_once.get().into())),
            changes: watch::Sender::new(()),
            states: Mutex::default(),
            _lock: lock,
            settings,
        }));
        service.join_replicas().await.map_err(|error| anyhow::anyhow!(error.cause()))?;
        service.start_queue();
        service.start_fixity();
        Ok(service)
    }

    /// Lets work under way end within the grace period, and hands the rest to whoever runs next.
    pub async fn stop(&self) {
        self.stopping.cancel();
        self.tasks.close();
        let grace = self.settings.replica.shutdown_grace.duration();
        _ = tokio::time::timeout(grace, self.tasks.wait()).await;
        self.aborting.cancel();
        let hand_over = async {
            _ = tokio::time::timeout(Duration::from_secs(3), self.tasks.wait()).await;
            if let Err(error) = self.leave_replicas().await {
                tracing::warn!(cause = error.cause(), "work is handed over once the lease runs out");
            }
            self.database.close().await;
        };
        _ = tokio::time::timeout(Duration::from_secs(10), hand_over).await;
    }

    /// Wakes whoever waits for a delivery to change. Call it after the commit.
    pub fn announce_change(&self) {
        self.changes.send_replace(());
    }

    /// Tells of changes made by this replica. Those of others are found by polling.
    pub fn changes(&self) -> watch::Receiver<()> {
        self.changes.subscribe()
    }

    /// The one `T` of this service, for a feature that keeps state of its own.
    pub fn state<T: Default + Send + Sync + 'static>(&self) -> Arc<T> {
        let mut states = self.states.lock().unwrap_or_else(PoisonError::into_inner);
        let state = states.entry(TypeId::of::<T>()).or_insert_with(|| Arc::new(T::default()));
        Arc::clone(state).downcast().unwrap_or_default()
    }

    /// Runs `step` now, and again after each `pause` or announced change, until shutdown. A fault
    /// is logged when it is new.
    pub fn repeat<F>(&self, job: &'static str, pause: Duration, mut step: impl FnMut(Self) -> F + Send + 'static)
    where
        F: Future<Output = Result<()>> + Send + 'static,
    {
        let service = self.clone();
        self.tasks.spawn(async move {
            let mut changes = service.changes();
            let mut last_fault = None;
            while !service.stopping.is_cancelled() {
                changes.mark_unchanged();
                // As a task of its own, so that a panic ends one step and not the job.
                let mut task = tokio_util::task::AbortOnDropHandle::new(tokio::spawn(step(service.clone())));
                let Some(result) = service.aborting.run_until_cancelled(&mut task).await else { return };
                let fault = result.map_err(Error::from).flatten().err().map(|error| error.cause());
                if let Some(cause) = fault.as_ref().filter(|_| fault != last_fault) {
                    tracing::error!(job, cause, "a background job failed, and will try again");
                }
                last_fault = fault;
                tokio::select! {
                    _ = changes.changed(), if last_fault.is_none() => {}
                    () = tokio::time::sleep(pause) => {}
                    () = service.stopping.cancelled() => {}
                }
            }
        });
    }
}

fn create_data_dir(settings: &Settings) -> anyhow::Result<()> {
    let path = &settings.data_dir;
    disk::create_directory(path).with_context(|| format!("cannot create the data directory {}", path.display()))
}

/// Opens an installation's database, also while its service runs.
pub async fn open_database(settings: &Settings) -> anyhow::Result<Database> {
    if settings.database_url.is_none() {
        create_data_dir(settings)?;
    }
    Database::open(settings.database_url.as_ref().map(|url| url.expose()), &settings.data_dir).await
}

/// With the embedded database there is one replica, which takes over all work when it starts.
fn lock_data_dir(settings: &Settings) -> anyhow::Result<File> {
    let path = settings.data_dir.join("lock");
    let file = File::create(&path).with_context(|| format!("cannot write {}", path.display()))?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(std::fs::TryLockError::WouldBlock) => {
            bail!("another qz serves {}: replicas need PostgreSQL (--database-url)", settings.data_dir.display())
        }
        Err(std::fs::TryLockError::Error(error)) => {
            Err(error).with_context(|| format!("cannot lock {}", path.display()))
        }
    }
}

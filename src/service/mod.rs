//! What the service does, whichever way it is asked: over REST, on a page or by a drop folder.
//!
//! A function that takes an [`access::Caller`] checks that caller's rights itself.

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

use std::{fs::File, ops::Deref, sync::Arc, time::Duration};

use access::tokens;
use anyhow::{Context, bail};
use database::{Database, Opener};
pub use error::{Error, Result};
use quarantine::{Quarantine, disk};
use settings::Settings;
use tokio::sync::{Semaphore, watch};
use tokio_util::{sync::CancellationToken, task::TaskTracker};

use crate::export::{format::Signatures, model::text};

/// A handle on the running service.
#[derive(Clone)]
pub struct Service(Arc<Parts>);

pub struct Parts {
    pub settings: Settings,
    pub database: Database,
    pub quarantine: Quarantine,
    inbox: Arc<dyn release::inbox::Inbox>,
    /// This process in the `replicas` table. Work whose holder is not listed there is free to take.
    pub replica: String,
    /// Cancelled when shutdown begins: start nothing new.
    pub stopping: CancellationToken,
    /// Cancelled when the grace period ends: give up what is under way.
    pub aborting: CancellationToken,
    /// Shutdown waits for these tasks, for the grace period at most.
    pub tasks: TaskTracker,
    signatures: Arc<Signatures>,
    admin_digest: String,
    uploads: delivery::receive::Uploads,
    upload_slots: Arc<Semaphore>,
    /// For checks that keep up with an upload. A slow upload must not hold up the queue, so these
    /// are apart from its slots.
    live_slots: Arc<Semaphore>,
    changes: watch::Sender<()>,
    running_jobs: jobs::Running,
    pub intake: intake::State,
    pub monitoring: monitoring::State,
    /// Sorting a file of holdings takes memory, so imports take turns.
    import_slot: Arc<Semaphore>,
    /// Making a large spreadsheet takes a core for seconds, so few are made at once.
    spreadsheet_slots: Arc<Semaphore>,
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
            signatures: settings.formats.load_signatures()?,
            admin_digest: tokens::admin_digest(&settings)?,
            database: Database::open(database_url(&settings), &settings.data_dir, Opener::Service).await?,
            quarantine: Quarantine::new(&settings).await?,
            inbox: release::inbox::open(&settings)?,
            replica: uuid::Uuid::now_v7().to_string(),
            stopping: CancellationToken::new(),
            aborting: CancellationToken::new(),
            tasks: TaskTracker::new(),
            uploads: Default::default(),
            upload_slots: Arc::new(Semaphore::new(settings.receiving.at_once.get().into())),
            live_slots: Arc::new(Semaphore::new(settings.checking.at_once.get().into())),
            changes: watch::Sender::new(()),
            running_jobs: Default::default(),
            intake: Default::default(),
            monitoring: Default::default(),
            import_slot: Arc::new(Semaphore::new(1)),
            spreadsheet_slots: Arc::new(Semaphore::new(2)),
            _lock: lock,
            settings,
        }));
        jobs::join(&service).await.map_err(|error| anyhow::anyhow!(error.cause()))?;
        delivery::start(&service);
        register::jobs::start(&service);
        release::jobs::start(&service);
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
            if let Err(error) = jobs::leave(self).await {
                tracing::warn!(cause = error.cause(), "work is handed over once the lease runs out");
            }
            self.database.close().await;
        };
        _ = tokio::time::timeout(Duration::from_secs(10), hand_over).await;
    }

    /// For work that shutdown may have cut short, before it records a result.
    fn require_running(&self) -> Result<()> {
        if self.stopping.is_cancelled() {
            Err(Error::Busy(text!("de dienst stopt", "the service is stopping")))
        } else {
            Ok(())
        }
    }

    /// Wakes whoever waits for a delivery to change. Call it after the commit.
    pub fn announce_change(&self) {
        self.changes.send_replace(());
    }

    /// Tells of changes made by this replica. Those of others are found by polling.
    pub fn changes(&self) -> watch::Receiver<()> {
        self.changes.subscribe()
    }

    /// Gives work a task of its own, so that it goes on if the caller hangs up.
    pub fn run_to_end<F>(&self, work: impl FnOnce(Self) -> F) -> tokio::task::JoinHandle<F::Output>
    where
        F: Future<Output: Send> + Send + 'static,
    {
        self.tasks.spawn(tracing::Instrument::in_current_span(work(self.clone())))
    }
}

fn create_data_dir(settings: &Settings) -> anyhow::Result<()> {
    let path = &settings.data_dir;
    disk::create_directory(path).with_context(|| format!("cannot create the data directory {}", path.display()))
}

/// Opens an installation's database for a command, also while its service runs.
pub async fn open_database(settings: &Settings) -> anyhow::Result<Database> {
    if settings.database_url.is_none() {
        create_data_dir(settings)?;
    }
    Database::open(database_url(settings), &settings.data_dir, Opener::Command).await
}

fn database_url(settings: &Settings) -> Option<&str> {
    settings.database_url.as_ref().map(|url| url.expose())
}

/// With the embedded database there is one replica, which takes over all work when it starts.
fn lock_data_dir(settings: &Settings) -> anyhow::Result<File> {
    let path = Database::lock_path(&settings.data_dir);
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

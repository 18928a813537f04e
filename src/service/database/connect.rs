//! Opens the database and brings its schema up to date.

use std::{
    fs::{File, TryLockError},
    path::Path,
    time::Duration,
};

use anyhow::{Context, bail};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use sqlx::{
    AnyConnection, AnyPool, ConnectOptions, Connection,
    any::{AnyConnectOptions, AnyPoolOptions},
    migrate::MigrateError,
};

use super::{Database, Dialect, migrations};

/// A commit is on disk before it is acknowledged.
const SQLITE_WRITER: &str = "PRAGMA busy_timeout = 60000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
    PRAGMA cache_size = -16000; PRAGMA journal_size_limit = 67108864";
const SQLITE_READER: &str = "PRAGMA busy_timeout = 10000; PRAGMA query_only = ON";
/// The same promise, whatever the server's default. The locks of a replica that hangs time out,
/// and each statement after taking a lock sees what its last holder wrote.
const POSTGRES: &str = "SET jit = off; SET client_min_messages = warning;
    SET idle_in_transaction_session_timeout = '120s'; SET default_transaction_isolation = 'read committed';
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'";

const IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/');

/// Who opens the database. A command does not migrate it under a service of an older release.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opener {
    Service,
    Command,
}

impl Database {
    /// Opens PostgreSQL at `url` or, without one, SQLite in `data_dir`, which must exist.
    pub async fn open(url: Option<&str>, data_dir: &Path, opener: Opener) -> anyhow::Result<Self> {
        sqlx::any::install_default_drivers();
        let (dialect, url) = match url {
            Some(url) if url.starts_with("postgres://") || url.starts_with("postgresql://") => {
                (Dialect::Postgres, url.to_owned())
            }
            Some(_) => bail!("the database URL must begin with postgres://; leave it out to use the embedded database"),
            None => {
                let path = Self::embedded_path(&data_dir.canonicalize()?);
                let path = percent_encode(path.as_os_str().as_encoded_bytes(), IN_PATH);
                (Dialect::Sqlite, format!("sqlite://{path}?mode=rwc"))
            }
        };
        let options: AnyConnectOptions = url.parse().context("the database URL is not valid")?;
        let options = options.disable_statement_logging();
        migrate(&options, dialect, data_dir, opener).await?;
        Ok(Self {
            dialect,
            readers: pool(&options, 6, Duration::from_secs(5), dialect.pick(POSTGRES, SQLITE_READER)),
            writers: match dialect {
                Dialect::Postgres => pool(&options, 8, Duration::from_secs(20), POSTGRES),
                Dialect::Sqlite => pool(&options, 1, Duration::from_secs(300), SQLITE_WRITER),
            },
        })
    }

    /// The file that the one service on the embedded database keeps locked.
    pub fn lock_path(data_dir: &Path) -> std::path::PathBuf {
        data_dir.join("lock")
    }

    pub fn embedded_path(data_dir: &Path) -> std::path::PathBuf {
        data_dir.join("qz.sqlite")
    }
}

async fn migrate(options: &AnyConnectOptions, dialect: Dialect, data_dir: &Path, opener: Opener) -> anyhow::Result<()> {
    let mut connection = options.connect().await.context("cannot open the database")?;
    sqlx::raw_sql(dialect.pick(POSTGRES, SQLITE_WRITER)).execute(&mut connection).await?;
    if dialect == Dialect::Postgres {
        let encoding: String =
            sqlx::query_scalar("SELECT current_setting('server_encoding')").fetch_one(&mut connection).await?;
        if !["UTF8", "SQL_ASCII"].contains(&encoding.as_str()) {
            bail!("the database is encoded in {encoding}, which cannot hold every identifier: create it as UTF8");
        }
    }
    if opener == Opener::Command && is_served_by_older_release(&mut connection, data_dir).await {
        bail!(
            "an older release of qz is serving this database, and this one would migrate it: stop that service first"
        );
    }
    match migrations::migrator(dialect).run_direct(None, &mut connection, false).await {
        Err(MigrateError::VersionMissing(version)) => {
            bail!("a later release of qz has migrated this database (to version {version}): run that release")
        }
        result => result.context("cannot migrate the database")?,
    }
    Ok(connection.close().await?)
}

async fn is_served_by_older_release(connection: &mut AnyConnection, data_dir: &Path) -> bool {
    let dialect = Dialect::of(connection);
    // A new database has neither table.
    let mut count =
        async |sql: &'static str| sqlx::query_scalar::<_, i64>(sql).fetch_one(&mut *connection).await.unwrap_or(0);
    let is_locked = |file: File| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock));
    (1..migrations::COUNT).contains(&count("SELECT COUNT(*) FROM _sqlx_migrations").await)
        && match dialect {
            Dialect::Sqlite => File::open(Database::lock_path(data_dir)).is_ok_and(is_locked),
            Dialect::Postgres => {
                count("SELECT COUNT(*) FROM replicas WHERE seen_at > extract(epoch FROM now()) * 1000 - 5000").await > 0
            }
        }
}

fn pool(options: &AnyConnectOptions, size: u32, patience: Duration, set_up: &'static str) -> AnyPool {
    AnyPoolOptions::new()
        .max_connections(size)
        .acquire_timeout(patience)
        .after_connect(move |connection, _| {
            Box::pin(async move { sqlx::Executor::execute(connection, set_up).await.map(drop) })
        })
        // When SQLite rolls back by itself, as on a full disk, sqlx believes the transaction is still open.
        .before_acquire(|connection, _| Box::pin(async move { Ok(!connection.is_in_transaction()) }))
        .connect_lazy_with(options.clone())
}

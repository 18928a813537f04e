//! Opens the database and brings its schema up to date.

use std::{path::Path, time::Duration};

use anyhow::{Context, bail};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use sqlx::{
    AnyPool, ConnectOptions, Connection,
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

impl Database {
    /// Opens PostgreSQL at `url` or, without one, SQLite in `data_dir`, which must exist.
    pub async fn open(url: Option<&str>, data_dir: &Path) -> anyhow::Result<Self> {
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
        migrate(&options, dialect).await?;
        Ok(Self {
            dialect,
            readers: pool(&options, 6, Duration::from_secs(5), dialect.pick(POSTGRES, SQLITE_READER)),
            writers: match dialect {
                Dialect::Postgres => pool(&options, 8, Duration::from_secs(20), POSTGRES),
                Dialect::Sqlite => pool(&options, 1, Duration::from_secs(300), SQLITE_WRITER),
            },
        })
    }

    pub fn embedded_path(data_dir: &Path) -> std::path::PathBuf {
        data_dir.join("qz.sqlite")
    }
}

async fn migrate(options: &AnyConnectOptions, dialect: Dialect) -> anyhow::Result<()> {
    let mut connection = options.connect().await.context("cannot open the database")?;
    sqlx::raw_sql(dialect.pick(POSTGRES, SQLITE_WRITER)).execute(&mut connection).await?;
    if dialect == Dialect::Postgres {
        let encoding: String =
            sqlx::query_scalar("SELECT current_setting('server_encoding')").fetch_one(&mut connection).await?;
        if !["UTF8", "SQL_ASCII"].contains(&encoding.as_str()) {
            bail!("the database is encoded in {encoding}, which cannot hold every identifier: create it as UTF8");
        }
    }
    match migrations::migrator(dialect).run_direct(None, &mut connection, false).await {
        Err(MigrateError::VersionMissing(version)) => {
            bail!("a later release of qz has migrated this database (to version {version}): run that release")
        }
        result => result.context("cannot migrate the database")?,
    }
    Ok(connection.close().await?)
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

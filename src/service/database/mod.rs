//! The register and the reports, on PostgreSQL or on embedded SQLite.
//!
//! One set of queries serves both. It writes `$1` for a parameter, and binds and reads only `i64`,
//! text and bytes. PostgreSQL sums to a type that cannot be read: write `CAST(SUM(x) AS BIGINT)`.

pub mod bulk;
pub mod columns;
mod conditions;
mod connect;
mod migrations;

use std::ops::{Deref, DerefMut};

pub use bulk::Cell;
pub use columns::{Columns, integer};
pub use conditions::Conditions;
pub use connect::Opener;
use sha2::{Digest, Sha256};
use sqlx::{Any, AnyConnection, AnyPool, pool::PoolConnection};

pub use crate::export::model::key;

pub type Result<T> = sqlx::Result<T>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Postgres,
    Sqlite,
}

impl Dialect {
    pub fn of(connection: &AnyConnection) -> Self {
        if connection.backend_name() == "SQLite" { Self::Sqlite } else { Self::Postgres }
    }

    pub fn pick<T>(self, postgres: T, sqlite: T) -> T {
        match self {
            Self::Postgres => postgres,
            Self::Sqlite => sqlite,
        }
    }
}

/// Reading has its own connections, so that status requests never wait for a verdict.
#[derive(Clone)]
pub struct Database {
    dialect: Dialect,
    readers: AnyPool,
    writers: AnyPool,
}

impl Database {
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub async fn read(&self) -> Result<PoolConnection<Any>> {
        self.readers.acquire().await
    }

    /// Begins a transaction. SQLite has one writer, so keep it short and never begin a second one
    /// while holding the first.
    pub async fn write(&self) -> Result<Transaction> {
        self.writers.begin_with(self.dialect.pick("BEGIN", "BEGIN IMMEDIATE")).await.map(Transaction)
    }

    pub async fn probe(&self) -> Result<()> {
        sqlx::query("SELECT 1 FROM replicas LIMIT 1").execute(&self.readers).await.map(drop)
    }

    pub async fn close(&self) {
        self.readers.close().await;
        self.writers.close().await;
    }
}

/// Rolled back when dropped.
pub struct Transaction(sqlx::Transaction<'static, Any>);

impl Transaction {
    pub async fn commit(self) -> Result<()> {
        self.0.commit().await
    }

    /// Waits for every other transaction that locked this subject. On SQLite there is no other.
    pub async fn lock(&mut self, kind: &str, subject: &str) -> Result<()> {
        if Dialect::of(self) == Dialect::Postgres {
            let digest = Sha256::new().chain_update(kind).chain_update([0]).chain_update(subject).finalize();
            let number = digest.iter().take(8).fold(0_i64, |number, &byte| number << 8 | i64::from(byte));
            sqlx::query("SELECT 1 FROM pg_advisory_xact_lock($1)").bind(number).execute(&mut **self).await?;
        }
        Ok(())
    }
}

impl Deref for Transaction {
    type Target = AnyConnection;

    fn deref(&self) -> &AnyConnection {
        &self.0
    }
}

impl DerefMut for Transaction {
    fn deref_mut(&mut self) -> &mut AnyConnection {
        &mut self.0
    }
}

/// A stretch of a list, and the cursor of the next stretch if there is one.
#[derive(Debug)]
pub struct Page<T> {
    pub items: Vec<T>,
    pub next: Option<i64>,
}

/// Which stretch of a list is wanted. What a cursor means is the list's own affair.
#[derive(Clone, Copy, Debug)]
pub struct Paging {
    pub cursor: Option<i64>,
    pub limit: usize,
}

impl Paging {
    pub fn first(limit: usize) -> Self {
        Self { cursor: None, limit }
    }

    /// One row more than is wanted, which tells whether another page follows.
    pub fn rows(self) -> i64 {
        integer(self.limit as u64).saturating_add(1)
    }

    /// Makes the page from [`Paging::rows`] items. The next cursor is that of its last item.
    pub fn cut<T>(self, mut items: Vec<T>, cursor: impl Fn(&T) -> i64) -> Page<T> {
        let more = items.len() > self.limit;
        items.truncate(self.limit);
        Page { next: items.last().filter(|_| more).map(cursor), items }
    }
}

//! Which processes are alive. The database's clock decides, so replicas need not agree on the time.

use std::time::Duration;

use sqlx::{AnyConnection, AssertSqlSafe};

use crate::service::database::{Dialect, Result, integer};

fn now(connection: &AnyConnection) -> &'static str {
    Dialect::of(connection).pick(
        "CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)",
        "CAST(unixepoch('subsec') * 1000 AS BIGINT)",
    )
}

/// Lists a replica, or renews its lease.
pub async fn beat(connection: &mut AnyConnection, id: &str) -> Result<()> {
    let sql = format!(
        "INSERT INTO replicas (id, seen_at) VALUES ($1, {}) ON CONFLICT (id) DO UPDATE SET seen_at = excluded.seen_at",
        now(connection)
    );
    sqlx::query(AssertSqlSafe(sql)).bind(id).execute(connection).await.map(drop)
}

/// Strikes off the replicas that have been silent for longer than `lease`, and says how many.
pub async fn strike_silent(connection: &mut AnyConnection, lease: Duration) -> Result<u64> {
    let sql = format!("DELETE FROM replicas WHERE seen_at < {} - $1", now(connection));
    let lease = integer(lease.as_millis().try_into().unwrap_or(u64::MAX));
    Ok(sqlx::query(AssertSqlSafe(sql)).bind(lease).execute(connection).await?.rows_affected())
}

pub async fn strike(connection: &mut AnyConnection, id: &str) -> Result<()> {
    sqlx::query("DELETE FROM replicas WHERE id = $1").bind(id).execute(connection).await.map(drop)
}

pub async fn strike_all(connection: &mut AnyConnection) -> Result<()> {
    sqlx::query("DELETE FROM replicas").execute(connection).await.map(drop)
}

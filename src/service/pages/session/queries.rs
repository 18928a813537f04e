use sqlx::AnyConnection;

use crate::{export::model::Time, service::database::Result};

pub async fn insert(connection: &mut AnyConnection, sha256: &str, token_sha256: &str, expires_at: Time) -> Result<()> {
    sqlx::query("INSERT INTO sessions (sha256, token_sha256, expires_at) VALUES ($1, $2, $3)")
        .bind(sha256)
        .bind(token_sha256)
        .bind(expires_at.millis())
        .execute(connection)
        .await
        .map(drop)
}

/// The digest of the token behind a session that has not expired.
pub async fn token_of(connection: &mut AnyConnection, sha256: &str) -> Result<Option<String>> {
    sqlx::query_scalar("SELECT token_sha256 FROM sessions WHERE sha256 = $1 AND expires_at > $2")
        .bind(sha256)
        .bind(Time::now().millis())
        .fetch_optional(connection)
        .await
}

pub async fn remove(connection: &mut AnyConnection, sha256: &str) -> Result<()> {
    sqlx::query("DELETE FROM sessions WHERE sha256 = $1").bind(sha256).execute(connection).await.map(drop)
}

pub async fn remove_expired(connection: &mut AnyConnection) -> Result<()> {
    let query = sqlx::query("DELETE FROM sessions WHERE expires_at <= $1").bind(Time::now().millis());
    query.execute(connection).await.map(drop)
}

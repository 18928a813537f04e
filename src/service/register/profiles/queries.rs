//! The profiles that staff saved. Saving adds a version, and the latest is in force.

use sqlx::AnyConnection;

use crate::{
    export::{model::Time, profile::Profile},
    service::database::{Conditions, Result},
};

pub async fn save(connection: &mut AnyConnection, profile: &Profile) -> Result<()> {
    sqlx::query("INSERT INTO profiles (name, digest, source, saved_at) VALUES ($1, $2, $3, $4)")
        .bind(profile.name())
        .bind(profile.digest())
        .bind(profile.source())
        .bind(Time::now().millis())
        .execute(connection)
        .await
        .map(drop)
}

/// The text of the version with this digest, or of the latest.
pub async fn source(connection: &mut AnyConnection, name: &str, digest: Option<&str>) -> Result<Option<String>> {
    let rows = Conditions::default()
        .and("name = ?", Some(name))?
        .and("digest = ?", digest)?
        .fetch(connection, "SELECT source FROM profiles", "ORDER BY number DESC", 1)
        .await?;
    rows.first().map(|row| sqlx::Row::try_get(row, 0)).transpose()
}

/// The name and latest digest of each.
pub async fn list(connection: &mut AnyConnection) -> Result<Vec<(String, String)>> {
    sqlx::query_as(
        "SELECT name, digest FROM profiles WHERE number IN (SELECT MAX(number) FROM profiles GROUP BY name) ORDER BY name",
    )
    .fetch_all(connection)
    .await
}

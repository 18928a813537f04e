//! Access tokens. Only the SHA-256 of a token is stored.

use serde::Serialize;
use sqlx::{AnyConnection, Row, any::AnyRow};
use utoipa::ToSchema;

use super::Role;
use crate::{
    export::model::{Isil, Time},
    service::database::{Columns, Result},
};

#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Token {
    /// Names the token in the event log. It is no secret.
    pub id: String,
    /// Who or what uses it.
    pub name: String,
    pub role: Role,
    /// The ISIL code that a sender's token is bound to.
    #[schema(value_type = Option<String>)]
    pub sender: Option<Isil>,
    pub created_at: Time,
    pub expires_at: Option<Time>,
    pub revoked_at: Option<Time>,
}

impl Token {
    pub fn is_valid(&self) -> bool {
        self.revoked_at.is_none() && self.expires_at.is_none_or(|expiry| Time::now() < expiry)
    }
}

pub async fn insert(connection: &mut AnyConnection, token: &Token, sha256: &str) -> Result<()> {
    sqlx::query(
        "INSERT INTO tokens (id, sha256, name, role, sender, created_at, expires_at) VALUES ($1, $2, $3, $4, $5, $6, $7)",
    )
    .bind(&token.id)
    .bind(sha256)
    .bind(&token.name)
    .bind(token.role.as_str())
    .bind(token.sender.as_ref().map(Isil::as_str))
    .bind(token.created_at.millis())
    .bind(token.expires_at.map(Time::millis))
    .execute(connection)
    .await
    .map(drop)
}

pub async fn by_digest(connection: &mut AnyConnection, sha256: &str) -> Result<Option<Token>> {
    let row = sqlx::query("SELECT * FROM tokens WHERE sha256 = $1").bind(sha256).fetch_optional(connection).await?;
    row.as_ref().map(from_row).transpose()
}

/// Oldest first, revoked and expired ones too.
pub async fn list(connection: &mut AnyConnection) -> Result<Vec<Token>> {
    sqlx::query("SELECT * FROM tokens ORDER BY created_at, id")
        .fetch_all(connection)
        .await?
        .iter()
        .map(from_row)
        .collect()
}

/// Says whether there is such a token.
pub async fn revoke(connection: &mut AnyConnection, id: &str) -> Result<bool> {
    let query = sqlx::query("UPDATE tokens SET revoked_at = COALESCE(revoked_at, $2) WHERE id = $1");
    Ok(query.bind(id).bind(Time::now().millis()).execute(connection).await?.rows_affected() == 1)
}

fn from_row(row: &AnyRow) -> Result<Token> {
    Ok(Token {
        id: row.try_get("id")?,
        name: row.try_get("name")?,
        role: row.word("role", Role::parse)?,
        sender: row.parsed("sender")?,
        created_at: Time::from_millis(row.try_get("created_at")?),
        expires_at: row.time("expires_at")?,
        revoked_at: row.time("revoked_at")?,
    })
}

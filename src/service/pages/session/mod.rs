//! Sessions: a cookie that stands for a token, and the proof that a request came from our own page.

mod cookie;
mod guard;
mod queries;

pub use cookie::{Cookie, Jar};
pub use guard::{guard_forms, recognise};
use subtle::ConstantTimeEq;

use crate::{
    export::model::Time,
    service::{
        Error, Result, Service,
        access::{
            Caller,
            tokens::{self, digest_of, random_text},
        },
        database::Database,
    },
};

const KEY_BYTES: usize = 32;

/// What the session cookie holds. A browser gets one before it signs in, which protects that form
/// too, and a new one when it does.
#[derive(Clone)]
pub struct SessionKey(String);

impl SessionKey {
    pub fn generate() -> Result<Self> {
        Ok(Self(random_text(KEY_BYTES)?))
    }

    fn from_cookie(value: &str) -> Option<Self> {
        (value.len() == (KEY_BYTES * 4).div_ceil(3)).then(|| Self(value.into()))
    }

    pub fn expose(&self) -> &str {
        &self.0
    }

    /// Goes with every request that changes something. Another site cannot know it, and neither
    /// can whoever reads the database.
    pub fn csrf_token(&self) -> String {
        digest_of(&format!("csrf {}", self.0))
    }

    fn is_proven_by(&self, token: &[u8]) -> bool {
        self.csrf_token().as_bytes().ct_eq(token).into()
    }

    fn digest(&self) -> String {
        digest_of(&self.0)
    }
}

/// Begins a session, in place of the one that this browser may have.
pub(super) async fn sign_in(service: &Service, token: &str, before: Option<&SessionKey>) -> Result<SessionKey> {
    let caller = tokens::authenticate(service, token).await?;
    caller.require_party()?;
    let key = SessionKey::generate()?;
    let expires_at = Time::now().plus(service.settings.web.session_lifetime.duration());
    let mut transaction = service.database.write().await?;
    queries::remove_expired(&mut transaction).await?;
    if let Some(before) = before {
        queries::remove(&mut transaction, &before.digest()).await?;
    }
    queries::insert(&mut transaction, &key.digest(), &digest_of(token), expires_at).await?;
    transaction.commit().await?;
    tracing::info!(actor = caller.actor, "signed in");
    Ok(key)
}

pub(super) async fn sign_out(database: &Database, key: &SessionKey) -> Result<()> {
    let mut transaction = database.write().await?;
    queries::remove(&mut transaction, &key.digest()).await?;
    Ok(transaction.commit().await?)
}

/// The token is looked up each time, so a session ends with it.
async fn signed_in(service: &Service, key: &SessionKey) -> Result<Option<Caller>> {
    let token = queries::token_of(&mut *service.database.read().await?, &key.digest()).await?;
    let Some(token) = token else { return Ok(None) };
    match tokens::authenticate_digest(service, &token).await {
        Err(Error::Unauthenticated(_)) => Ok(None),
        caller => caller.map(Some),
    }
}

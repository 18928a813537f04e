//! Makes tokens and recognises them.

use std::{fs, io::Write};

use anyhow::{Context, bail};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;
use utoipa::ToSchema;

use super::{
    Caller, Role,
    queries::{self, Token},
};
use crate::{
    export::{
        model::{Isil, Time, text},
        rules::printable,
    },
    service::{Error, Result, Service, database::Database, quarantine::disk, settings::Settings},
};

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct NewToken {
    pub role: Role,
    /// The ISIL code: needed for a sender, and refused for other roles.
    #[schema(value_type = Option<String>, example = "NL-VbGA")]
    pub sender: Option<Isil>,
    /// Who or what will use it, for the event log. By default the sender or the role.
    #[schema(min_length = 1, max_length = 100)]
    pub name: Option<String>,
    pub expires_at: Option<Time>,
}

#[derive(Serialize, ToSchema)]
pub struct IssuedToken {
    /// The secret. It is shown only now.
    pub token: String,
    #[serde(flatten)]
    pub record: Token,
}

/// Random bytes from the operating system, as text that is safe in a URL, a header or a cookie.
pub fn random_text(bytes: usize) -> anyhow::Result<String> {
    let mut random = vec![0; bytes];
    getrandom::fill(&mut random).map_err(|error| anyhow::anyhow!("no randomness: {error}"))?;
    Ok(BASE64_URL_SAFE_NO_PAD.encode(random))
}

/// What is stored of a secret. Ours hold 256 random bits, so a slow hash would add nothing.
pub fn digest_of(secret: &str) -> String {
    hex::encode(Sha256::digest(secret))
}

pub async fn issue(database: &Database, new: NewToken) -> Result<IssuedToken> {
    let name = new.name.unwrap_or_else(|| new.sender.as_ref().map_or(new.role.as_str(), Isil::as_str).into());
    let refusal = match (new.role, &new.sender) {
        (Role::Sender, None) => Some(text!(
            "het token van een verzender heeft diens ISIL-code nodig",
            "a sender's token needs the sender's ISIL code"
        )),
        (role, Some(_)) if role != Role::Sender => Some(text!(
            "alleen het token van een verzender hoort bij een ISIL-code",
            "only a sender's token is bound to an ISIL code"
        )),
        _ if name.trim().is_empty() || name.chars().count() > 100 || printable(&name) != name => Some(text!(
            "de naam van een token heeft 1 tot 100 tekens, zonder stuurtekens",
            "a token's name is 1 to 100 characters, without control characters"
        )),
        _ if new.expires_at.is_some_and(|expiry| expiry <= Time::now()) => {
            Some(text!("de vervaldatum ligt in het verleden", "the expiry lies in the past"))
        }
        _ => None,
    };
    if let Some(refusal) = refusal {
        return Err(Error::Invalid(refusal));
    }
    let token = format!("qz_{}", random_text(32)?);
    let record = Token {
        id: digest_of(&random_text(16)?)[..12].into(),
        name,
        role: new.role,
        sender: new.sender,
        created_at: Time::now(),
        expires_at: new.expires_at,
        revoked_at: None,
    };
    let mut transaction = database.write().await?;
    queries::insert(&mut transaction, &record, &digest_of(&token)).await?;
    transaction.commit().await?;
    Ok(IssuedToken { token, record })
}

pub async fn revoke(database: &Database, id: &str) -> Result<()> {
    let mut transaction = database.write().await?;
    let exists = queries::revoke(&mut transaction, id).await?;
    transaction.commit().await?;
    if exists { Ok(()) } else { Err(Error::NotFound(text!("token", "token"))) }
}

pub async fn authenticate(service: &Service, token: &str) -> Result<Caller> {
    authenticate_digest(service, &digest_of(token)).await
}

/// As [`authenticate`], for whoever kept only the [`digest_of`] a token.
pub async fn authenticate_digest(service: &Service, digest: &str) -> Result<Caller> {
    if bool::from(digest.as_bytes().ct_eq(service.admin_digest.as_bytes())) {
        return Ok(Caller::administrator("administrator"));
    }
    match queries::by_digest(&mut *service.database.read().await?, digest).await? {
        Some(token) if !token.is_valid() => Err(Error::Unauthenticated(text!(
            "dit token is verlopen of ingetrokken",
            "this token has expired or was revoked"
        ))),
        token => token
            .as_ref()
            .and_then(Caller::of)
            .ok_or(Error::Unauthenticated(text!("dit token is niet bekend", "this token is not known"))),
    }
}

/// The digest of the administrator's token: the one in the settings, else the one in the data
/// directory, which the first start makes.
pub fn admin_digest(settings: &Settings) -> anyhow::Result<String> {
    let token = match &settings.admin_token {
        Some(token) => token.expose().to_owned(),
        None => {
            let path = settings.data_dir.join("admin-token");
            if !path.exists() {
                // Created with mode 0600, and whole or not at all. Of replicas that start together, one wins.
                let mut file = tempfile::NamedTempFile::new_in(&settings.data_dir)?;
                writeln!(file, "qz_{}", random_text(32)?)?;
                file.as_file().sync_all()?;
                if let Err(refusal) = file.persist_noclobber(&path)
                    && !path.exists()
                {
                    return Err(refusal.error).with_context(|| format!("cannot write {}", path.display()));
                }
                disk::sync_directory(&settings.data_dir)?;
            }
            tracing::info!("the administrator's token is in {}", path.display());
            fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?
        }
    };
    let token = token.trim();
    if token.is_empty() || !token.bytes().all(|byte| byte.is_ascii_graphic()) {
        bail!("the administrator's token must be one word of ASCII letters, digits or punctuation");
    }
    if token.len() < 20 {
        tracing::warn!("the administrator's token is short enough to be guessed: use 20 random characters or more");
    }
    Ok(digest_of(token))
}

//! The profiles of this installation: the built-in ones and those that staff saved.

mod queries;
pub mod routes;

use std::sync::Arc;

use anyhow::anyhow;
use serde::Serialize;
use sqlx::AnyConnection;
use utoipa::ToSchema;

use super::archives::{self, may_deliver};
use crate::{
    export::{
        model::{Identifier, Isil, text},
        profile::{self, Profile},
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::{Database, Paging},
    },
};

#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Profile)]
pub struct ProfileInfo {
    pub name: String,
    /// The SHA-256 of its text.
    pub digest: String,
    pub built_in: bool,
}

impl ProfileInfo {
    fn of(profile: &Profile) -> Self {
        Self {
            name: profile.name().into(),
            digest: profile.digest(),
            built_in: profile::BUILT_IN.contains(&profile.name()),
        }
    }
}

/// The version with this digest, or the one in force.
pub async fn find(connection: &mut AnyConnection, name: &str, digest: Option<&str>) -> Result<Option<Arc<Profile>>> {
    if let Some(profile) = Profile::built_in(name) {
        return Ok(Some(profile).filter(|profile| digest.is_none_or(|digest| digest == profile.digest())));
    }
    let Some(source) = queries::source(connection, name, digest).await? else { return Ok(None) };
    let profile = Profile::parse(source.as_bytes()).map_err(|error| anyhow!("stored profile {name}: {error}"))?;
    Ok(Some(Arc::new(profile)))
}

/// The archive's profile, or the default for a sender whose archive it is not.
pub async fn for_check(service: &Service, archive: Option<&Identifier>, sender: Option<&Isil>) -> Result<Arc<Profile>> {
    let mut connection = service.database.read().await?;
    let mut name = None;
    if let (Some(id), Some(sender)) = (archive, sender)
        && let Some(archive) =
            archives::queries::get(&mut connection, id).await?.filter(|archive| archive.profile.is_some())
        && may_deliver(&mut connection, &service.settings, Some(&archive), sender).await?
    {
        name = archive.profile;
    }
    let name = name.as_deref().unwrap_or(profile::DEFAULT);
    Ok(find(&mut connection, name, None).await?.ok_or_else(|| anyhow!("profile {name} is gone"))?)
}

async fn of_archive(service: &Service, caller: &Caller, id: &Identifier) -> Result<Arc<Profile>> {
    let archive = archives::visible_row(service, caller, id).await?;
    let name = archive.profile.as_deref().unwrap_or(profile::DEFAULT);
    find(&mut *service.database.read().await?, name, None).await?.ok_or(Error::NotFound(text!("profiel", "profile")))
}

/// A sender sees the built-in profiles and those of its own archives.
pub async fn list(database: &Database, caller: &Caller) -> Result<Vec<ProfileInfo>> {
    caller.require_party()?;
    let mut connection = database.read().await?;
    let mut saved = queries::list(&mut connection).await?;
    if let Some(sender) = caller.sender() {
        let own = archives::queries::list(&mut connection, Some(sender), Paging::first(usize::MAX)).await?.items;
        saved.retain(|(name, _)| own.iter().any(|archive| archive.profile.as_ref() == Some(name)));
    }
    let built_in = profile::BUILT_IN.into_iter().filter_map(Profile::built_in).map(|profile| ProfileInfo::of(&profile));
    Ok(built_in.chain(saved.into_iter().map(|(name, digest)| ProfileInfo { name, digest, built_in: false })).collect())
}

async fn get(database: &Database, caller: &Caller, name: &str, digest: Option<&str>) -> Result<Arc<Profile>> {
    if !list(database, caller).await?.iter().any(|profile| profile.name == name) {
        return Err(Error::NotFound(text!("profiel", "profile")));
    }
    find(&mut *database.read().await?, name, digest).await?.ok_or(Error::NotFound(text!("profiel", "profile")))
}

/// Saves a new version, which holds for every later check of the archives that have this profile.
async fn save(database: &Database, caller: &Caller, name: &str, text: &[u8]) -> Result<ProfileInfo> {
    caller.require_staff()?;
    if profile::BUILT_IN.contains(&name) {
        return Err(Error::Conflict(text!(
            "{name} is ingebouwd: sla uw versie op onder een andere naam",
            "{name} is built in: save your version under another name"
        )));
    }
    let profile = Profile::parse(text).map_err(Error::Invalid)?;
    if profile.name() != name {
        return Err(Error::Invalid(text!(
            "het profiel noemt zichzelf {:?}, en in het pad staat {name:?}",
            "the profile calls itself {:?}, and the path says {name:?}",
            profile.name()
        )));
    }
    let mut transaction = database.write().await?;
    if queries::source(&mut transaction, name, None).await?.as_deref() != Some(profile.source()) {
        queries::save(&mut transaction, &profile).await?;
    }
    transaction.commit().await?;
    tracing::info!(actor = caller.actor, profile = name, digest = profile.digest(), "profile saved");
    Ok(ProfileInfo::of(&profile))
}

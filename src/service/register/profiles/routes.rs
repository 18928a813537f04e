//! Profiles, as the TOML files that `qz check --profile` reads.

use axum::{body::Body, extract::State, http::header, response::IntoResponse};
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::ProfileInfo;
use crate::{
    export::{model::Identifier, profile::Profile},
    service::{
        Result, Service,
        access::{Party, Staff},
        database::Database,
        http::{Json, List, Path, Query, Routes, attachment, read_whole},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(of_archive)).routes(routes!(list)).routes(routes!(get, save))
}

const SIZE_LIMIT: usize = 1 << 20;

fn as_file(profile: &Profile) -> impl IntoResponse + use<> {
    let headers = [
        (header::CONTENT_TYPE, "application/toml".into()),
        (header::CONTENT_DISPOSITION, attachment(&format!("{}.toml", profile.name()))),
        (header::ETAG, format!("\"{}\"", profile.digest())),
    ];
    (headers, profile.source().to_owned())
}

/// List profiles
///
/// A sender sees the built-in ones and those of its own archives.
#[utoipa::path(get, path = "/v1/profiles", operation_id = "listProfiles", tag = "rules",
    responses((status = 200, description = "All profiles", body = inline(List<ProfileInfo>))))]
async fn list(Party(caller): Party, State(database): State<Database>) -> Result<Json<List<ProfileInfo>>> {
    Ok(Json(List::whole(super::list(&database, &caller).await?)))
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct ProfileQuery {
    /// A report's `profileDigest`, to get the version that it was made with.
    digest: Option<String>,
}

/// Download a profile
#[utoipa::path(get, path = "/v1/profiles/{name}", operation_id = "getProfile", tag = "rules",
    params(("name" = String, Path, example = "tmlo"), ProfileQuery),
    responses((status = 200, description = "The profile", body = String, content_type = "application/toml")))]
async fn get(
    Party(caller): Party,
    State(database): State<Database>,
    Path(name): Path<String>,
    Query(query): Query<ProfileQuery>,
) -> Result<impl IntoResponse> {
    Ok(as_file(&*super::get(&database, &caller, &name, query.digest.as_deref()).await?))
}

/// Save a profile
///
/// For staff. It holds for later checks of the archives that have it; earlier versions are kept.
#[utoipa::path(put, path = "/v1/profiles/{name}", operation_id = "saveProfile", tag = "rules",
    params(("name" = String, Path)), request_body(content = String, content_type = "application/toml"),
    responses(
        (status = 200, description = "Saved", body = ProfileInfo),
        (status = 409, description = "The name is that of a built-in profile"),
    ))]
async fn save(
    Staff(caller): Staff,
    State(service): State<Service>,
    Path(name): Path<String>,
    body: Body,
) -> Result<Json<ProfileInfo>> {
    super::save(&service.database, &caller, &name, &read_whole(&service.settings, body, SIZE_LIMIT).await?)
        .await
        .map(Json)
}

/// Download an archive's profile
#[utoipa::path(get, path = "/v1/archives/{archiveId}/profile", operation_id = "getArchiveProfile", tag = "archives",
    params(("archiveId" = String, Path)),
    responses((status = 200, description = "The profile in force", body = String, content_type = "application/toml")))]
async fn of_archive(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
) -> Result<impl IntoResponse> {
    Ok(as_file(&*super::of_archive(&service, &caller, &id).await?))
}

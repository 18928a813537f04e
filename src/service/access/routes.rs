//! Tokens, for the administrator. `qz token` does the same on the database itself.

use axum::{extract::State, http::StatusCode};
use utoipa_axum::routes;

use super::{
    Admin,
    queries::Token,
    tokens::{self, IssuedToken, NewToken},
};
use crate::service::{
    Result,
    database::Database,
    http::{Json, List, Path, Routes},
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(create, list)).routes(routes!(revoke))
}

/// Create a token
#[utoipa::path(post, path = "/v1/tokens", operation_id = "createToken", tag = "tokens", request_body = NewToken,
    responses((status = 201, description = "The token, which is not shown again", body = IssuedToken)))]
async fn create(
    Admin(caller): Admin,
    State(database): State<Database>,
    Json(new): Json<NewToken>,
) -> Result<(StatusCode, Json<IssuedToken>)> {
    let issued = tokens::issue(&database, new).await?;
    tracing::info!(actor = caller.actor, id = issued.record.id, role = issued.record.role.as_str(), "token created");
    Ok((StatusCode::CREATED, Json(issued)))
}

/// List tokens
#[utoipa::path(get, path = "/v1/tokens", operation_id = "listTokens", tag = "tokens",
    responses((status = 200, description = "All tokens, without their secrets", body = inline(List<Token>))))]
async fn list(_: Admin, State(database): State<Database>) -> Result<Json<List<Token>>> {
    Ok(Json(List::whole(super::queries::list(&mut *database.read().await?).await?)))
}

/// Revoke a token
#[utoipa::path(delete, path = "/v1/tokens/{id}", operation_id = "revokeToken", tag = "tokens",
    params(("id" = String, Path)), responses((status = 204, description = "It no longer works")))]
async fn revoke(Admin(caller): Admin, State(database): State<Database>, Path(id): Path<String>) -> Result<StatusCode> {
    tokens::revoke(&database, &id).await?;
    tracing::info!(actor = caller.actor, id, "token revoked");
    Ok(StatusCode::NO_CONTENT)
}

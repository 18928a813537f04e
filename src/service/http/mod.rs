//! What every route shares.
//!
//! A route and its OpenAPI entry are registered together. Refusals are added to each entry by
//! [`openapi`], so a route lists only those that are its own.

mod attachment;
pub mod body;
pub mod extract;
pub mod headers;
mod list;
pub mod openapi;
pub mod problem;
mod time_range;

pub use attachment::attachment;
use axum::extract::FromRef;
pub use extract::{Json, Path, Query, Wait, preferred_language, read_whole};
pub use list::{List, PageQuery, paging};
pub use problem::Problem;
pub use time_range::time_range;

use crate::service::{Service, database::Database};

pub type Routes = utoipa_axum::router::OpenApiRouter<Service>;

/// Lets a handler that needs only the database take `State<Database>`.
impl FromRef<Service> for Database {
    fn from_ref(service: &Service) -> Self {
        service.database.clone()
    }
}

/// Bytes, as they are.
#[derive(utoipa::ToSchema)]
#[schema(value_type = String, format = Binary)]
pub struct Binary(#[expect(dead_code, reason = "only describes a body")] Vec<u8>);

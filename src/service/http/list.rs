//! Lists, and the way to their next page.

use axum::http::Uri;
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    export::model::text,
    service::{
        Error, Result,
        database::{Page, Paging},
    },
};

const DEFAULT_LIMIT: u32 = 100;
const LARGEST_LIMIT: u32 = 1000;

#[derive(Serialize, ToSchema)]
pub struct List<T> {
    pub items: Vec<T>,
    /// The path and query of the next page; null on the last.
    #[schema(required)]
    pub next: Option<String>,
}

impl<T> List<T> {
    pub fn whole(items: Vec<T>) -> Self {
        Self { items, next: None }
    }

    /// The next page has the filters of the request for this one.
    pub fn page(page: Page<T>, request: &Uri) -> Self {
        let next = page.next.map(|cursor| {
            let pairs = url::form_urlencoded::parse(request.query().unwrap_or_default().as_bytes());
            let mut query = url::form_urlencoded::Serializer::new(String::new());
            query.extend_pairs(pairs.filter(|(name, _)| name != "cursor")).append_pair("cursor", &cursor.to_string());
            format!("{}?{}", request.path(), query.finish())
        });
        Self { items: page.items, next }
    }
}

/// The query of a list without filters.
#[derive(serde::Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PageQuery {
    /// From `next` of the page before.
    pub cursor: Option<String>,
    /// Items per page; 100 by default.
    #[param(minimum = 1, maximum = 1000)]
    pub limit: Option<u32>,
}

pub fn paging(cursor: Option<&str>, limit: Option<u32>) -> Result<Paging> {
    let limit = limit.unwrap_or(DEFAULT_LIMIT);
    if !(1..=LARGEST_LIMIT).contains(&limit) {
        return Err(Error::Invalid(text!(
            "limit moet tussen 1 en {LARGEST_LIMIT} liggen",
            "limit must lie between 1 and {LARGEST_LIMIT}"
        )));
    }
    let read = |cursor: &str| cursor.parse().ok().filter(|&cursor: &i64| cursor >= 0);
    let refusal =
        || Error::Invalid(text!("deze cursor komt niet uit `next`", "this cursor is not one that `next` gave"));
    Ok(Paging { cursor: cursor.map(|cursor| read(cursor).ok_or_else(refusal)).transpose()?, limit: limit as usize })
}

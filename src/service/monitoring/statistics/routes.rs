//! `/v1/statistics`.

use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::Statistics;
use crate::{
    export::model::{Identifier, Isil},
    service::{
        Result, Service,
        access::Caller,
        delivery::Filter,
        http::{Json, Query, Routes, time_range},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(statistics))
}

#[derive(Deserialize, IntoParams)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct StatisticsQuery {
    /// An ISIL code.
    #[param(value_type = Option<String>)]
    sender: Option<Isil>,
    #[param(value_type = Option<String>)]
    archive_id: Option<Identifier>,
    /// Received on or after this day (UTC) or moment (RFC 3339).
    #[param(example = "2024-05-01")]
    from: Option<String>,
    /// Received on or before this day or moment.
    #[param(example = "2024-05-31")]
    to: Option<String>,
}

/// Get totals by day, sender and archive
///
/// For every role. A sender gets the figures of its own deliveries.
#[utoipa::path(get, path = "/v1/statistics", operation_id = "getStatistics", tag = "operations",
    params(StatisticsQuery), responses((status = 200, description = "The totals", body = Statistics)))]
async fn statistics(
    caller: Caller,
    State(service): State<Service>,
    Query(query): Query<StatisticsQuery>,
) -> Result<Json<Statistics>> {
    let (from, to) = time_range(query.from.as_deref(), query.to.as_deref())?;
    let filter = Filter { status: None, sender: query.sender, archive_id: query.archive_id, from, to };
    super::get(&service.database, &caller, filter).await.map(Json)
}

//! Imports, which are rows of `origins`, and the log of changes to an archive's holdings.

use std::collections::{BTreeSet, HashSet};

use serde::Serialize;
use serde_json::Value;
use sqlx::{AnyConnection, AssertSqlSafe, Row, any::AnyRow};
use utoipa::ToSchema;

use super::row::Holding;
use crate::{
    export::model::Time,
    service::{
        database::{Columns, Page, Paging, Result, bulk::probe_each, columns::to_json, integer},
        delivery::events::Event,
    },
};

/// One import of holdings.
#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Import {
    pub id: i64,
    pub imported_at: Time,
    /// A token's name and id, or the command.
    pub actor: String,
    /// The rows that were new to the register.
    pub added: u64,
    pub undone_at: Option<Time>,
}

/// Gives the import's id. Any holdings imply that the e-Depot has the archive itself.
pub async fn begin_import(connection: &mut AnyConnection, archive: i64, actor: &str) -> Result<i64> {
    let query = sqlx::query_scalar(
        "INSERT INTO origins (archive, stage, in_e_depot_at, has_archive, part_of, imported_by)
         VALUES ($1, 0, $2, 1, '[]', $3) RETURNING number",
    );
    query.bind(archive).bind(Time::now().millis()).bind(actor).fetch_one(connection).await
}

pub async fn end_import(connection: &mut AnyConnection, id: i64, added: u64) -> Result<()> {
    let query = sqlx::query("UPDATE origins SET added = $2 WHERE number = $1");
    query.bind(id).bind(integer(added)).execute(connection).await.map(drop)
}

pub async fn mark_undone(connection: &mut AnyConnection, id: i64) -> Result<()> {
    let query = sqlx::query("UPDATE origins SET undone_at = $2 WHERE number = $1");
    query.bind(id).bind(Time::now().millis()).execute(connection).await.map(drop)
}

pub async fn import(connection: &mut AnyConnection, archive: i64, id: i64) -> Result<Option<Import>> {
    let query = sqlx::query("SELECT * FROM origins WHERE archive = $1 AND number = $2 AND delivery IS NULL");
    query.bind(archive).bind(id).fetch_optional(connection).await?.as_ref().map(import_from).transpose()
}

/// Oldest first.
pub async fn imports(connection: &mut AnyConnection, archive: i64, paging: Paging) -> Result<Page<Import>> {
    let query = sqlx::query(
        "SELECT * FROM origins WHERE archive = $1 AND delivery IS NULL AND number > $2 ORDER BY number LIMIT $3",
    );
    let rows = query.bind(archive).bind(paging.cursor.unwrap_or(0)).bind(paging.rows()).fetch_all(connection).await?;
    Ok(paging.cut(rows.iter().map(import_from).collect::<Result<_>>()?, |import| import.id))
}

fn import_from(row: &AnyRow) -> Result<Import> {
    Ok(Import {
        id: row.try_get("number")?,
        imported_at: Time::from_millis(row.try_get("in_e_depot_at")?),
        actor: row.try_get("imported_by")?,
        added: row.count("added")?.unwrap_or(0),
        undone_at: row.time("undone_at")?,
    })
}

/// Call it in the transaction that makes the change. The database refuses to change or remove an event.
pub async fn append_event(
    connection: &mut AnyConnection,
    archive: i64,
    actor: &str,
    action: &str,
    details: Value,
) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO archive_events (archive, happened_at, actor, action, details) VALUES ($1, $2, $3, $4, $5)",
    );
    let query = query.bind(archive).bind(Time::now().millis()).bind(actor).bind(action);
    query.bind(details.to_string()).execute(connection).await.map(drop)
}

/// Oldest first.
pub async fn events(connection: &mut AnyConnection, archive: i64, paging: Paging) -> Result<Page<Event>> {
    let query = sqlx::query("SELECT * FROM archive_events WHERE archive = $1 AND number > $2 ORDER BY number LIMIT $3");
    let rows = query.bind(archive).bind(paging.cursor.unwrap_or(0)).bind(paging.rows()).fetch_all(connection).await?;
    Ok(paging.cut(rows.iter().map(Event::from_row).collect::<Result<_>>()?, |event| event.number))
}

/// Leaves out the rows that name a delivery of this installation. Whether those are in the register is
/// that delivery's affair: an old export must not claim what a withdrawal has freed.
pub(super) async fn without_own_deliveries(
    connection: &mut AnyConnection,
    mut batch: Vec<Holding>,
) -> Result<Vec<Holding>> {
    let named: BTreeSet<_> = batch.iter().filter_map(|holding| Some([holding.delivery.as_ref()?])).collect();
    if !named.is_empty() {
        let from = probe_each(connection, "deliveries", "deliveries.id = wanted.value ->> 0");
        let query = sqlx::query_scalar(AssertSqlSafe(format!("SELECT deliveries.id FROM {from}"))).persistent(false);
        let own: HashSet<String> = query.bind(to_json(&named)?).fetch_all(connection).await?.into_iter().collect();
        batch.retain(|holding| holding.delivery.as_ref().is_none_or(|id| !own.contains(id)));
    }
    Ok(batch)
}

//! The register as people read it: each object once, by its description in force.

use std::collections::HashSet;

use serde::Serialize;
use sqlx::{AnyConnection, AssertSqlSafe, Row, any::AnyRow};
use utoipa::ToSchema;

use super::queries::object_id;
use crate::{
    export::{
        checker::repeats::Class,
        model::{DeliveryId, Identifier, Level, ObjectId, key},
    },
    service::database::{Columns, Result, bulk::probe_each, columns::to_json},
};

/// An aggregation that an archive has, or an MDTO file directly under the archive or a series.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Aggregation {
    #[schema(value_type = String)]
    pub identifier: Identifier,
    /// Who issued the identifier (MDTO only).
    #[schema(value_type = Option<String>)]
    pub source: Option<Identifier>,
    pub level: Level,
    pub title: Option<String>,
    /// The identifier of the aggregation above.
    pub parent: Option<String>,
    /// Null for what the e-Depot held before `qz`.
    pub delivery_id: Option<DeliveryId>,
    pub delivery_name: Option<String>,
    /// Its number among that delivery's entries.
    pub entry: Option<u64>,
}

impl Aggregation {
    pub fn id(&self) -> ObjectId {
        ObjectId { value: self.identifier.clone(), source: self.source.clone() }
    }
}

/// The rank of a row's origin `o`, and the row's place in it.
const ORDER: &str = "o.stage, o.in_e_depot_at, o.number, identifiers.entry";
const WITH_ORIGIN: &str = "CROSS JOIN origins o WHERE o.number = identifiers.origin";

/// What [`from_row`] reads, for rows of `identifiers`. These are subqueries for one value each, which
/// every planner answers from an index and only for the rows that it gives.
fn columns() -> String {
    let of_object = ["level", "title", "parent"].map(|column| {
        format!("(SELECT {column} FROM objects b WHERE b.origin = identifiers.origin AND b.entry = identifiers.entry) AS {column}")
    });
    let of_delivery = ["id", "name"].map(|column| {
        format!(
            "(SELECT {column} FROM deliveries
              WHERE number = (SELECT delivery FROM origins WHERE number = identifiers.origin)) AS delivery_{column}"
        )
    });
    format!(
        "identifiers.identifier, identifiers.source, identifiers.entry, {}, {}",
        of_object.join(", "),
        of_delivery.join(", ")
    )
}

/// Holds for an archive or series if no other with a matching identifier comes before it.
fn is_in_force() -> String {
    let none_before = |source: &str| {
        format!(
            "(SELECT other.entry FROM identifiers other
              WHERE other.archive = identifiers.archive AND other.identifier = identifiers.identifier AND {source}
                AND other.class = 0
                AND (SELECT (p.stage, p.in_e_depot_at, p.number, other.entry) < ({ORDER})
                     FROM origins p WHERE p.number = other.origin)
              LIMIT 1) IS NULL"
        )
    };
    let [any, same, none] = ["1 = 1", "other.source = identifiers.source", "other.source = ''"].map(none_before);
    format!(
        "CASE WHEN identifiers.class > 0 THEN 1 = 1 WHEN identifiers.source = '' THEN {any} ELSE {same} AND {none} END"
    )
}

/// What has any of these values, from whatever source: the archive and series last.
pub async fn look_up(connection: &mut AnyConnection, archive: i64, values: &[&Identifier]) -> Result<Vec<Aggregation>> {
    let matches = "identifiers.archive = $2 AND identifiers.identifier = wanted.value ->> 0 AND identifiers.class < 3";
    let (columns, from, is_in_force) = (columns(), probe_each(connection, "identifiers", matches), is_in_force());
    let sql =
        format!("SELECT {columns} FROM {from} {WITH_ORIGIN} AND {is_in_force} ORDER BY identifiers.class = 0, {ORDER}");
    let wanted = to_json(&values.iter().map(|value| [key(value.as_str())]).collect::<Vec<_>>())?;
    let query = sqlx::query(AssertSqlSafe(sql)).persistent(false).bind(wanted).bind(archive);
    query.try_map(|row| from_row(&row)).fetch_all(connection).await.map(without_copies)
}

/// The archive and its series, earliest first, with a row for each of their identifiers.
pub async fn groupings(connection: &mut AnyConnection, archive: i64, limit: i64) -> Result<Vec<Aggregation>> {
    let sql = format!(
        "SELECT {} FROM identifiers {WITH_ORIGIN} AND identifiers.class = 0
           AND identifiers.origin IN (SELECT number FROM origins WHERE archive = $1) AND {}
         ORDER BY {ORDER}, identifiers.identifier, identifiers.source LIMIT $2",
        columns(),
        is_in_force()
    );
    let query = sqlx::query(AssertSqlSafe(sql)).persistent(false).bind(archive).bind(limit);
    query.try_map(|row| from_row(&row)).fetch_all(connection).await
}

/// About `limit` of the dossiers, records and loose files whose value and source sort after `after`, in that order.
pub async fn contents(
    connection: &mut AnyConnection,
    archive: i64,
    after: (&str, &str),
    limit: usize,
) -> Result<Vec<Aggregation>> {
    // The classes are named by exclusion. Without statistics PostgreSQL takes `IN` to keep few rows, and
    // would sort the whole archive for each call.
    let sql = format!(
        "SELECT {} FROM identifiers WHERE (archive, identifier, source) > ($1, $2, $3) AND archive <= $1
           AND class <> 0 AND class <> 3
         ORDER BY archive, identifier, source, claim LIMIT $4",
        columns()
    );
    let query =
        sqlx::query(AssertSqlSafe(sql)).persistent(false).bind(archive).bind(after.0).bind(after.1).bind(limit as i64);
    let mut found = query.try_map(|row| from_row(&row)).fetch_all(connection).await?;
    // The limit may lie between two objects with one identifier, so the last is left to the next call.
    if let Some(last) = found.last().map(Aggregation::id).filter(|last| found.len() == limit && found[0].id() != *last)
    {
        found.retain(|aggregation| aggregation.id() != last);
    }
    Ok(without_copies(found))
}

/// Several imports may list one object.
fn without_copies(mut all: Vec<Aggregation>) -> Vec<Aggregation> {
    let mut seen = HashSet::new();
    all.retain(|aggregation| seen.insert((aggregation.id(), Class::of(aggregation.level))));
    all
}

/// The title in force, if a description of the archive itself gives one.
pub async fn title(connection: &mut AnyConnection, archive: i64) -> Result<Option<String>> {
    let query = sqlx::query_scalar(
        "SELECT title FROM (
             SELECT stage, in_e_depot_at, number, (
                 SELECT b.title FROM identifiers i CROSS JOIN objects b
                 WHERE i.class = 0 AND i.origin = origins.number AND b.origin = i.origin AND b.entry = i.entry
                   AND b.level = 'archive' AND b.title IS NOT NULL
                 ORDER BY i.entry LIMIT 1) AS title
             FROM origins WHERE archive = $1 AND has_archive = 1) titles
         WHERE title IS NOT NULL ORDER BY stage, in_e_depot_at, number LIMIT 1",
    );
    query.bind(archive).fetch_optional(connection).await
}

fn from_row(row: &AnyRow) -> Result<Aggregation> {
    let delivery_id = row.parsed("delivery_id")?;
    let ObjectId { value: identifier, source } = object_id(row.try_get("identifier")?, row.text("source")?);
    Ok(Aggregation {
        identifier,
        source,
        level: row.word("level", Level::parse)?,
        title: row.text("title")?,
        parent: row.text("parent")?,
        delivery_id,
        delivery_name: row.text("delivery_name")?,
        entry: delivery_id.and(row.count("entry")?),
    })
}

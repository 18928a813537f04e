//! The register as people read it: each object once, by its description in force.

use serde::Serialize;
use sqlx::{AnyConnection, AssertSqlSafe, Row, any::AnyRow};
use utoipa::ToSchema;

use crate::{
    export::model::{DeliveryId, Identifier, Level, ObjectId, key},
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

/// Selects the rows of `from`, which gives `identifiers`, that meet `condition` and are in force: no
/// other of their class with a matching identifier comes before them.
fn select(from: &str, condition: &str, order: &str) -> AssertSqlSafe<String> {
    // As subqueries for one value, which every planner answers from the index.
    let none_before = |matches: &str| {
        format!(
            "(SELECT other.entry FROM identifiers other
              WHERE other.archive = identifiers.archive AND other.identifier = identifiers.identifier AND {matches}
                AND other.class = identifiers.class
                AND (SELECT (p.stage, p.in_e_depot_at, p.number, other.entry) < ({ORDER})
                     FROM origins p WHERE p.number = other.origin)
              LIMIT 1) IS NULL"
        )
    };
    let of_object = |column: &str| {
        format!(
            "(SELECT {column} FROM objects b WHERE b.origin = identifiers.origin AND b.entry = identifiers.entry) AS {column}"
        )
    };
    AssertSqlSafe(format!(
        "SELECT identifiers.identifier, identifiers.source, identifiers.entry, {}, d.id AS delivery_id, d.name AS delivery_name
         FROM {from} CROSS JOIN origins o LEFT JOIN deliveries d ON d.number = o.delivery
         WHERE o.number = identifiers.origin AND {condition} AND CASE WHEN identifiers.source = '' THEN {} ELSE {} END {order}",
        ["level", "title", "parent"].map(of_object).join(", "),
        none_before("1 = 1"),
        none_before("other.source IN (identifiers.source, '')"),
    ))
}

/// What has any of these values, from whatever source: the archive and series last.
pub async fn look_up(connection: &mut AnyConnection, archive: i64, values: &[&Identifier]) -> Result<Vec<Aggregation>> {
    let matches = "identifiers.archive = $2 AND identifiers.identifier = wanted.value ->> 0 AND identifiers.class < 3";
    let order = format!("ORDER BY identifiers.class = 0, {ORDER}");
    let query = sqlx::query(select(&probe_each(connection, "identifiers", matches), "1 = 1", &order)).persistent(false);
    let wanted = to_json(&values.iter().map(|value| [key(value.as_str())]).collect::<Vec<_>>())?;
    query.bind(wanted).bind(archive).fetch_all(connection).await?.iter().map(from_row).collect()
}

/// The archive and its series, earliest first, with a row for each of their identifiers.
pub async fn groupings(connection: &mut AnyConnection, archive: i64, limit: i64) -> Result<Vec<Aggregation>> {
    let condition = "identifiers.class = 0 AND identifiers.origin IN (SELECT number FROM origins WHERE archive = $1)";
    let order = format!("ORDER BY {ORDER}, identifiers.identifier, identifiers.source LIMIT $2");
    let query = sqlx::query(select("identifiers", condition, &order)).persistent(false);
    query.bind(archive).bind(limit).try_map(|row| from_row(&row)).fetch_all(connection).await
}

/// The dossiers, records and loose files whose value and source sort after `after`, in that order.
/// It gives about `limit`, and never a part of those that have one value and source.
pub async fn contents(
    connection: &mut AnyConnection,
    archive: i64,
    after: (&str, &str),
    limit: usize,
) -> Result<Vec<Aggregation>> {
    let condition = "(identifiers.archive, identifiers.identifier, identifiers.source) > ($1, $2, $3)
        AND identifiers.archive <= $1 AND identifiers.class IN (1, 2)";
    let order = "ORDER BY identifiers.archive, identifiers.identifier, identifiers.source LIMIT $4";
    let query = sqlx::query(select("identifiers", condition, order)).persistent(false);
    let rows = query.bind(archive).bind(after.0).bind(after.1).bind(limit as i64).fetch_all(connection).await?;
    let mut found = rows.iter().map(from_row).collect::<Result<Vec<_>>>()?;
    // A dossier and a loose file may share an identifier, and the limit may lie between them.
    if let Some(last) = found.last().map(Aggregation::id).filter(|_| found.len() == limit) {
        found.retain(|aggregation| aggregation.id() != last);
    }
    Ok(found)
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
    Ok(Aggregation {
        identifier: row.try_get::<String, _>("identifier")?.into(),
        source: row.text("source")?.filter(|source| !source.is_empty()).map(Identifier::from),
        level: row.word("level", Level::parse)?,
        title: row.text("title")?,
        parent: row.text("parent")?,
        delivery_id,
        delivery_name: row.text("delivery_name")?,
        entry: delivery_id.and(row.count("entry")?),
    })
}

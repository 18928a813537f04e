//! What each archive has: its dossiers and records once, and its archive and series per delivery.
//!
//! Every change needs the archive's lock.

use serde::Serialize;
use sqlx::{AnyConnection, AssertSqlSafe, Row, any::AnyRow};
use utoipa::ToSchema;

use crate::{
    export::{
        checker::supplement::Particulars,
        model::{DeliveryId, Identifier, Level, ObjectId},
    },
    service::database::{Cell, Columns, Dialect, Result, bulk, columns::to_json, key},
};

/// An aggregation that an archive has.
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
    #[serde(skip)]
    pub particulars: Option<Particulars>,
}

impl Aggregation {
    pub fn id(&self) -> ObjectId {
        ObjectId { value: self.identifier.clone(), source: self.source.clone() }
    }
}

/// One identifier to enter.
pub struct Claim<'a> {
    pub id: &'a ObjectId,
    pub level: Level,
    pub title: Option<&'a str>,
    pub parent: Option<&'a Identifier>,
    pub entry: Option<u32>,
}

impl<'a> Claim<'a> {
    fn cells(&self, archive: i64, delivery: Option<i64>) -> [Cell<'a>; 8] {
        [
            Cell::Integer(Some(archive)),
            Cell::Text(Some(key(self.id.value.as_str()))),
            Cell::Text(Some(key(self.id.source.as_ref().map_or("", Identifier::as_str)))),
            Cell::Text(Some(self.level.as_str().into())),
            Cell::Text(self.title.map(|title| title[..title.floor_char_boundary(2000)].into())),
            Cell::Text(self.parent.map(|parent| key(parent.as_str()))),
            Cell::Integer(delivery),
            Cell::Integer(self.entry.map(i64::from)),
        ]
    }
}

/// Enters dossiers and records. The database refuses one that the archive has.
pub async fn claim(
    connection: &mut AnyConnection,
    archive: i64,
    delivery: Option<i64>,
    claims: &[Claim<'_>],
) -> Result<()> {
    let columns = ["archive", "identifier", "source", "level", "title", "parent", "delivery", "entry"];
    bulk::insert(connection, "register", columns, claims, |claim| Ok(claim.cells(archive, delivery))).await
}

/// Enters an archive and its series, behind those that are in force.
pub async fn add_groupings(
    connection: &mut AnyConnection,
    archive: i64,
    delivery: Option<i64>,
    groupings: &[(Claim<'_>, Particulars)],
) -> Result<()> {
    let columns = ["archive", "identifier", "source", "level", "title", "parent", "delivery", "entry", "particulars"];
    bulk::insert(connection, "groupings", columns, groupings, |(claim, particulars)| {
        let [a, b, c, d, e, f, g, h] = claim.cells(archive, delivery);
        Ok([a, b, c, d, e, f, g, h, Cell::Text(Some(to_json(particulars)?.into()))])
    })
    .await
}

/// Takes all that a delivery entered out again.
pub async fn free(connection: &mut AnyConnection, archive: i64, delivery: i64) -> Result<()> {
    for sql in [
        "DELETE FROM register WHERE archive = $1 AND delivery = $2",
        "DELETE FROM groupings WHERE archive = $1 AND delivery = $2",
    ] {
        sqlx::query(sql).bind(archive).bind(delivery).execute(&mut *connection).await?;
    }
    Ok(())
}

pub async fn is_empty(connection: &mut AnyConnection, archive: i64) -> Result<bool> {
    for sql in [
        "SELECT 1 FROM groupings WHERE archive = $1 ORDER BY archive, identifier LIMIT 1",
        "SELECT 1 FROM register WHERE archive = $1 ORDER BY archive, identifier LIMIT 1",
    ] {
        if sqlx::query(sql).bind(archive).fetch_optional(&mut *connection).await?.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The dossiers and records with any of these identifiers, from whatever source.
pub async fn delivered(
    connection: &mut AnyConnection,
    archive: i64,
    values: &[&Identifier],
) -> Result<Vec<Aggregation>> {
    let select = "SELECT *, CAST(NULL AS TEXT) AS particulars FROM register r WHERE";
    look_up(connection, select, archive, values).await
}

/// The archive and series in force with any of these identifiers, from whatever source, earliest first.
pub async fn in_force(
    connection: &mut AnyConnection,
    archive: i64,
    values: &[&Identifier],
) -> Result<Vec<Aggregation>> {
    look_up(connection, &format!("SELECT * FROM groupings r WHERE {IS_IN_FORCE} AND"), archive, values).await
}

/// The first `limit` archive and series descriptions in force, earliest first.
pub async fn all_in_force(connection: &mut AnyConnection, archive: i64, limit: i64) -> Result<Vec<Aggregation>> {
    let sql = format!(
        "SELECT r.*, d.id AS delivery_id, d.name AS delivery_name
         FROM groupings r LEFT JOIN deliveries d ON d.number = r.delivery
         WHERE r.archive = $1 AND {IS_IN_FORCE} ORDER BY r.number LIMIT $2"
    );
    sqlx::query(AssertSqlSafe(sql))
        .bind(archive)
        .bind(limit)
        .fetch_all(connection)
        .await?
        .iter()
        .map(from_row)
        .collect()
}

/// The title in force, if a description of the archive itself gives one.
pub async fn title(connection: &mut AnyConnection, archive: i64) -> Result<Option<String>> {
    sqlx::query_scalar(
        "SELECT title FROM groupings WHERE archive = $1 AND level = 'archive' AND title IS NOT NULL
         ORDER BY number LIMIT 1",
    )
    .bind(archive)
    .fetch_optional(connection)
    .await
}

/// An identifier without a source matches any source, as in [`ObjectId::matches`].
const IS_IN_FORCE: &str = "NOT EXISTS (
    SELECT 1 FROM groupings earlier
    WHERE earlier.archive = r.archive AND earlier.identifier = r.identifier AND earlier.number < r.number
      AND (earlier.source = r.source OR earlier.source = '' OR r.source = ''))";

async fn look_up(
    connection: &mut AnyConnection,
    select: &str,
    archive: i64,
    values: &[&Identifier],
) -> Result<Vec<Aggregation>> {
    // One index probe per identifier, whatever the planner believes of the table's size.
    let matches = match Dialect::of(connection) {
        Dialect::Postgres => format!(
            "json_array_elements_text(CAST($2 AS JSON)) AS wanted (value)
             CROSS JOIN LATERAL ({select} r.archive = $1 AND r.identifier = wanted.value OFFSET 0)"
        ),
        Dialect::Sqlite => format!("({select} r.archive = $1 AND r.identifier IN (SELECT value FROM json_each($2)))"),
    };
    let sql = format!(
        "SELECT found.*, d.id AS delivery_id, d.name AS delivery_name
         FROM {matches} found LEFT JOIN deliveries d ON d.number = found.delivery"
    );
    let mut found = Vec::new();
    for batch in values.chunks(10_000) {
        let keys = to_json(&batch.iter().map(|value| key(value.as_str())).collect::<Vec<_>>())?;
        // Planned afresh each time: a plan from when the table was small would scan it.
        let query = sqlx::query(AssertSqlSafe(sql.clone())).persistent(false).bind(archive).bind(keys);
        for row in query.fetch_all(&mut *connection).await? {
            found.push((row.try_get::<i64, _>("number").unwrap_or(0), from_row(&row)?));
        }
    }
    found.sort_by_key(|(number, _)| *number);
    Ok(found.into_iter().map(|(_, aggregation)| aggregation).collect())
}

fn from_row(row: &AnyRow) -> Result<Aggregation> {
    Ok(Aggregation {
        identifier: row.try_get::<String, _>("identifier")?.into(),
        source: row.text("source")?.filter(|source| !source.is_empty()).map(Identifier::from),
        level: row.word("level", Level::parse)?,
        title: row.text("title")?,
        parent: row.text("parent")?,
        delivery_id: row.parsed("delivery_id")?,
        delivery_name: row.text("delivery_name")?,
        entry: row.count("entry")?,
        particulars: row.json("particulars")?,
    })
}

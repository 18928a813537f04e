//! What an import asks of the database.

use std::collections::{BTreeSet, HashMap, HashSet};

use sqlx::{AnyConnection, AssertSqlSafe, Row};

use super::row::Holding;
use crate::{
    export::{
        model::{DeliveryId, Identifier, ObjectId, Time},
        report::Status,
    },
    service::database::{Columns, Dialect, Result, integer},
};

/// An aggregation in the register, in force or not.
pub struct Present {
    pub id: ObjectId,
    pub parent: Option<Identifier>,
    /// `None` for a holding.
    pub delivery: Option<(DeliveryId, Status)>,
}

/// The values of the JSON array in `$1`, as `wanted.value`.
fn wanted(connection: &AnyConnection) -> &'static str {
    Dialect::of(connection)
        .pick("json_array_elements_text(CAST($1 AS JSON)) AS wanted (value)", "json_each($1) AS wanted")
}

/// What an archive has under these identifiers, in one group.
pub async fn present(
    connection: &mut AnyConnection,
    archive: i64,
    values: &[&Identifier],
    is_delivered_once: bool,
) -> Result<HashMap<Identifier, Vec<Present>>> {
    let table = if is_delivered_once { "register" } else { "groupings" };
    let matches = "r.archive = $2 AND r.identifier = wanted.value";
    // One index probe per identifier, whatever the planner believes of the table's size.
    let probe = Dialect::of(connection).pick(
        format!("LATERAL (SELECT * FROM {table} r WHERE {matches} OFFSET 0) r"),
        format!("{table} r ON {matches}"),
    );
    let sql = format!(
        "SELECT r.identifier, r.source, r.parent, d.id, d.status
         FROM {} CROSS JOIN {probe} LEFT JOIN deliveries d ON d.number = r.delivery",
        wanted(connection)
    );
    let query = sqlx::query(AssertSqlSafe(sql)).persistent(false).bind(serde_json::json!(values).to_string());
    let mut present: HashMap<_, Vec<_>> = HashMap::new();
    for row in query.bind(archive).fetch_all(connection).await? {
        let value = Identifier::from(row.try_get::<String, _>("identifier")?);
        let source = row.text("source")?.filter(|source| !source.is_empty()).map(Identifier::from);
        present.entry(value.clone()).or_default().push(Present {
            id: ObjectId { value, source },
            parent: row.text("parent")?.map(Identifier::from),
            delivery: row.parsed("id")?.zip(row.text("status")?.as_deref().and_then(Status::parse)),
        });
    }
    Ok(present)
}

/// Leaves out the rows that name a delivery of this installation. Whether those are in the register is
/// that delivery's affair: an old export must not claim what a withdrawal has freed.
pub async fn without_own_deliveries(connection: &mut AnyConnection, mut batch: Vec<Holding>) -> Result<Vec<Holding>> {
    let named: BTreeSet<_> = batch.iter().filter_map(|holding| holding.delivery.as_ref()).collect();
    if !named.is_empty() {
        let sql = format!("SELECT d.id FROM {} JOIN deliveries d ON d.id = wanted.value", wanted(connection));
        let query = sqlx::query_scalar(AssertSqlSafe(sql)).bind(serde_json::json!(named).to_string());
        let own: HashSet<String> = query.fetch_all(connection).await?.into_iter().collect();
        batch.retain(|holding| holding.delivery.as_ref().is_none_or(|id| !own.contains(id)));
    }
    Ok(batch)
}

pub async fn record_import(connection: &mut AnyConnection, archive: i64, actor: &str, added: u64) -> Result<()> {
    let query = sqlx::query("INSERT INTO imports (archive, imported_at, actor, added) VALUES ($1, $2, $3, $4)");
    query.bind(archive).bind(Time::now().millis()).bind(actor).bind(integer(added)).execute(connection).await.map(drop)
}

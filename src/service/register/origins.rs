//! The table `origins`: the deliveries and imports that an archive's objects came from.

use std::collections::{BTreeSet, HashMap};

use sqlx::{AnyConnection, AssertSqlSafe, Row, any::AnyRow};

use crate::{
    export::model::{DeliveryId, Isil, ObjectId, Time},
    service::database::{Columns, Result, bulk::probe_each, columns::to_json},
};

/// How near an origin's objects are to the e-Depot. The numbers are a stored format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Holdings, or a released delivery.
    InEDepot = 0,
    /// The initial export, while it awaits release.
    Initial = 1,
    /// Any other delivery that awaits release.
    Supplement = 2,
}

#[derive(Debug)]
pub struct Origin {
    pub number: i64,
    pub archive: i64,
    pub stage: Stage,
    in_e_depot_at: i64,
    /// Whether it describes the archive itself.
    pub has_archive: bool,
    /// What its top folder is part of. `None` until that has been read for a delivery of format 1.
    pub part_of: Option<Vec<ObjectId>>,
    /// `None` for an import.
    pub delivery: Option<OriginDelivery>,
}

#[derive(Clone, Debug)]
pub struct OriginDelivery {
    pub id: DeliveryId,
    pub name: String,
    pub sender: Option<Isil>,
    /// While it awaits release: whether the e-Depot may have it all the same.
    pub is_sealed: bool,
}

impl Origin {
    /// Of several descriptions of an object, that of the origin with the lowest rank is in force.
    pub fn rank(&self) -> (Stage, i64, i64) {
        (self.stage, self.in_e_depot_at, self.number)
    }
}

const COLUMNS: &str = "origins.*, d.id, d.name, d.sender, d.handover, d.lost_package";
const WITH_DELIVERY: &str = "LEFT JOIN deliveries d ON d.number = origins.delivery";

pub async fn of_delivery(connection: &mut AnyConnection, delivery: i64) -> Result<Option<Origin>> {
    let sql = format!("SELECT {COLUMNS} FROM origins {WITH_DELIVERY} WHERE origins.delivery = $1");
    sqlx::query(AssertSqlSafe(sql)).bind(delivery).fetch_optional(connection).await?.as_ref().map(from_row).transpose()
}

/// An archive's accepted deliveries, by rank.
pub async fn awaiting_release(connection: &mut AnyConnection, archive: i64) -> Result<Vec<Origin>> {
    let sql = format!(
        "SELECT {COLUMNS} FROM origins {WITH_DELIVERY} WHERE archive = $1 AND stage > 0 ORDER BY stage, origins.number"
    );
    sqlx::query(AssertSqlSafe(sql)).bind(archive).fetch_all(connection).await?.iter().map(from_row).collect()
}

pub async fn by_number(connection: &mut AnyConnection, numbers: BTreeSet<i64>) -> Result<HashMap<i64, Origin>> {
    if numbers.is_empty() {
        return Ok(HashMap::new());
    }
    let from = probe_each(connection, "origins", "origins.number = CAST(wanted.value ->> 0 AS BIGINT)");
    let wanted = to_json(&numbers.into_iter().map(|number| [number]).collect::<Vec<_>>())?;
    let query = sqlx::query(AssertSqlSafe(format!("SELECT {COLUMNS} FROM {from} {WITH_DELIVERY}"))).persistent(false);
    let rows = query.bind(wanted).fetch_all(connection).await?;
    rows.iter().map(|row| from_row(row).map(|origin| (origin.number, origin))).collect()
}

/// What an archive's origins add up to. An import counts for as long as one of its rows is left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overview {
    pub has_anything: bool,
    pub e_depot_has_anything: bool,
    /// Whether the e-Depot has the archive itself. Any holdings imply that.
    pub e_depot_has_archive: bool,
    pub has_pending_initial: bool,
    pub has_sealed: bool,
}

pub async fn overview(connection: &mut AnyConnection, archive: i64) -> Result<Overview> {
    let any = |name: &str, condition: &str| {
        format!(
            "(SELECT CAST(1 AS BIGINT) FROM origins WHERE archive = $1 AND {condition} AND (delivery IS NOT NULL
                 OR (SELECT entry FROM objects WHERE origin = origins.number ORDER BY origin, entry LIMIT 1) IS NOT NULL)
              LIMIT 1) AS {name}"
        )
    };
    let is_sealed = "stage > 0 AND EXISTS (
        SELECT 1 FROM deliveries WHERE number = origins.delivery AND (handover IS NOT NULL OR lost_package = 1))";
    let columns = [
        any("anything", "1 = 1"),
        any("in_e_depot", "stage = 0"),
        any("archive_in_e_depot", "stage = 0 AND has_archive = 1"),
        any("pending_initial", "stage = 1"),
        any("sealed", is_sealed),
    ];
    let row = sqlx::query(AssertSqlSafe(format!("SELECT {}", columns.join(", "))))
        .bind(archive)
        .fetch_one(connection)
        .await?;
    Ok(Overview {
        has_anything: row.flag("anything")?,
        e_depot_has_anything: row.flag("in_e_depot")?,
        e_depot_has_archive: row.flag("archive_in_e_depot")?,
        has_pending_initial: row.flag("pending_initial")?,
        has_sealed: row.flag("sealed")?,
    })
}

pub struct NewDelivery<'a> {
    pub delivery: i64,
    pub is_initial: bool,
    pub has_archive: bool,
    pub makes_owner: bool,
    pub part_of: &'a [ObjectId],
}

/// Gives the origin's number.
pub async fn add_delivery(connection: &mut AnyConnection, archive: i64, new: NewDelivery<'_>) -> Result<i64> {
    let stage = if new.is_initial { Stage::Initial } else { Stage::Supplement };
    let query = sqlx::query_scalar(
        "INSERT INTO origins (archive, stage, has_archive, delivery, makes_owner, part_of)
         VALUES ($1, $2, $3, $4, $5, $6) RETURNING number",
    );
    let query = query.bind(archive).bind(stage as i64).bind(i64::from(new.has_archive)).bind(new.delivery);
    query.bind(i64::from(new.makes_owner)).bind(to_json(&new.part_of)?).fetch_one(connection).await
}

pub async fn set_part_of(connection: &mut AnyConnection, origin: i64, part_of: &[ObjectId]) -> Result<()> {
    let query = sqlx::query("UPDATE origins SET part_of = $2 WHERE number = $1");
    query.bind(origin).bind(to_json(&part_of)?).execute(connection).await.map(drop)
}

pub async fn mark_in_e_depot(connection: &mut AnyConnection, origin: i64, makes_owner: bool) -> Result<()> {
    let query = sqlx::query(
        "UPDATE origins SET stage = 0, in_e_depot_at = $2, makes_owner = CASE WHEN $3 = 1 THEN 1 ELSE makes_owner END
         WHERE number = $1",
    );
    query.bind(origin).bind(Time::now().millis()).bind(i64::from(makes_owner)).execute(connection).await.map(drop)
}

pub async fn remove(connection: &mut AnyConnection, origin: i64) -> Result<()> {
    sqlx::query("DELETE FROM origins WHERE number = $1").bind(origin).execute(connection).await.map(drop)
}

fn from_row(row: &AnyRow) -> Result<Origin> {
    let delivery = |id| -> Result<_> {
        let is_sealed = row.text("handover")?.is_some() || row.flag("lost_package")?;
        Ok(OriginDelivery { id, name: row.try_get("name")?, sender: row.parsed("sender")?, is_sealed })
    };
    Ok(Origin {
        number: row.try_get("number")?,
        archive: row.try_get("archive")?,
        stage: match row.try_get::<i64, _>("stage")? {
            0 => Stage::InEDepot,
            1 => Stage::Initial,
            _ => Stage::Supplement,
        },
        in_e_depot_at: row.try_get("in_e_depot_at")?,
        has_archive: row.flag("has_archive")?,
        part_of: row.json("part_of")?,
        delivery: row.parsed("id")?.map(delivery).transpose()?,
    })
}

//! The table `drop_files`.

use sqlx::{AnyConnection, Row, any::AnyRow};

use super::{names::Name, stamp::Stamp};
use crate::{
    export::{model::DeliveryId, report::Status},
    service::database::{Columns, Result},
};

/// A file that is stored as a delivery.
#[derive(Clone)]
pub struct Taken {
    pub name: Name,
    pub stamp: Stamp,
    pub delivery: DeliveryId,
    pub reported: Option<Status>,
}

pub async fn taken(connection: &mut AnyConnection, folder: &str) -> Result<Vec<Taken>> {
    let read = |row: &AnyRow| {
        Ok(Taken {
            name: row.try_get("name")?,
            stamp: row.word("stamp", |json| serde_json::from_str(json).ok())?,
            delivery: row.word("delivery_id", |id| id.parse().ok())?,
            reported: row.text("reported")?.as_deref().and_then(Status::parse),
        })
    };
    let query = sqlx::query("SELECT * FROM drop_files WHERE folder = $1").bind(folder);
    query.fetch_all(connection).await?.iter().map(read).collect()
}

/// Records a file in place of an earlier one of that name, whose report would be replaced anyway.
pub async fn record(connection: &mut AnyConnection, folder: &str, taken: &Taken) -> Result<()> {
    sqlx::query(
        "INSERT INTO drop_files (folder, name, stamp, delivery_id) VALUES ($1, $2, $3, $4)
         ON CONFLICT (folder, name) DO UPDATE
         SET stamp = excluded.stamp, delivery_id = excluded.delivery_id, reported = NULL",
    )
    .bind(folder)
    .bind(&taken.name)
    .bind(serde_json::to_string(&taken.stamp).map_err(|error| sqlx::Error::Encode(error.into()))?)
    .bind(taken.delivery.to_string())
    .execute(connection)
    .await
    .map(drop)
}

pub async fn note_report(connection: &mut AnyConnection, folder: &str, taken: &Taken, status: Status) -> Result<()> {
    let query = sqlx::query("UPDATE drop_files SET reported = $4 WHERE folder = $1 AND name = $2 AND delivery_id = $3");
    let query = query.bind(folder).bind(&taken.name).bind(taken.delivery.to_string()).bind(status.as_str());
    query.execute(connection).await.map(drop)
}

pub async fn forget(connection: &mut AnyConnection, folder: &str, taken: &Taken) -> Result<()> {
    let query = sqlx::query("DELETE FROM drop_files WHERE folder = $1 AND name = $2 AND delivery_id = $3");
    query.bind(folder).bind(&taken.name).bind(taken.delivery.to_string()).execute(connection).await.map(drop)
}

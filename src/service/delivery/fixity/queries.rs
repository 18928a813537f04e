//! Which containers are due to be hashed again, and what came of it.

use sqlx::AnyConnection;

use super::jobs::FIXITY;
use crate::{
    export::model::Time,
    service::{
        database::{Result, columns::to_json},
        delivery::{Damage, row::StoredDamage},
    },
};

/// The most containers that are queued at a time.
const BATCH: i64 = 100;

/// Asks for a check of one stored container or of all, and says how many that is.
pub async fn request(connection: &mut AnyConnection, delivery: Option<i64>) -> Result<u64> {
    let query = sqlx::query(
        "UPDATE deliveries SET fixity_requested_at = $1
         WHERE number = COALESCE($2, number) AND stored_at IS NOT NULL AND purged_at IS NULL",
    );
    Ok(query.bind(Time::now().millis()).bind(delivery).execute(connection).await?.rows_affected())
}

/// The containers that were asked for and are not queued yet.
pub(super) async fn requested(connection: &mut AnyConnection) -> Result<Vec<String>> {
    let query = sqlx::query_scalar(
        "SELECT id FROM deliveries WHERE fixity_requested_at IS NOT NULL AND status <> 'checking'
           AND NOT EXISTS (SELECT 1 FROM jobs WHERE kind = $1 AND subject = deliveries.id)
         ORDER BY fixity_requested_at DESC LIMIT $2",
    );
    query.bind(FIXITY).bind(BATCH).fetch_all(connection).await
}

/// The containers that were last hashed before `moment` and are not queued yet, the longest ago first.
pub(super) async fn overdue(connection: &mut AnyConnection, moment: Time) -> Result<Vec<String>> {
    let query = sqlx::query_scalar(
        "SELECT id FROM deliveries
         WHERE stored_at IS NOT NULL AND purged_at IS NULL AND COALESCE(fixity_checked_at, stored_at) < $3
           AND status <> 'checking' AND NOT EXISTS (SELECT 1 FROM jobs WHERE kind = $1 AND subject = deliveries.id)
         ORDER BY COALESCE(fixity_checked_at, stored_at) LIMIT $2",
    );
    query.bind(FIXITY).bind(BATCH).bind(moment.millis()).fetch_all(connection).await
}

/// Records a check that began at `began`, unless the container was purged or found whole since. A
/// request made after it began stays open.
pub async fn record(connection: &mut AnyConnection, number: i64, began: Time, damage: Option<&Damage>) -> Result<bool> {
    sqlx::query(
        "UPDATE deliveries SET
             fixity_requested_at = CASE WHEN fixity_requested_at > $2 AND purged_at IS NULL THEN fixity_requested_at END
         WHERE number = $1",
    )
    .bind(number)
    .bind(began.millis())
    .execute(&mut *connection)
    .await?;
    let query = sqlx::query(
        "UPDATE deliveries SET fixity_checked_at = $3, damage = $4
         WHERE number = $1 AND purged_at IS NULL AND COALESCE(fixity_checked_at, 0) <= $2",
    )
    .bind(number)
    .bind(began.millis())
    .bind(Time::now().millis())
    .bind(damage.map(|damage| to_json(&StoredDamage::from(damage))).transpose()?);
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

//! Which containers are due to be hashed again, and what came of it.

use sqlx::AnyConnection;

use crate::{
    export::model::Time,
    service::{
        database::{Result, columns::to_json},
        delivery::{Damage, Delivery},
    },
};

/// The most that [`due`] gives at a time.
pub const BATCH: i64 = 100;

/// Asks for a check of one stored container or of all, and says how many that is.
pub async fn request(connection: &mut AnyConnection, delivery: Option<i64>) -> Result<u64> {
    let query = sqlx::query(
        "UPDATE deliveries SET fixity_requested_at = $1
         WHERE number = COALESCE($2, number) AND stored_at IS NOT NULL AND purged_at IS NULL",
    );
    Ok(query.bind(Time::now().millis()).bind(delivery).execute(connection).await?.rows_affected())
}

/// The containers that were asked for, then those last hashed before `overdue`, as far as no other
/// living replica is at them.
pub async fn due(connection: &mut AnyConnection, me: &str, overdue: Option<Time>) -> Result<Vec<Delivery>> {
    let rows = sqlx::query(
        "SELECT * FROM deliveries
         WHERE stored_at IS NOT NULL AND purged_at IS NULL AND status <> 'checking'
           AND (fixity_requested_at IS NOT NULL OR COALESCE(fixity_checked_at, stored_at) < $2)
           AND (fixity_holder IS NULL OR fixity_holder = $1 OR fixity_holder NOT IN (SELECT id FROM replicas))
         ORDER BY COALESCE(fixity_requested_at, 0) DESC, COALESCE(fixity_checked_at, stored_at) LIMIT $3",
    )
    .bind(me)
    .bind(overdue.map_or(i64::MIN, Time::millis))
    .bind(BATCH)
    .fetch_all(connection)
    .await?;
    rows.iter().map(Delivery::from_row).collect()
}

/// Takes a check, unless another replica has taken or done it since `due` was read.
pub async fn claim(connection: &mut AnyConnection, due: &Delivery, me: &str) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE deliveries SET fixity_holder = $2
         WHERE number = $1 AND COALESCE(fixity_checked_at, 0) = $3
           AND (fixity_holder IS NULL OR fixity_holder = $2 OR fixity_holder NOT IN (SELECT id FROM replicas))",
    );
    let checked_at = due.fixity.checked_at.map_or(0, Time::millis);
    Ok(query.bind(due.number).bind(me).bind(checked_at).execute(connection).await?.rows_affected() == 1)
}

/// Records a check that began at `began`, unless the container was purged or found whole since. A
/// request made after it began stays open.
pub async fn record(connection: &mut AnyConnection, number: i64, began: Time, damage: Option<&Damage>) -> Result<bool> {
    sqlx::query(
        "UPDATE deliveries SET fixity_holder = NULL,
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
    .bind(damage.map(to_json).transpose()?);
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

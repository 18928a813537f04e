//! What waits or is wrong at this moment. Each figure is read from an index, or from the few
//! deliveries that have no verdict.

use sqlx::AnyConnection;

use crate::{
    export::model::Time,
    service::database::{Columns, Result},
};

#[derive(Debug)]
pub struct Backlog {
    pub receiving: u64,
    pub checking: u64,
    pub failed: u64,
    pub accepted: u64,
    /// When the oldest delivery without a verdict was stored.
    pub waiting_since: Option<Time>,
    pub failed_releases: u64,
    pub damaged: u64,
    /// The longest ago that a stored container was last hashed.
    pub hashed_at: Option<Time>,
    pub replicas: u64,
}

impl Backlog {
    pub async fn read(connection: &mut AnyConnection) -> Result<Self> {
        let query = sqlx::query(
            "SELECT
               (SELECT COUNT(*) FROM deliveries WHERE status = 'receiving') AS receiving,
               (SELECT COUNT(*) FROM deliveries WHERE status = 'checking') AS checking,
               (SELECT COUNT(*) FROM deliveries WHERE status = 'failed') AS failed,
               (SELECT COUNT(*) FROM deliveries WHERE status = 'accepted') AS accepted,
               (SELECT MIN(stored_at) FROM deliveries WHERE status IN ('checking', 'failed')) AS waiting_since,
               (SELECT COUNT(*) FROM deliveries WHERE status = 'accepted' AND failure IS NOT NULL) AS failed_releases,
               (SELECT COUNT(*) FROM deliveries WHERE damage IS NOT NULL AND purged_at IS NULL) AS damaged,
               (SELECT COALESCE(fixity_checked_at, stored_at) FROM deliveries
                WHERE stored_at IS NOT NULL AND purged_at IS NULL
                ORDER BY COALESCE(fixity_checked_at, stored_at) LIMIT 1) AS hashed_at,
               (SELECT COUNT(*) FROM replicas) AS replicas",
        );
        let row = query.fetch_one(connection).await?;
        let count = |column| row.count(column).map(Option::unwrap_or_default);
        Ok(Self {
            receiving: count("receiving")?,
            checking: count("checking")?,
            failed: count("failed")?,
            accepted: count("accepted")?,
            waiting_since: row.time("waiting_since")?,
            failed_releases: count("failed_releases")?,
            damaged: count("damaged")?,
            hashed_at: row.time("hashed_at")?,
            replicas: count("replicas")?,
        })
    }
}

//! The table `jobs`.

use sqlx::{AnyConnection, AssertSqlSafe, Row, any::AnyRow};

use super::Order;
use crate::{
    export::model::Time,
    service::database::{Columns, Dialect, Result, integer},
};

/// The most jobs that are considered at a time. Those that this replica cannot run are passed over.
const CONSIDERED: i64 = 200;

pub struct NewJob<'a> {
    pub kind: &'a str,
    pub subject: String,
    /// See [`Order`].
    pub lane: Option<String>,
    pub due_at: Time,
}

impl<'a> NewJob<'a> {
    /// Due now, and in no lane.
    pub fn new(kind: &'a str, subject: impl ToString) -> Self {
        Self { kind, subject: subject.to_string(), lane: None, due_at: Time::now() }
    }
}

pub struct JobRow {
    pub number: i64,
    pub kind: String,
    pub subject: String,
    pub failures: u64,
    pub crashes: u64,
}

/// Adds a job. One that is listed already keeps its place in its lane, and starts afresh.
pub async fn enqueue(connection: &mut AnyConnection, job: NewJob<'_>) -> Result<()> {
    let on_conflict = "DO UPDATE SET due_at = excluded.due_at, failures = 0, crashes = 0";
    insert(connection, &job, None, on_conflict).await.map(drop)
}

/// Adds a job. One that is listed already is left as it is.
pub async fn enqueue_once(connection: &mut AnyConnection, job: NewJob<'_>) -> Result<()> {
    insert(connection, &job, None, "DO NOTHING").await.map(drop)
}

/// Adds a job that is held from the start, or takes the listed one if no other replica holds it.
pub(super) async fn insert_held(connection: &mut AnyConnection, job: &NewJob<'_>, me: &str) -> Result<Option<JobRow>> {
    let on_conflict =
        "DO UPDATE SET holder = excluded.holder WHERE jobs.holder IS NULL OR jobs.holder = excluded.holder";
    insert(connection, job, Some(me), on_conflict).await
}

async fn insert(
    connection: &mut AnyConnection,
    job: &NewJob<'_>,
    holder: Option<&str>,
    on_conflict: &str,
) -> Result<Option<JobRow>> {
    let sql = format!(
        "INSERT INTO jobs (kind, subject, lane, due_at, holder) VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (kind, subject) {on_conflict} RETURNING *"
    );
    let query = sqlx::query(AssertSqlSafe(sql)).bind(job.kind).bind(&job.subject).bind(&job.lane);
    let row = query.bind(job.due_at.millis()).bind(holder).fetch_optional(connection).await?;
    row.as_ref().map(from_row).transpose()
}

/// Removes a job. Whoever is at work on it loses the lease.
pub async fn cancel(connection: &mut AnyConnection, kind: &str, subject: impl ToString) -> Result<()> {
    let query = sqlx::query("DELETE FROM jobs WHERE kind = $1 AND subject = $2");
    query.bind(kind).bind(subject.to_string()).execute(connection).await.map(drop)
}

/// Whether a replica is at work on it.
pub async fn is_held(connection: &mut AnyConnection, kind: &str, subject: impl ToString) -> Result<bool> {
    let query = sqlx::query("SELECT 1 FROM jobs WHERE kind = $1 AND subject = $2 AND holder IS NOT NULL");
    Ok(query.bind(kind).bind(subject.to_string()).fetch_optional(connection).await?.is_some())
}

/// Whether a lane has a job of this kind.
pub async fn is_in_lane(connection: &mut AnyConnection, kind: &str, lane: &str) -> Result<bool> {
    let query = sqlx::query("SELECT 1 FROM jobs WHERE lane = $1 AND kind = $2 LIMIT 1");
    Ok(query.bind(lane).bind(kind).fetch_optional(connection).await?.is_some())
}

/// Selects what keeps the job `this` waiting in its lane.
fn ahead(order: Order) -> &'static str {
    match order {
        Order::Any => "SELECT 1 FROM jobs other WHERE other.lane = this.lane AND other.holder IS NOT NULL",
        Order::Strict => "SELECT 1 FROM jobs other WHERE other.lane = this.lane AND other.number < this.number",
    }
}

/// The free jobs of a kind whose turn it is, the longest due first.
pub(super) async fn due(connection: &mut AnyConnection, kind: &str, order: Order) -> Result<Vec<JobRow>> {
    let sql = format!(
        "SELECT * FROM jobs this WHERE kind = $1 AND due_at <= $2 AND holder IS NULL AND NOT EXISTS ({})
         ORDER BY due_at, number LIMIT $3",
        ahead(order)
    );
    let query = sqlx::query(AssertSqlSafe(sql)).bind(kind).bind(Time::now().millis()).bind(CONSIDERED);
    query.fetch_all(connection).await?.iter().map(from_row).collect()
}

/// The first job in this one's lane, unless that is this one.
pub(super) async fn first_ahead(connection: &mut AnyConnection, number: i64) -> Result<Option<JobRow>> {
    let query = sqlx::query(
        "SELECT other.* FROM jobs this JOIN jobs other ON other.lane = this.lane AND other.number < this.number
         WHERE this.number = $1 ORDER BY other.number LIMIT 1",
    );
    query.bind(number).fetch_optional(connection).await?.as_ref().map(from_row).transpose()
}

/// Takes a job if it is still free and due.
pub(super) async fn claim(connection: &mut AnyConnection, number: i64, me: &str) -> Result<Option<JobRow>> {
    let query =
        sqlx::query("UPDATE jobs SET holder = $2 WHERE number = $1 AND holder IS NULL AND due_at <= $3 RETURNING *");
    let row = query.bind(number).bind(me).bind(Time::now().millis()).fetch_optional(connection).await?;
    row.as_ref().map(from_row).transpose()
}

/// Says whether `me` holds the job, and keeps it so until the transaction ends.
pub(super) async fn confirm(connection: &mut AnyConnection, number: i64, me: &str) -> Result<bool> {
    let sql = Dialect::of(connection).pick(
        "SELECT 1 FROM jobs WHERE number = $1 AND holder = $2 FOR UPDATE",
        "SELECT 1 FROM jobs WHERE number = $1 AND holder = $2",
    );
    Ok(sqlx::query(sql).bind(number).bind(me).fetch_optional(connection).await?.is_some())
}

pub(super) async fn finish(connection: &mut AnyConnection, number: i64, me: &str) -> Result<bool> {
    let query = sqlx::query("DELETE FROM jobs WHERE number = $1 AND holder = $2");
    Ok(query.bind(number).bind(me).execute(connection).await?.rows_affected() == 1)
}

/// Frees a job with these counts, until `due_at` or without that for good.
pub(super) async fn put_back(
    connection: &mut AnyConnection,
    number: i64,
    me: &str,
    due_at: Option<Time>,
    (failures, crashes): (u64, u64),
) -> Result<bool> {
    let query = sqlx::query(
        "UPDATE jobs SET holder = NULL, due_at = $3, failures = $4, crashes = $5 WHERE number = $1 AND holder = $2",
    );
    let query = query.bind(number).bind(me).bind(due_at.map(Time::millis));
    Ok(query.bind(integer(failures)).bind(integer(crashes)).execute(connection).await?.rows_affected() == 1)
}

/// Frees one of the jobs that `me` holds, or all, without counting that against them.
pub(super) async fn let_go(connection: &mut AnyConnection, number: Option<i64>, me: &str) -> Result<()> {
    let query = sqlx::query("UPDATE jobs SET holder = NULL WHERE holder = $2 AND number = COALESCE($1, number)");
    query.bind(number).bind(me).execute(connection).await.map(drop)
}

/// The jobs that `me` holds, and whether any job's holder is gone.
pub(super) async fn held(connection: &mut AnyConnection, me: &str) -> Result<(Vec<JobRow>, bool)> {
    let query = sqlx::query(
        "SELECT * FROM jobs WHERE holder IS NOT NULL AND (holder = $1 OR holder NOT IN (SELECT id FROM replicas))",
    );
    let (mut mine, mut has_orphans) = (Vec::new(), false);
    for row in query.bind(me).fetch_all(connection).await? {
        match row.text("holder")? {
            Some(holder) if holder == me => mine.push(from_row(&row)?),
            _ => has_orphans = true,
        }
    }
    Ok((mine, has_orphans))
}

/// Frees the jobs of replicas that are gone, each with one more crash, and says how many. It passes over
/// a job that a hanging replica keeps locked.
pub(super) async fn take_over(connection: &mut AnyConnection, me: &str) -> Result<u64> {
    let sql = format!(
        "UPDATE jobs SET holder = NULL, crashes = crashes + 1 WHERE number IN (
             SELECT number FROM jobs WHERE holder IS NOT NULL AND holder <> $1 AND holder NOT IN (SELECT id FROM replicas) {})",
        Dialect::of(connection).pick("FOR UPDATE SKIP LOCKED", "")
    );
    Ok(sqlx::query(AssertSqlSafe(sql)).bind(me).execute(connection).await?.rows_affected())
}

fn from_row(row: &AnyRow) -> Result<JobRow> {
    Ok(JobRow {
        number: row.try_get("number")?,
        kind: row.try_get("kind")?,
        subject: row.try_get("subject")?,
        failures: row.count("failures")?.unwrap_or(0),
        crashes: row.count("crashes")?.unwrap_or(0),
    })
}

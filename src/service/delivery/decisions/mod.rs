//! Entering the declared totals (§14), and withdrawing a delivery.

pub mod routes;

use anyhow::anyhow;
use serde_json::json;

use super::{Delivery, events, queries};
use crate::{
    export::{
        checker::Declared,
        model::{DeliveryId, Time, untranslated},
        report::Status,
    },
    service::{
        Error, Result, Service,
        access::Caller,
        database::{Transaction, integer},
        register::{self, archives},
        release,
    },
};

const REASON_LIMIT: usize = 2000;
const BEING_RELEASED: &str = "this delivery is being released, and the e-Depot may already have it";

impl Delivery {
    pub fn takes_totals(&self) -> bool {
        matches!(self.status(), Status::Accepted | Status::Rejected)
    }

    pub fn can_be_withdrawn(&self) -> bool {
        self.status() == Status::Accepted && !self.is_in_progress()
    }
}

/// Replaces both totals. The verdict stays: a difference blocks release.
pub async fn enter_totals(service: &Service, caller: &Caller, id: DeliveryId, declared: Declared) -> Result<Delivery> {
    caller.require_staff()?;
    if [declared.files, declared.bytes].into_iter().flatten().any(|total| i64::try_from(total).is_err()) {
        return Err(Error::Invalid(untranslated("a declared total is larger than any export can be")));
    }
    let (mut transaction, delivery) = lock_for_decision(service, id).await?;
    if !delivery.takes_totals() {
        return Err(wrong_status("totals can only be entered for an accepted or rejected delivery", &delivery));
    }
    if release::is_irrevocable(&mut transaction, delivery.number).await? {
        return Err(Error::Conflict(untranslated(BEING_RELEASED)));
    }
    sqlx::query("UPDATE deliveries SET expected_files = $2, expected_bytes = $3 WHERE number = $1")
        .bind(delivery.number)
        .bind(declared.files.map(integer))
        .bind(declared.bytes.map(integer))
        .execute(&mut *transaction)
        .await?;
    let details = json!({"expectedFiles": declared.files, "expectedBytes": declared.bytes});
    record_decision(service, transaction, caller, &delivery, "totals-entered", details).await
}

/// Turns an accepted delivery down, which frees its identifiers.
pub async fn withdraw(service: &Service, caller: &Caller, id: DeliveryId, reason: &str) -> Result<Delivery> {
    caller.require_staff()?;
    let reason = reason.trim();
    if reason.is_empty() || reason.chars().count() > REASON_LIMIT || reason.contains('\0') {
        return Err(Error::Invalid(untranslated(format!("give a reason of 1 to {REASON_LIMIT} characters"))));
    }
    let (mut transaction, delivery) = lock_for_decision(service, id).await?;
    if delivery.status() != Status::Accepted {
        return Err(wrong_status("only an accepted delivery can be withdrawn", &delivery));
    }
    if !delivery.can_be_withdrawn() || release::is_irrevocable(&mut transaction, delivery.number).await? {
        return Err(Error::Conflict(untranslated(BEING_RELEASED)));
    }
    let archive = archive_of(&mut transaction, &delivery).await?;
    register::queries::free(&mut transaction, archive, delivery.number).await?;
    sqlx::query(
        "UPDATE deliveries SET status = 'withdrawn', withdrawn_at = $2, withdrawal_reason = $3,
                               release_requested_at = NULL, failure = NULL, retry_at = NULL
         WHERE number = $1",
    )
    .bind(delivery.number)
    .bind(Time::now().millis())
    .bind(reason)
    .execute(&mut *transaction)
    .await?;
    record_decision(service, transaction, caller, &delivery, "withdrawn", json!({"reason": reason})).await
}

/// Begins a transaction in which nobody else changes this delivery, or its archive's register.
pub async fn lock_for_decision(service: &Service, id: DeliveryId) -> Result<(Transaction, Delivery)> {
    loop {
        let mut transaction = service.database.write().await?;
        let before = queries::get(&mut transaction, id).await?.ok_or(Error::NotFound(untranslated("delivery")))?;
        if let Some(archive) = &before.summary.archive_id {
            archives::queries::lock(&mut transaction, archive).await?;
        }
        let delivery = queries::lock(&mut transaction, id).await?.ok_or(Error::NotFound(untranslated("delivery")))?;
        // A verdict that came in between may have named another archive.
        if delivery.summary.archive_id == before.summary.archive_id {
            return Ok((transaction, delivery));
        }
    }
}

/// Commits a change with its event, and gives the delivery as it then is.
pub async fn record_decision(
    service: &Service,
    mut transaction: Transaction,
    caller: &Caller,
    delivery: &Delivery,
    action: &str,
    details: serde_json::Value,
) -> Result<Delivery> {
    events::append(&mut transaction, delivery.number, &caller.actor, action, details).await?;
    let changed = queries::get(&mut transaction, delivery.id).await?.ok_or(sqlx::Error::RowNotFound)?;
    transaction.commit().await?;
    tracing::info!(delivery = %delivery.id, actor = caller.actor, "{action}");
    service.announce_change();
    Ok(changed)
}

pub fn wrong_status(rule: &str, delivery: &Delivery) -> Error {
    Error::Conflict(untranslated(format!("{rule}, and this one is {}", delivery.status().as_str())))
}

/// The number of an accepted delivery's archive.
pub async fn archive_of(connection: &mut sqlx::AnyConnection, delivery: &Delivery) -> Result<i64> {
    let archive = match &delivery.summary.archive_id {
        Some(id) => archives::queries::get(connection, id).await?,
        None => None,
    };
    Ok(archive.ok_or_else(|| anyhow!("the accepted delivery {} has no archive", delivery.id))?.number)
}

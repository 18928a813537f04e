//! What each archive has, where that came from, and what of it is in the e-Depot.
//! `docs/register.md` has the guarantees.
//!
//! An *origin* is an accepted or released delivery, or an import of holdings. It enters *objects*,
//! each with its identifiers and its parent. Every change needs the archive's lock.

pub mod archives;
mod compare;
mod descriptions;
mod elsewhere;
pub mod holdings;
pub(super) mod jobs;
mod listing;
mod order;
mod origins;
pub mod profiles;
mod queries;
mod waiting;

use std::sync::Arc;

use anyhow::anyhow;
pub use compare::{Comparison, compare};
use descriptions::Particulars;
pub use listing::Aggregation;
use queries::{NewIdentifier, NewObject};
use sqlx::AnyConnection;
pub use waiting::{InEDepot, Wait, in_e_depot, waits};

use crate::{
    export::{
        checker::{
            Outcome,
            repeats::{Class, Key},
        },
        model::Level,
    },
    service::{
        Result,
        database::{Transaction, columns::to_json},
        delivery::{Delivery, Kind},
    },
};

/// Enters the objects of a delivery that is being accepted.
pub async fn enter(
    transaction: &mut Transaction,
    delivery: &Delivery,
    outcome: &Arc<Outcome>,
    comparison: &Comparison,
) -> Result<()> {
    let id = outcome.archive_id.as_ref().filter(|_| comparison.kind.is_some());
    let id = id.ok_or_else(|| anyhow!("an export without archive or sender has no error"))?;
    let archive = archives::queries::get_or_create(transaction, id).await?.number;
    let new = origins::NewDelivery {
        delivery: delivery.number,
        is_initial: comparison.kind == Some(Kind::Initial),
        has_archive: describes_archive(outcome),
        makes_owner: comparison.makes_owner,
        part_of: &outcome.part_of,
    };
    let origin = origins::add_delivery(transaction, archive, new).await?;

    let (mut objects, mut identifiers) = (Vec::new(), Vec::new());
    for (entry, class, object) in outcome.registrable() {
        identifiers.extend(object.identifiers.iter().map(|id| NewIdentifier { key: Key::of(id), class, entry }));
        if let (Some(level), false) = (object.level, class == Class::OtherFile) {
            objects.push(NewObject {
                entry,
                level,
                title: object.title.as_deref(),
                parent: descriptions::parents(outcome, object).first().map(Key::of),
                particulars: level.is_grouping().then(|| to_json(&Particulars::of(outcome, object))).transpose()?,
            });
        }
    }
    Ok(queries::insert(transaction, archive, origin, true, &objects, identifiers).await?)
}

/// Takes out all that a delivery entered, if anything.
pub async fn free(connection: &mut AnyConnection, delivery: &Delivery) -> Result<()> {
    if let Some(origin) = origins::of_delivery(connection, delivery.number).await? {
        queries::remove_origin(connection, origin.archive, origin.number).await?;
        origins::remove(connection, origin.number).await?;
    }
    Ok(())
}

/// Records that the e-Depot has a delivery. An archive that is nobody's becomes its sender's.
pub async fn hand_over(connection: &mut AnyConnection, delivery: &Delivery) -> Result<()> {
    let origin = origin_of(connection, delivery).await?;
    let is_unowned = archives::queries::owners(connection, origin.archive).await?.is_empty();
    Ok(origins::mark_in_e_depot(connection, origin.number, is_unowned).await?)
}

/// For a delivery that is accepted or released.
async fn origin_of(connection: &mut AnyConnection, delivery: &Delivery) -> Result<origins::Origin> {
    let origin = origins::of_delivery(connection, delivery.number).await?;
    Ok(origin.ok_or_else(|| anyhow!("the register has nothing of delivery {}", delivery.id))?)
}

fn describes_archive(outcome: &Outcome) -> bool {
    outcome.entries.iter().any(|entry| entry.level == Some(Level::Archive))
}

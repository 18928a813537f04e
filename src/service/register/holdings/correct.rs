//! Takes holdings out again: a whole import, or one object. Each change is logged with its reason.
//!
//! Verdicts that were given stay as they are.

use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::{queries, quoted};
use crate::{
    export::{
        checker::repeats::Key,
        model::{Identifier, Level, ObjectId, text},
    },
    service::{
        Error, Result,
        database::{Database, Transaction},
        delivery::decisions::require_reason,
        register::{archives, origins, queries as objects},
    },
};

#[derive(Debug, Serialize, ToSchema)]
pub struct Removed {
    /// The objects that left the holdings. What another import lists too stays, and is not counted.
    pub removed: u64,
}

/// One object among the holdings, and why it has to go.
#[derive(Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Removal {
    #[schema(value_type = String)]
    pub identifier: Identifier,
    /// Needed only where holdings from several sources have this identifier. Empty for the one without a source.
    #[schema(value_type = Option<String>)]
    pub source: Option<Identifier>,
    /// Needed only where holdings on several levels have it.
    pub level: Option<Level>,
    #[schema(min_length = 1, max_length = 2000)]
    pub reason: String,
}

pub async fn undo_import(
    database: &Database,
    actor: &str,
    id: &Identifier,
    import: i64,
    reason: &str,
) -> Result<Removed> {
    let reason = require_reason(reason)?;
    let (mut transaction, archive) = lock(database, id).await?;
    let known = queries::import(&mut transaction, archive, import).await?;
    if known.ok_or_else(|| Error::NotFound(text!("import", "import")))?.undone_at.is_some() {
        return Err(Error::Conflict(text!(
            "deze import is al ongedaan gemaakt",
            "this import has been undone already"
        )));
    }
    let removed = objects::only_in_import(&mut transaction, archive, import).await?;
    objects::remove_origin(&mut transaction, archive, import).await?;
    queries::mark_undone(&mut transaction, import).await?;
    let details = json!({"importId": import, "removed": removed, "reason": reason});
    queries::append_event(&mut transaction, archive, actor, "import-undone", details).await?;
    transaction.commit().await?;
    tracing::info!(actor, archive = ?id.as_str(), import, removed, ?reason, "an import is undone");
    Ok(Removed { removed })
}

/// Removes it from every import that lists it.
pub async fn remove(database: &Database, actor: &str, id: &Identifier, removal: Removal) -> Result<Removed> {
    let reason = require_reason(&removal.reason)?;
    let (mut transaction, archive) = lock(database, id).await?;
    let wanted = ObjectId { value: removal.identifier.clone(), source: removal.source.clone() };
    let wanted = Key::of(&wanted);
    let mut rows = objects::with_value(&mut transaction, archive, &wanted.value).await?;
    let origins = origins::by_number(&mut transaction, rows.iter().map(|row| row.details.origin).collect()).await?;
    rows.retain(|row| {
        origins[&row.details.origin].delivery.is_none() && (removal.source.is_none() || row.key == wanted)
    });
    let found = objects::objects(&mut transaction, rows.iter().map(|row| row.details).collect(), false).await?;
    rows.retain(|row| removal.level.is_none_or(|level| found[&row.details].level == level));

    let identifier = quoted(removal.identifier.as_str());
    let first = rows
        .first()
        .ok_or_else(|| Error::NotFound(text!("{identifier} in het bestaande archief", "holding {identifier}")))?;
    if rows.iter().any(|row| (&row.key, row.class) != (&first.key, first.class)) {
        return Err(Error::Conflict(text!(
            "meer dan één object heeft het kenmerk {identifier}: geef ook de bron of het niveau",
            "several holdings have the identifier {identifier}: give the source or the level too"
        )));
    }
    for row in &rows {
        objects::remove_holding(&mut transaction, archive, row).await?;
    }
    let source = Some(&first.key.source).filter(|source| !source.is_empty());
    let details = json!({"identifier": first.key.value, "source": source, "level": found[&first.details].level, "reason": reason});
    queries::append_event(&mut transaction, archive, actor, "holding-removed", details).await?;
    transaction.commit().await?;
    tracing::info!(actor, archive = ?id.as_str(), identifier = ?first.key.value, ?reason, "a holding is removed");
    Ok(Removed { removed: 1 })
}

async fn lock(database: &Database, id: &Identifier) -> Result<(Transaction, i64)> {
    let mut transaction = database.write().await?;
    archives::queries::lock(&mut transaction, id).await?;
    let archive = archives::queries::get(&mut transaction, id).await?;
    Ok((transaction, archive.ok_or_else(archives::not_found)?.number))
}

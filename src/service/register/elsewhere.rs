//! Notices an export that belongs to another archive than its name gives, where only the register can tell.

use sqlx::{AnyConnection, AssertSqlSafe, Row};

use crate::{
    export::{
        checker::{Outcome, repeats::Key},
        model::{Identifier, Level, key},
        rules::{Finding, Severity, container::CONTAINER_NAME_ARCHIVE, supplement::ALREADY_DELIVERED},
    },
    service::{
        database::{Result, bulk::probe_each, columns::to_json},
        delivery::{self, Delivery},
    },
};

/// An MDTO archive may have several identifiers, and the first is its number. With those in another
/// order it would open a second register, and all its dossiers could come again.
pub async fn same_archive(
    connection: &mut AnyConnection,
    id: &Identifier,
    outcome: &Outcome,
) -> Result<Option<Finding>> {
    let Some(archive) = outcome.entries.iter().find(|entry| entry.level == Some(Level::Archive)) else {
        return Ok(None);
    };
    let keys: Vec<_> = archive.identifiers.iter().filter(|id| id.source.is_some()).map(Key::of).collect();
    if keys.is_empty() {
        return Ok(None);
    }
    let matches = "identifiers.class = 0 AND identifiers.identifier = wanted.value ->> 0 AND identifiers.source = wanted.value ->> 1";
    // Archives may share a further identifier. It counts if it is the number of either.
    let sql = format!(
        "SELECT identifiers.identifier FROM {} JOIN archives a ON a.number = identifiers.archive
         WHERE a.id <> $2 AND identifiers.identifier IN (a.id, $2)
           AND (SELECT level FROM objects b WHERE b.origin = identifiers.origin AND b.entry = identifiers.entry) = 'archive'
         LIMIT 1",
        probe_each(connection, "identifiers", matches)
    );
    let wanted = to_json(&keys.iter().map(|key| [&key.value, &key.source]).collect::<Vec<_>>())?;
    let query = sqlx::query(AssertSqlSafe(sql)).persistent(false).bind(wanted).bind(key(id.as_str()).into_owned());
    let Some(row) = query.fetch_optional(connection).await? else { return Ok(None) };
    let finding = CONTAINER_NAME_ARCHIVE.finding("alias").at(archive.sidecar_path()).with("named", id.as_str());
    Ok(Some(finding.with("identifier", row.try_get::<String, _>("identifier")?)))
}

/// An export that begins below its archive has only its name to say which that is. Sent again under a
/// mistyped name, it would be new.
pub async fn same_bytes(
    connection: &mut AnyConnection,
    delivery: &Delivery,
    id: &Identifier,
) -> Result<Option<Finding>> {
    let sha256 = delivery.summary.container_sha256.as_deref().unwrap_or_default();
    let all = delivery::queries::with_same_bytes(connection, delivery, sha256).await?;
    let earlier = all.iter().find(|earlier| earlier.has_verdict() && earlier.summary.archive_id.as_ref() != Some(id));
    Ok(earlier.map(|earlier| {
        let finding = ALREADY_DELIVERED.finding("other-archive").severity(Severity::Warning);
        finding.with("name", earlier.name()).with("delivery", earlier.id.to_string())
    }))
}

//! Holds a list against the register, and enters what is new.

use std::collections::HashMap;

use serde::Serialize;
use sqlx::AnyConnection;
use utoipa::ToSchema;

use super::{
    list::List,
    queries::{self, Present},
    quoted,
    row::Holding,
};
use crate::{
    export::{
        checker::supplement::Particulars,
        model::{Identifier, Level, ObjectId, untranslated},
        report::Status,
    },
    service::{
        Error, Result,
        database::Database,
        quarantine::disk::blocking,
        register::{self, archives, queries::Claim},
    },
};

const BATCH: usize = 5000;

/// What an import did or, in a dry run, would do.
#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Imported {
    pub dry_run: bool,
    /// Whether the archive was unknown.
    pub archive_created: bool,
    /// Below the header, without empty rows. It is the sum of the next three.
    pub rows: u64,
    pub added: u64,
    /// Rows that the register has, that repeat another row, or that name a delivery made here.
    pub known: u64,
    /// Rows on the level Bestand, which the register does not keep.
    pub files_skipped: u64,
    /// What the file was read as.
    #[schema(example = "windows-1252")]
    pub encoding: &'static str,
    pub ignored_columns: Vec<String>,
}

pub async fn import(database: &Database, actor: &str, id: &Identifier, list: List, dry_run: bool) -> Result<Imported> {
    let (rows, files_skipped, encoding) = (list.rows, list.files, list.encoding);
    let ignored_columns = list.ignored_columns.clone();
    let (archive_created, added) = if dry_run {
        let mut connection = database.read().await?;
        let archive = archives::queries::get(&mut connection, id).await?.map(|archive| archive.number);
        (archive.is_none(), Import::new(id, archive, None).run(&mut connection, list).await?)
    } else {
        let mut transaction = database.write().await?;
        archives::queries::lock(&mut transaction, id).await?;
        let is_new = archives::queries::get(&mut transaction, id).await?.is_none();
        let archive = archives::queries::get_or_create(&mut transaction, id).await?.number;
        let to_compare = (!register::queries::is_empty(&mut transaction, archive).await?).then_some(archive);
        let added = Import::new(id, to_compare, Some(archive)).run(&mut transaction, list).await?;
        if added > 0 {
            queries::record_import(&mut transaction, archive, actor, added).await?;
        }
        transaction.commit().await?;
        tracing::info!(actor, archive = ?id.as_str(), rows, added, "holdings imported");
        (is_new, added)
    };
    let known = rows - files_skipped - added;
    Ok(Imported { dry_run, archive_created, rows, added, known, files_skipped, encoding, ignored_columns })
}

struct Import<'a> {
    id: &'a Identifier,
    /// The archive, if its register may have anything.
    to_compare: Option<i64>,
    /// The archive, unless this is a dry run.
    to_enter: Option<i64>,
    previous: Option<Holding>,
}

impl<'a> Import<'a> {
    fn new(id: &'a Identifier, to_compare: Option<i64>, to_enter: Option<i64>) -> Self {
        Self { id, to_compare, to_enter, previous: None }
    }

    /// Says how many holdings are new.
    async fn run(mut self, connection: &mut AnyConnection, list: List) -> Result<u64> {
        self.check_parents(connection, list.parents_elsewhere).await?;
        let (mut sorted, mut added) = (list.holdings, 0);
        loop {
            let batch;
            (sorted, batch) = blocking(move || sorted.take(BATCH).map(|batch| (sorted, batch))).await?;
            if batch.is_empty() {
                return Ok(added);
            }
            let batch = self.without_repeats(queries::without_own_deliveries(connection, batch).await?)?;
            for group in batch.chunk_by(|a, b| a.is_delivered_once == b.is_delivered_once) {
                let new = self.new_among(connection, group).await?;
                added += new.len() as u64;
                if let Some(archive) = self.to_enter {
                    enter(connection, archive, &new).await?;
                }
            }
        }
    }

    /// A series under a parent that does not exist would make every supplement to it `series-moved`.
    async fn check_parents(&self, connection: &mut AnyConnection, parents: Vec<(u64, Identifier)>) -> Result<()> {
        let values: Vec<_> = parents.iter().map(|(_, parent)| parent).collect();
        let present = self.present(connection, &values, false).await?;
        match parents.iter().find(|(_, parent)| parent != self.id && !present.contains_key(parent)) {
            Some((row, parent)) => Err(Error::Invalid(untranslated(format!(
                "nothing was imported: row {row} puts a series under {}, which is not the identifier of the archive \
                 or of a series",
                quoted(parent.as_str())
            )))),
            None => Ok(()),
        }
    }

    /// Rows that say the same are one holding. Rows that differ hint at identifiers that lost a part.
    fn without_repeats(&mut self, batch: Vec<Holding>) -> Result<Vec<Holding>> {
        let mut kept: Vec<Holding> = Vec::with_capacity(batch.len());
        for holding in batch {
            let is_same_object = |other: &&Holding| {
                other.is_delivered_once == holding.is_delivered_once && other.id.matches(&holding.id)
            };
            match kept.last().or(self.previous.as_ref()).filter(is_same_object) {
                None => kept.push(holding),
                Some(first) if first.description() == holding.description() => {}
                Some(first) => {
                    return Err(Error::Invalid(untranslated(format!(
                        "nothing was imported: row {} gives {} another level, name or parent than row {}",
                        holding.row,
                        quoted(holding.id.value.as_str()),
                        first.row
                    ))));
                }
            }
        }
        self.previous = kept.last().cloned().or(self.previous.take());
        Ok(kept)
    }

    async fn new_among<'h>(&self, connection: &mut AnyConnection, group: &'h [Holding]) -> Result<Vec<&'h Holding>> {
        let mut values: Vec<_> = group.iter().map(|holding| &holding.id.value).collect();
        values.dedup();
        let present = self.present(connection, &values, group.iter().all(|holding| holding.is_delivered_once)).await?;
        let mut new = Vec::new();
        for holding in group {
            let same =
                present.get(&holding.id.value).into_iter().flatten().filter(|there| there.id.matches(&holding.id));
            let mut is_new = true;
            for there in same {
                if let Some(conflict) = conflict(holding, there) {
                    let (row, identifier) = (holding.row, quoted(holding.id.value.as_str()));
                    return Err(Error::Conflict(untranslated(format!(
                        "nothing was imported: row {row} has {identifier}, {conflict}"
                    ))));
                }
                // A series that only awaits release is new as a holding: the manifest has to mark it.
                is_new &= matches!(there.delivery, Some((_, Status::Accepted)));
            }
            new.extend(is_new.then_some(holding));
        }
        Ok(new)
    }

    async fn present(
        &self,
        connection: &mut AnyConnection,
        values: &[&Identifier],
        is_delivered_once: bool,
    ) -> Result<HashMap<Identifier, Vec<Present>>> {
        match self.to_compare {
            Some(archive) => Ok(queries::present(connection, archive, values, is_delivered_once).await?),
            None => Ok(HashMap::new()),
        }
    }
}

fn conflict(holding: &Holding, there: &Present) -> Option<String> {
    match (&there.delivery, &there.parent, &holding.parent) {
        (Some((id, Status::Accepted)), ..) if holding.is_delivered_once => Some(format!(
            "which is also in the delivery {id} that awaits release: withdraw that delivery, or remove the row"
        )),
        (_, Some(theirs), Some(ours)) if holding.level == Level::Series && theirs != ours => {
            Some(format!("a series that the register has under {}", quoted(theirs.as_str())))
        }
        _ => None,
    }
}

/// `holdings` are all of one group.
async fn enter(connection: &mut AnyConnection, archive: i64, holdings: &[&Holding]) -> Result<()> {
    let claims = holdings.iter().map(|holding| Claim {
        id: &holding.id,
        level: holding.level,
        title: holding.title.as_deref(),
        parent: holding.parent.as_ref(),
        entry: None,
    });
    if holdings.iter().all(|holding| holding.is_delivered_once) {
        let claims: Vec<_> = claims.collect();
        return Ok(register::queries::claim(connection, archive, None, &claims).await?);
    }
    let described = claims.map(|claim| {
        let parents = claim.parent.map(|value| ObjectId { value: value.clone(), source: None }).into_iter().collect();
        (claim, Particulars { parents, ..Particulars::default() })
    });
    let described: Vec<_> = described.collect();
    Ok(register::queries::add_groupings(connection, archive, None, &described).await?)
}

//! Holds a list against the register, and enters it.
//!
//! A row that an earlier import has is entered again, so that undoing one import leaves the other whole.

use std::collections::HashSet;

use serde::Serialize;
use serde_json::json;
use sqlx::AnyConnection;
use utoipa::ToSchema;

use super::{list::List, nothing_imported, queries, quoted, row::Holding};
use crate::{
    export::{
        checker::repeats::{Class, Key},
        model::{Identifier, Level, ObjectId, Text, text},
    },
    service::{
        Error, Result,
        database::Database,
        quarantine::disk::blocking,
        register::{
            self, archives,
            origins::{self, Stage},
            queries::{self as objects, Found, NewIdentifier, NewObject},
        },
    },
};

const BATCH: usize = 5000;

/// What an import did or, in a dry run, would do.
#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Imported {
    pub dry_run: bool,
    /// By this it can be undone. Null in a dry run, and if no row had to be entered.
    pub import_id: Option<i64>,
    /// Whether the archive was unknown.
    pub archive_created: bool,
    /// Below the header, without empty rows. It is the sum of the next three.
    pub rows: u64,
    pub added: u64,
    /// Rows that the register has, that repeat another row, or that name a delivery made here.
    pub known: u64,
    /// Rows on the level Bestand, but for MDTO files directly under the archive or a series.
    pub files_skipped: u64,
    /// What the file was read as.
    #[schema(example = "windows-1252")]
    pub encoding: &'static str,
    pub ignored_columns: Vec<String>,
}

pub async fn import(database: &Database, actor: &str, id: &Identifier, list: List, dry_run: bool) -> Result<Imported> {
    let (rows, files, encoding) = (list.rows, list.files, list.encoding);
    let ignored_columns = list.ignored_columns.clone();
    let mut import =
        Import { id, to_compare: None, to_enter: None, previous: None, added: 0, entered: 0, files_skipped: files };
    let (archive_created, import_id) = if dry_run {
        let mut connection = database.read().await?;
        import.to_compare = archives::queries::get(&mut connection, id).await?.map(|archive| archive.number);
        import.run(&mut connection, list).await?;
        (import.to_compare.is_none(), None)
    } else {
        let mut transaction = database.write().await?;
        let is_new = archives::queries::lock(&mut transaction, id).await?.is_none();
        let archive = archives::queries::get_or_create(&mut transaction, id).await?.number;
        if register::jobs::is_incomplete(&mut transaction, id).await? {
            return Err(Error::Conflict(nothing_imported(text!(
                "het register van dit archief wordt na een upgrade nog bijgewerkt: start de dienst, en probeer het zo opnieuw",
                "after an upgrade, this archive's register is still being completed: start the service, and try again shortly"
            ))));
        }
        import.to_compare = origins::overview(&mut transaction, archive).await?.has_anything.then_some(archive);
        let origin = queries::begin_import(&mut transaction, archive, actor).await?;
        import.to_enter = Some((archive, origin));
        import.run(&mut transaction, list).await?;
        if import.entered > 0 {
            queries::end_import(&mut transaction, origin, import.added).await?;
            let details = json!({"importId": origin, "added": import.added});
            queries::append_event(&mut transaction, archive, actor, "imported", details).await?;
        } else {
            origins::remove(&mut transaction, origin).await?;
        }
        transaction.commit().await?;
        tracing::info!(actor, archive = ?id.as_str(), rows, added = import.added, "holdings imported");
        (is_new, (import.entered > 0).then_some(origin))
    };
    let Import { added, files_skipped, .. } = import;
    let known = rows - files_skipped - added;
    Ok(Imported { dry_run, import_id, archive_created, rows, added, known, files_skipped, encoding, ignored_columns })
}

struct Import<'a> {
    id: &'a Identifier,
    /// The archive, if its register may have anything.
    to_compare: Option<i64>,
    /// The archive and the import's origin, unless this is a dry run.
    to_enter: Option<(i64, i64)>,
    /// The last row of the batch before.
    previous: Option<Holding>,
    added: u64,
    entered: u32,
    files_skipped: u64,
}

impl Import<'_> {
    async fn run(&mut self, connection: &mut AnyConnection, list: List) -> Result<()> {
        // A series under a parent that does not exist would make every supplement to it `series-moved`.
        let unknown = self.not_groupings(connection, list.parents_elsewhere.iter().map(|(_, parent)| parent)).await?;
        if let Some((row, parent)) = list.parents_elsewhere.iter().find(|(_, parent)| unknown.contains(parent)) {
            let parent = quoted(parent.as_str());
            return Err(Error::Invalid(nothing_imported(text!(
                "rij {row} zet een serie onder {parent}, en dat is niet het kenmerk van het archief of van een serie",
                "row {row} puts a series under {parent}, which is not the identifier of the archive or of a series"
            ))));
        }
        let mut sorted = list.holdings;
        loop {
            let batch;
            (sorted, batch) = blocking(move || sorted.take(BATCH).map(|batch| (sorted, batch))).await?;
            if batch.is_empty() {
                return Ok(());
            }
            let batch = self.without_other_files(connection, batch, &list.groupings).await?;
            let batch = self.without_repeats(queries::without_own_deliveries(connection, batch).await?)?;
            let to_enter = self.compare(connection, &batch).await?;
            self.enter(connection, &to_enter).await?;
        }
    }

    /// Those of `values` that are neither the archive nor a series in its register.
    async fn not_groupings(
        &self,
        connection: &mut AnyConnection,
        values: impl Iterator<Item = &Identifier>,
    ) -> Result<HashSet<Identifier>> {
        let values = values.filter(|&value| value != self.id);
        let ids: Vec<_> = values.map(|value| ObjectId { value: value.clone(), source: None }).collect();
        let found = self.find(connection, ids.iter(), Class::Grouping).await?;
        let is_known = |id: &ObjectId| found.as_ref().is_some_and(|found| found.known.matching(id).next().is_some());
        Ok(ids.into_iter().filter(|id| !is_known(id)).map(|id| id.value).collect())
    }

    /// Keeps only the files that stand directly under the archive or a series. `listed` are those in the file.
    async fn without_other_files(
        &mut self,
        connection: &mut AnyConnection,
        mut batch: Vec<Holding>,
        listed: &HashSet<Identifier>,
    ) -> Result<Vec<Holding>> {
        let parents =
            batch.iter().filter(|holding| holding.level == Level::File).filter_map(|file| file.parent.as_ref());
        let parents: Vec<_> = parents.filter(|&parent| !listed.contains(parent)).collect();
        let others = self.not_groupings(connection, parents.into_iter()).await?;
        let before = batch.len();
        batch.retain(|holding| {
            holding.level != Level::File || holding.parent.as_ref().is_some_and(|it| !others.contains(it))
        });
        self.files_skipped += (before - batch.len()) as u64;
        Ok(batch)
    }

    /// Rows that say the same are one holding. Rows that differ hint at identifiers that lost a part,
    /// except among files, which may share one.
    fn without_repeats(&mut self, batch: Vec<Holding>) -> Result<Vec<Holding>> {
        let mut kept: Vec<Holding> = Vec::with_capacity(batch.len());
        for holding in batch {
            // A dossier without a source guards more than the same one with a source, so both are kept.
            let is_same_object = |other: &&Holding| {
                other.class == holding.class
                    && (other.id == holding.id || holding.level.is_grouping() && other.id.matches(&holding.id))
            };
            match kept.last().or(self.previous.as_ref()).filter(is_same_object) {
                None => kept.push(holding),
                Some(first) if first.description() == holding.description() || holding.level == Level::File => {}
                Some(first) => {
                    let (row, identifier, first) = (holding.row, quoted(holding.id.value.as_str()), first.row);
                    return Err(Error::Invalid(nothing_imported(text!(
                        "rij {row} geeft {identifier} een ander niveau, een andere naam of een andere ouder dan rij {first}",
                        "row {row} gives {identifier} another level, name or parent than row {first}"
                    ))));
                }
            }
        }
        self.previous = kept.last().cloned().or(self.previous.take());
        Ok(kept)
    }

    /// Counts the rows that are new, and gives those that no released delivery has.
    async fn compare<'h>(&mut self, connection: &mut AnyConnection, batch: &'h [Holding]) -> Result<Vec<&'h Holding>> {
        let has_files = batch.iter().any(|holding| holding.level == Level::File);
        let last = if has_files { Class::OtherFile } else { Class::LooseFile };
        let Some(found) = self.find(connection, batch.iter().map(|holding| &holding.id), last).await? else {
            self.added += batch.len() as u64;
            return Ok(batch.iter().collect());
        };
        let series = found.known.all().iter().filter(|earlier| earlier.class == Class::Grouping);
        let series = objects::objects(connection, series.map(|earlier| earlier.details).collect(), false).await?;
        let mut to_enter = Vec::new();
        for holding in batch {
            let same = || found.known.matching(&holding.id).filter(|earlier| earlier.class == holding.class);
            let parents = same().filter_map(|earlier| series.get(&earlier.details)?.parent.as_ref());
            if let Some(conflict) = awaiting_release(self.id, holding, &found).or_else(|| moved(holding, parents)) {
                let (row, identifier) = (holding.row, quoted(holding.id.value.as_str()));
                let conflict =
                    text!("rij {row} heeft {identifier}", "row {row} has {identifier}").join(", ", &conflict);
                return Err(Error::Conflict(nothing_imported(conflict)));
            }
            // A series that only awaits release is new as a holding: the manifest has to mark it.
            let is_repeat = found.known.repeated(self.id, holding.class, std::slice::from_ref(&holding.id)).is_some();
            let released = found.known.matching(&holding.id).filter(|earlier| {
                let origin = found.origin(earlier);
                let is_same =
                    earlier.class == holding.class || is_repeat && earlier.is_repeated_by(holding.class, &holding.id);
                is_same && origin.stage == Stage::InEDepot && origin.delivery.is_some()
            });
            let released: Vec<_> = released.collect();
            self.added +=
                u64::from(released.is_empty() && same().all(|earlier| found.origin(earlier).delivery.is_some()));
            // A released object stays for good. A dossier's row still guards more if only that lacks a source.
            let guards_more = holding.id.source.is_none() && !holding.level.is_grouping();
            let is_covered = released.iter().any(|earlier| !guards_more || earlier.key.source.is_empty());
            to_enter.extend((!is_covered).then_some(holding));
        }
        Ok(to_enter)
    }

    async fn find(
        &self,
        connection: &mut AnyConnection,
        ids: impl Iterator<Item = &ObjectId>,
        last: Class,
    ) -> Result<Option<Found>> {
        let Some(archive) = self.to_compare else { return Ok(None) };
        Ok(Some(objects::find(connection, archive, ids.map(Key::of).collect(), last).await?))
    }

    async fn enter(&mut self, connection: &mut AnyConnection, holdings: &[&Holding]) -> Result<()> {
        let Some((archive, origin)) = self.to_enter else { return Ok(()) };
        let (mut new, mut identifiers) = (Vec::new(), Vec::new());
        for (entry, holding) in (self.entered..).zip(holdings) {
            let parent = holding.parent.as_ref().map(|parent| Key { value: parent.as_str().into(), source: "".into() });
            new.push(NewObject {
                entry,
                level: holding.level,
                title: holding.title.as_deref(),
                parent,
                particulars: None,
            });
            identifiers.push(NewIdentifier { key: Key::of(&holding.id), class: holding.class, entry });
        }
        self.entered += new.len() as u32;
        Ok(objects::insert(connection, archive, origin, false, &new, identifiers).await?)
    }
}

/// An accepted delivery would hand the e-Depot this holding a second time.
fn awaiting_release(archive: &Identifier, holding: &Holding, found: &Found) -> Option<Text<String>> {
    let ids = std::slice::from_ref(&holding.id);
    found.known.repeated(archive, holding.class, ids)?;
    let repeats =
        found.known.matching(&holding.id).filter(|earlier| earlier.is_repeated_by(holding.class, &holding.id));
    let origin = repeats.map(|earlier| found.origin(earlier)).find(|origin| origin.stage != Stage::InEDepot)?;
    let id = origin.delivery.as_ref()?.id;
    Some(text!(
        "dat ook in de levering {id} zit, die op vrijgave wacht: trek die levering in, of verwijder de rij",
        "which is also in the delivery {id} that awaits release: withdraw that delivery, or remove the row"
    ))
}

fn moved<'a>(holding: &Holding, mut known_parents: impl Iterator<Item = &'a ObjectId>) -> Option<Text<String>> {
    let ours = holding.parent.as_ref().filter(|_| holding.level == Level::Series)?;
    let theirs = quoted(known_parents.find(|theirs| theirs.value != *ours)?.value.as_str());
    Some(text!("een serie die in het register onder {theirs} staat", "a series that the register has under {theirs}"))
}

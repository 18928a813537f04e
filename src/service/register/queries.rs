//! The tables `objects` and `identifiers`.

use std::{
    borrow::Cow,
    collections::{BTreeSet, HashMap, HashSet},
};

use futures_util::TryStreamExt;
use sqlx::{AnyConnection, AssertSqlSafe, Row, any::AnyRow};

use super::{
    descriptions::Particulars,
    origins::{self, Origin},
};
use crate::{
    export::{
        checker::repeats::{Class, Earlier, Key, Known},
        model::{Identifier, Level, ObjectId},
    },
    service::database::{
        Cell, Columns, Result,
        bulk::{self, probe_each},
        columns::to_json,
    },
};

/// Items that one query looks up.
const BATCH: usize = 10_000;
const TITLE_LIMIT: usize = 2000;

pub struct NewObject<'a> {
    pub entry: u32,
    pub level: Level,
    pub title: Option<&'a str>,
    pub parent: Option<Key<'a>>,
    /// JSON.
    pub particulars: Option<String>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct NewIdentifier<'a> {
    pub key: Key<'a>,
    pub class: Class,
    pub entry: u32,
}

/// Of a delivery, the database refuses a dossier or record that another delivery has.
pub async fn insert(
    connection: &mut AnyConnection,
    archive: i64,
    origin: i64,
    is_delivery: bool,
    objects: &[NewObject<'_>],
    mut identifiers: Vec<NewIdentifier<'_>>,
) -> Result<()> {
    fn text(text: Option<&str>) -> Cell<'_> {
        Cell::Text(text.map(Cow::from))
    }
    let number = |number: i64| Cell::Integer(Some(number));
    let columns = ["origin", "entry", "level", "title", "parent", "parent_source", "particulars"];
    bulk::insert(connection, "objects", columns, objects, |object| {
        let parent = object.parent.as_ref();
        Ok([
            number(origin),
            number(object.entry.into()),
            text(Some(object.level.as_str())),
            text(object.title.map(|title| &title[..title.floor_char_boundary(TITLE_LIMIT)])),
            text(parent.map(|parent| &*parent.value)),
            text(parent.map(|parent| &*parent.source).filter(|source| !source.is_empty())),
            text(object.particulars.as_deref()),
        ])
    })
    .await?;

    // In the order of the index. An object may give one identifier twice, and many files may share one.
    identifiers.sort_unstable();
    identifiers
        .dedup_by(|a, b| (&a.key, a.class) == (&b.key, b.class) && (a.entry == b.entry || a.class == Class::OtherFile));
    let columns = ["archive", "identifier", "source", "claim", "class", "origin", "entry"];
    bulk::insert(connection, "identifiers", columns, &identifiers, |NewIdentifier { key, class, entry }| {
        let entry = i64::from(*entry);
        let claim = if is_delivery && *class == Class::Content { 0 } else { (origin << 32) + entry };
        let [value, source] = [&key.value, &key.source].map(|part| text(Some(part)));
        Ok([number(archive), value, source, number(claim), number(*class as i64), number(origin), number(entry)])
    })
    .await
}

pub async fn remove_origin(connection: &mut AnyConnection, archive: i64, origin: i64) -> Result<()> {
    let query = sqlx::query("DELETE FROM identifiers WHERE archive = $1 AND origin = $2");
    query.bind(archive).bind(origin).execute(&mut *connection).await?;
    sqlx::query("DELETE FROM objects WHERE origin = $1").bind(origin).execute(connection).await.map(drop)
}

/// How many of an import's rows no other import lists.
pub async fn only_in_import(connection: &mut AnyConnection, archive: i64, origin: i64) -> Result<u64> {
    let elsewhere = |source: &str| {
        format!(
            "(SELECT other.entry FROM identifiers other
              WHERE other.archive = $1 AND other.identifier = own.identifier AND {source} AND other.class = own.class
                AND other.origin <> $2 AND (SELECT delivery FROM origins WHERE number = other.origin) IS NULL LIMIT 1)"
        )
    };
    let sql = format!(
        "SELECT COUNT(*) FROM identifiers own WHERE archive = $1 AND origin = $2
           AND CASE WHEN source = '' THEN {} ELSE COALESCE({}, {}) END IS NULL",
        elsewhere("1 = 1"),
        elsewhere("other.source = own.source"),
        elsewhere("other.source = ''")
    );
    let query = sqlx::query_scalar(AssertSqlSafe(sql)).persistent(false).bind(archive).bind(origin);
    query.fetch_one(connection).await.map(i64::unsigned_abs)
}

/// For an object of an import, which has one identifier.
pub async fn remove_holding(connection: &mut AnyConnection, archive: i64, holding: &Earlier<Place>) -> Result<()> {
    let Place { origin, entry } = holding.details;
    let query = sqlx::query(
        "DELETE FROM identifiers WHERE archive = $1 AND identifier = $2 AND source = $3 AND origin = $4 AND entry = $5",
    );
    let query = query.bind(archive).bind(&*holding.key.value).bind(&*holding.key.source);
    query.bind(origin).bind(entry).execute(&mut *connection).await?;
    let query = sqlx::query("DELETE FROM objects WHERE origin = $1 AND entry = $2");
    query.bind(origin).bind(entry).execute(connection).await.map(drop)
}

/// What an object is known by within the register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub origin: i64,
    pub entry: i64,
}

impl Place {
    fn of(row: &AnyRow) -> Result<Self> {
        Ok(Self { origin: row.try_get("origin")?, entry: row.try_get("entry")? })
    }
}

/// What a register has under some identifiers.
pub struct Found {
    pub known: Known<Place>,
    origins: HashMap<i64, Origin>,
}

impl Found {
    pub fn origin(&self, earlier: &Earlier<Place>) -> &Origin {
        self.origin_at(earlier.details)
    }

    pub fn origin_at(&self, place: Place) -> &Origin {
        &self.origins[&place.origin]
    }

    /// The place of the description that is in force among these.
    pub fn in_force<'a>(&self, matches: impl Iterator<Item = &'a Earlier<Place>>) -> Option<Place> {
        matches.map(|earlier| earlier.details).min_by_key(|&place| (self.origin_at(place).rank(), place.entry))
    }
}

/// Finds what matches any of `wanted`, up to the class `last`.
///
/// An identifier without a source matches any number of objects. Of those, one is kept per class and
/// origin, so that the result stays in step with the question.
pub async fn find(
    connection: &mut AnyConnection,
    archive: i64,
    mut wanted: Vec<Key<'_>>,
    last: Class,
) -> Result<Found> {
    wanted.sort_unstable();
    wanted.dedup();
    let (bare, sourced): (Vec<_>, Vec<_>) = wanted.iter().partition(|key| key.source.is_empty());
    let bare: Vec<_> = bare.iter().map(|key| [&*key.value, ""]).collect();
    let mut exact: Vec<_> = sourced.iter().flat_map(|key| [[&*key.value, ""], [&*key.value, &*key.source]]).collect();
    exact.sort_unstable();
    exact.dedup();

    let by_value =
        "identifiers.archive = $2 AND identifiers.identifier = wanted.value ->> 0 AND identifiers.class <= $3";
    let by_source = format!("{by_value} AND identifiers.source = wanted.value ->> 1");
    let (mut all, mut seen) = (Vec::new(), HashSet::new());
    for (keys, condition, is_exact) in [(&exact, &*by_source, true), (&bare, by_value, false)] {
        let from = probe_each(connection, "identifiers", condition);
        for batch in keys.chunks(BATCH) {
            let query =
                sqlx::query(AssertSqlSafe(format!("SELECT identifier, source, class, origin, entry FROM {from}")));
            let mut rows =
                query.persistent(false).bind(to_json(&batch)?).bind(archive).bind(last as i64).fetch(&mut *connection);
            while let Some(row) = rows.try_next().await? {
                let earlier = earlier_from(&row)?;
                let Earlier { key, class, details } = &earlier;
                if is_exact || key.source.is_empty() || seen.insert((key.value.clone(), *class, details.origin)) {
                    all.push(earlier);
                }
            }
        }
    }
    let origins = origins::by_number(connection, all.iter().map(|earlier| earlier.details.origin).collect()).await?;
    // Without the archive's lock, a delivery may have been withdrawn between the two queries.
    all.retain(|earlier| origins.contains_key(&earlier.details.origin));
    all.sort_by_key(|earlier| origins[&earlier.details.origin].rank());
    Ok(Found { known: Known::new(all), origins })
}

/// All that has this value, from whatever source.
pub async fn with_value(connection: &mut AnyConnection, archive: i64, value: &str) -> Result<Vec<Earlier<Place>>> {
    let query = sqlx::query("SELECT * FROM identifiers WHERE archive = $1 AND identifier = $2");
    query.bind(archive).bind(value).fetch_all(connection).await?.iter().map(earlier_from).collect()
}

/// The identifiers of the archives and series in an archive's accepted deliveries.
pub async fn groupings_awaiting_release(
    connection: &mut AnyConnection,
    archive: i64,
    origin: Option<i64>,
) -> Result<Vec<(Place, ObjectId)>> {
    let query = sqlx::query(
        "SELECT identifier, source, origin, entry FROM identifiers WHERE class = 0 AND origin IN (
             SELECT number FROM origins WHERE archive = $1 AND stage > 0 AND number = COALESCE($2, number))
         ORDER BY origin, entry",
    );
    let rows = query.persistent(false).bind(archive).bind(origin).fetch_all(connection).await?;
    let read = |row: &AnyRow| Ok((Place::of(row)?, object_id(row.try_get("identifier")?, row.text("source")?)));
    rows.iter().map(read).collect()
}

pub struct Object {
    pub level: Level,
    pub parent: Option<ObjectId>,
    pub particulars: Particulars,
}

/// Without `with_particulars`, those are left empty.
pub async fn objects(
    connection: &mut AnyConnection,
    places: BTreeSet<Place>,
    with_particulars: bool,
) -> Result<HashMap<Place, Object>> {
    let condition =
        "objects.origin = CAST(wanted.value ->> 0 AS BIGINT) AND objects.entry = CAST(wanted.value ->> 1 AS BIGINT)";
    let sql = format!(
        "SELECT origin, entry, level, objects.parent, parent_source, {} AS particulars FROM {}",
        if with_particulars { "particulars" } else { "CAST(NULL AS TEXT)" },
        probe_each(connection, "objects", condition)
    );
    let mut objects = HashMap::new();
    for batch in places.iter().map(|place| [place.origin, place.entry]).collect::<Vec<_>>().chunks(BATCH) {
        let query = sqlx::query(AssertSqlSafe(sql.clone())).persistent(false).bind(to_json(&batch)?);
        for row in query.fetch_all(&mut *connection).await? {
            let source = row.text("parent_source")?;
            let object = Object {
                level: row.word("level", Level::parse)?,
                parent: row.text("parent")?.map(|value| object_id(value, source)),
                particulars: row.json("particulars")?.unwrap_or_default(),
            };
            objects.insert(Place::of(&row)?, object);
        }
    }
    Ok(objects)
}

pub async fn set_parent(connection: &mut AnyConnection, place: Place, parent: &Key<'_>) -> Result<()> {
    let query =
        sqlx::query("UPDATE objects SET parent = $3, parent_source = NULLIF($4, '') WHERE origin = $1 AND entry = $2");
    query
        .bind(place.origin)
        .bind(place.entry)
        .bind(&*parent.value)
        .bind(&*parent.source)
        .execute(connection)
        .await
        .map(drop)
}

/// The tables store a missing source as null or as the empty text.
pub(super) fn object_id(value: String, source: Option<String>) -> ObjectId {
    ObjectId { value: value.into(), source: source.filter(|source| !source.is_empty()).map(Identifier::from) }
}

fn earlier_from(row: &AnyRow) -> Result<Earlier<Place>> {
    let key = Key {
        value: row.try_get::<String, _>("identifier")?.into(),
        source: row.try_get::<String, _>("source")?.into(),
    };
    let class = match row.try_get::<i64, _>("class")? {
        0 => Class::Grouping,
        1 => Class::Content,
        2 => Class::LooseFile,
        _ => Class::OtherFile,
    };
    Ok(Earlier { key, class, details: Place::of(row)? })
}

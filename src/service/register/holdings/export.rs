//! The register of an archive, in the form that an import reads.

use futures_util::{Stream, stream};
use sqlx::{Row, any::AnyRow};

use super::{cells, columns::NAMES};
use crate::{
    export::{
        model::Level,
        report::csv::{BOM, writer},
    },
    service::{
        Result,
        database::{Columns, Database},
    },
};

/// The archive and series in force, earliest first. An identifier without a source matches any source.
const GROUPINGS: &str = "SELECT r.number, r.identifier, r.source, r.level, r.title, r.parent, d.id
    FROM groupings r LEFT JOIN deliveries d ON d.number = r.delivery
    WHERE r.archive = $1 AND r.number > $2 AND NOT EXISTS (
        SELECT 1 FROM groupings earlier
        WHERE earlier.archive = r.archive AND earlier.identifier = r.identifier AND earlier.number < r.number
          AND (earlier.source = r.source OR earlier.source = '' OR r.source = ''))
    ORDER BY r.number LIMIT 5000";

const DOSSIERS: &str = "SELECT r.identifier, r.source, r.level, r.title, r.parent,
        (SELECT id FROM deliveries WHERE number = r.delivery) AS id
    FROM register r WHERE (r.archive, r.identifier, r.source) > ($1, $2, $3) AND r.archive <= $1
    ORDER BY r.archive, r.identifier, r.source LIMIT 5000";

/// What comes next.
enum Place {
    Header,
    GroupingsAfter(i64),
    DossiersAfter(String, String),
}

/// Holds a connection only while it reads a chunk, so a slow reader keeps nobody waiting.
pub fn export(database: Database, archive: i64) -> impl Stream<Item = Result<Vec<u8>>> {
    stream::try_unfold(Place::Header, move |place| next_chunk(database.clone(), archive, place))
}

async fn next_chunk(database: Database, archive: i64, place: Place) -> Result<Option<(Vec<u8>, Place)>> {
    let query = match &place {
        Place::Header => {
            let header = NAMES.map(|names| names[0]).join(";");
            return Ok(Some(([BOM, header.as_bytes(), b"\r\n"].concat(), Place::GroupingsAfter(0))));
        }
        Place::GroupingsAfter(number) => sqlx::query(GROUPINGS).bind(archive).bind(number),
        Place::DossiersAfter(identifier, source) => sqlx::query(DOSSIERS).bind(archive).bind(identifier).bind(source),
    };
    let rows = query.fetch_all(&mut *database.read().await?).await?;
    let next = match (place, rows.last()) {
        (Place::DossiersAfter(..), None) => return Ok(None),
        (Place::DossiersAfter(..), Some(last)) => {
            Place::DossiersAfter(last.try_get("identifier")?, last.try_get("source")?)
        }
        (_, Some(last)) => Place::GroupingsAfter(last.try_get("number")?),
        (_, None) => Place::DossiersAfter(String::new(), String::new()),
    };
    Ok(Some((tokio::task::spawn_blocking(move || lines(&rows)).await??, next)))
}

fn lines(rows: &[AnyRow]) -> Result<Vec<u8>> {
    let mut table = writer(Vec::new(), b';');
    for row in rows {
        let cell = |column| row.text(column).map(|text| cells::write(&text.unwrap_or_default()).into_owned());
        let (level, delivery) =
            (row.word("level", Level::parse)?.label().nl.into(), row.text("id")?.unwrap_or_default());
        let record = [cell("identifier")?, level, cell("title")?, cell("parent")?, cell("source")?, delivery];
        table.write_record(record).map_err(anyhow::Error::from)?;
    }
    Ok(table.into_inner().map_err(|error| error.into_error())?)
}

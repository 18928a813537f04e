//! The register of an archive, in the form that an import reads.

use futures_util::{Stream, stream};

use super::{cells, columns::NAMES};
use crate::{
    export::{
        model::Identifier,
        report::csv::{BOM, writer},
    },
    service::{
        Result,
        database::Database,
        register::{Aggregation, listing},
    },
};

const CHUNK: usize = 5000;

/// What comes next.
enum Place {
    Header,
    Groupings,
    /// A value and its source.
    ContentsAfter(String, String),
}

/// Holds a connection only while it reads a chunk, so a slow reader keeps nobody waiting.
pub fn export(database: Database, archive: i64) -> impl Stream<Item = Result<Vec<u8>>> {
    stream::try_unfold(Place::Header, move |place| next_chunk(database.clone(), archive, place))
}

async fn next_chunk(database: Database, archive: i64, place: Place) -> Result<Option<(Vec<u8>, Place)>> {
    let (rows, next) = match place {
        Place::Header => {
            let header = NAMES.map(|names| names[0]).join(";");
            return Ok(Some(([BOM, header.as_bytes(), b"\r\n"].concat(), Place::Groupings)));
        }
        Place::Groupings => {
            let rows = listing::groupings(&mut *database.read().await?, archive, i64::MAX).await?;
            (rows, Place::ContentsAfter(String::new(), String::new()))
        }
        Place::ContentsAfter(value, source) => {
            let rows = listing::contents(&mut *database.read().await?, archive, (&value, &source), CHUNK).await?;
            let Some(last) = rows.last() else { return Ok(None) };
            let next = Place::ContentsAfter(
                last.identifier.to_string(),
                last.source.as_ref().map(ToString::to_string).unwrap_or_default(),
            );
            (rows, next)
        }
    };
    Ok(Some((tokio::task::spawn_blocking(move || lines(&rows)).await??, next)))
}

fn lines(rows: &[Aggregation]) -> Result<Vec<u8>> {
    let mut table = writer(Vec::new(), b';');
    // Format 1 let in blank identifiers. They guard nothing, and an import would refuse them.
    for row in rows.iter().filter(|row| !row.identifier.as_str().is_empty()) {
        let cell = |text: Option<&str>| cells::write(text.unwrap_or_default()).into_owned();
        let record = [
            cell(Some(row.identifier.as_str())),
            row.level.label().nl.into(),
            cell(row.title.as_deref()),
            cell(row.parent.as_deref()),
            cell(row.source.as_ref().map(Identifier::as_str)),
            row.delivery_id.map(|id| id.to_string()).unwrap_or_default(),
        ];
        table.write_record(record).map_err(anyhow::Error::from)?;
    }
    Ok(table.into_inner().map_err(|error| error.into_error())?)
}

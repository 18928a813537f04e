//! Many rows in few statements.

use std::{borrow::Cow, fmt::Write};

use sqlx::{AnyConnection, AssertSqlSafe};

use super::{Dialect, Result};

pub enum Cell<'a> {
    Integer(Option<i64>),
    Text(Option<Cow<'a, str>>),
}

/// A `FROM` clause with the rows of `table` that meet `condition`, for each item `wanted.value` of
/// the JSON array in `$1`. It makes one index probe per item, whatever the planner believes of the
/// table's size. Do not let the statement persist: a plan from when the table was small would scan it.
pub fn probe_each(connection: &AnyConnection, table: &str, condition: &str) -> String {
    Dialect::of(connection).pick(
        format!(
            "json_array_elements(CAST($1 AS JSON)) AS wanted
             CROSS JOIN LATERAL (SELECT * FROM {table} WHERE {condition} OFFSET 0) {table}"
        ),
        format!("json_each($1) AS wanted CROSS JOIN {table} ON {condition}"),
    )
}

/// Few enough for SQLite's limit on parameters.
const SQLITE_BATCH: usize = 500;

/// Inserts a row per item, whose cells are in the order of `columns`.
pub async fn insert<'a, T, const N: usize>(
    connection: &mut AnyConnection,
    table: &'static str,
    columns: [&'static str; N],
    items: &'a [T],
    cells: impl Fn(&'a T) -> Result<[Cell<'a>; N]>,
) -> Result<()> {
    let dialect = Dialect::of(connection);
    let into = format!("INSERT INTO {table} ({})", columns.join(", "));
    for batch in items.chunks(dialect.pick(10_000, SQLITE_BATCH)) {
        let batch = batch.iter().map(&cells).collect::<Result<Vec<_>>>()?;
        let query = match dialect {
            Dialect::Postgres => by_column(&into, &batch),
            Dialect::Sqlite => by_row(&into, batch),
        };
        query.execute(&mut *connection).await?;
    }
    Ok(())
}

type Query = sqlx::query::Query<'static, sqlx::Any, sqlx::any::AnyArguments>;

/// One array per column. The driver has no array type, so each is sent in its text form.
fn by_column<const N: usize>(into: &str, batch: &[[Cell; N]]) -> Query {
    let array = |(cell, number): (&Cell, usize)| match cell {
        Cell::Integer(_) => format!("CAST(${number} AS BIGINT[])"),
        Cell::Text(_) => format!("CAST(${number} AS TEXT[])"),
    };
    let arrays: Vec<_> = batch[0].iter().zip(1..).map(array).collect();
    let query = sqlx::query(AssertSqlSafe(format!("{into} SELECT * FROM unnest({})", arrays.join(", "))));
    (0..N).fold(query, |query, column| query.bind(postgres_array(batch.iter().map(|row| &row[column]))))
}

fn by_row<const N: usize>(into: &str, batch: Vec<[Cell; N]>) -> Query {
    let row = format!("({})", ["?"; N].join(","));
    let query = sqlx::query(AssertSqlSafe(format!("{into} VALUES {}", vec![row; batch.len()].join(","))));
    // Only full batches recur.
    let query = query.persistent(batch.len() == SQLITE_BATCH);
    batch.into_iter().flatten().fold(query, |query, cell| match cell {
        Cell::Integer(number) => query.bind(number),
        Cell::Text(text) => query.bind(text.map(Cow::into_owned)),
    })
}

fn postgres_array<'a>(cells: impl Iterator<Item = &'a Cell<'a>>) -> String {
    let mut array = String::from("{");
    for (index, cell) in cells.enumerate() {
        if index > 0 {
            array.push(',');
        }
        match cell {
            Cell::Integer(None) | Cell::Text(None) => array.push_str("NULL"),
            Cell::Integer(Some(number)) => _ = write!(array, "{number}"),
            Cell::Text(Some(text)) if text.contains(['"', '\\']) => {
                array.extend(["\"", &text.replace('\\', "\\\\").replace('"', "\\\""), "\""]);
            }
            Cell::Text(Some(text)) => array.extend(["\"", text, "\""]),
        }
    }
    array + "}"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_leave_its_place_in_an_array() {
        let cells = [Some("NULL"), None, Some(r#"a","b\"#), Some("{}")].map(|text| Cell::Text(text.map(Into::into)));
        assert_eq!(postgres_array(cells.iter()), r#"{"NULL",NULL,"a\",\"b\\","{}"}"#);
    }
}

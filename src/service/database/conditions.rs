use sqlx::{Any, AnyConnection, Arguments, AssertSqlSafe, Encode, Type, any::AnyArguments, any::AnyRow};

use super::Result;

/// A `WHERE` clause made of the filters that were given. Values only ever travel as parameters.
#[derive(Default)]
pub struct Conditions {
    clauses: Vec<String>,
    arguments: AnyArguments,
}

impl Conditions {
    /// Adds `clause` if there is a value, which every `?` in it stands for.
    pub fn and<'a>(mut self, clause: &'static str, value: Option<impl Encode<'a, Any> + Type<Any>>) -> Result<Self> {
        if let Some(value) = value {
            self.arguments.add(value).map_err(sqlx::Error::Encode)?;
            self.clauses.push(format!("({})", clause.replace('?', &format!("${}", self.arguments.len()))));
        }
        Ok(self)
    }

    /// Runs `select WHERE … rest LIMIT rows`.
    pub async fn fetch(
        self,
        connection: &mut AnyConnection,
        select: &'static str,
        rest: &'static str,
        rows: i64,
    ) -> Result<Vec<AnyRow>> {
        let clauses = if self.clauses.is_empty() { "1 = 1".into() } else { self.clauses.join(" AND ") };
        let sql = format!("{select} WHERE {clauses} {rest} LIMIT ${}", self.arguments.len() + 1);
        sqlx::query_with(AssertSqlSafe(sql), self.arguments).bind(rows).fetch_all(connection).await
    }
}

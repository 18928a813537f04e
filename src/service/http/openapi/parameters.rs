//! The query parameters that mean the same on every route.

use utoipa::openapi::{
    KnownFormat, ObjectBuilder, RefOr, Required, Schema, SchemaFormat, Type,
    path::{Operation, ParameterIn},
    schema::AnyOfBuilder,
};

const ISIL: &str = "^[A-Za-z0-9]{1,4}-[A-Za-z0-9:/-]{1,11}$";

pub fn complete(operation: &mut Operation) {
    for parameter in operation.parameters.iter_mut().flatten() {
        let RefOr::T(parameter) = parameter else { continue };
        if parameter.parameter_in != ParameterIn::Query {
            continue;
        }
        if let Some(schema) = schema_of(&parameter.name) {
            parameter.schema = Some(RefOr::T(schema));
        }
        if parameter.required == Required::False {
            // An empty one counts as left out. utoipa has no field for this, but writes extensions as they are.
            parameter.extensions.get_or_insert_default().insert("allowEmptyValue".into(), true.into());
        }
    }
}

fn schema_of(name: &str) -> Option<Schema> {
    let text = || ObjectBuilder::new().schema_type(Type::String);
    let time = |format| text().format(Some(SchemaFormat::KnownFormat(format)));
    match name {
        "sender" => Some(text().pattern(Some(ISIL)).build().into()),
        "from" | "to" => {
            Some(AnyOfBuilder::new().item(time(KnownFormat::Date)).item(time(KnownFormat::DateTime)).build().into())
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::model::Isil;

    #[test]
    fn the_pattern_takes_exactly_the_isil_codes() {
        let (pattern, mut random) = (regex::Regex::new(ISIL).unwrap(), fastrand::Rng::with_seed(1));
        let letters: Vec<_> = "NLa0NLa0--:/_ é".chars().collect();
        let mut valid = 0;
        for _ in 0..5000 {
            let code: String = (0..random.usize(..19)).map(|_| letters[random.usize(..letters.len())]).collect();
            assert_eq!(pattern.is_match(&code), code.parse::<Isil>().is_ok(), "{code}");
            valid += usize::from(pattern.is_match(&code));
        }
        assert!(valid > 50, "{valid}");
    }
}

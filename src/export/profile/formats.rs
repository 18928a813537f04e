//! A profile's own lists of formats, which take the place of the Nationaal Archief's.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::{mistake::Mistake, names::Name};
use crate::export::{
    format::{Policy, puid},
    model::text,
};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FormatLists {
    preferred: Option<Vec<Name>>,
    acceptable: Option<Vec<Name>>,
}

impl FormatLists {
    /// `None` if it gives neither list.
    pub fn read(&self) -> Result<Option<Policy>, Mistake> {
        let [preferred, acceptable] = [&self.preferred, &self.acceptable].map(|list| list.iter().flatten());
        let preferred: BTreeSet<_> = preferred.map(read_puid).collect::<Result<_, _>>()?;
        let only_acceptable = |name: &Name| match read_puid(name)? {
            puid if preferred.contains(&puid) => Err(Mistake::new(
                name.span(),
                text!(
                    "{puid} staat ook onder `preferred`; houd het in één lijst",
                    "{puid} is under `preferred` too; keep it in one list"
                ),
            )),
            puid => Ok(puid),
        };
        let acceptable = acceptable.map(only_acceptable).collect::<Result<_, _>>()?;
        Ok((self.preferred.is_some() || self.acceptable.is_some()).then_some(Policy { preferred, acceptable }))
    }
}

fn read_puid(name: &Name) -> Result<String, Mistake> {
    let written = name.get_ref().trim();
    puid::find(written).filter(|puid| puid.eq_ignore_ascii_case(written)).map(Into::into).ok_or_else(|| {
        let message = text!(
            "dit is geen PUID; schrijf die als \"fmt/354\" of \"x-fmt/111\", zoals qz identify ze geeft",
            "this is no PUID; write one like \"fmt/354\" or \"x-fmt/111\", as qz identify gives them"
        );
        Mistake::new(name.span(), message)
    })
}

//! The formats that a source of signatures knows, with their extensions and priorities.

use std::sync::Arc;

use foldhash::HashMap;

/// A format's place in its catalogue.
pub type FormatId = usize;

#[derive(Debug, PartialEq, Eq)]
pub struct Format {
    /// Its identifier in PRONOM, such as `fmt/354`.
    pub puid: String,
    pub name: String,
    pub version: Option<String>,
    pub mime: Option<String>,
    /// In lower case, without the dot.
    pub extensions: Vec<String>,
}

impl Format {
    pub fn has_extension(&self, extension: &str) -> bool {
        self.extensions.iter().any(|own| own == extension)
    }

    pub(super) fn is_web_page(&self) -> bool {
        matches!(self.mime.as_deref(), Some("text/html" | "application/xhtml+xml"))
    }

    pub(super) fn is_xml(&self) -> bool {
        self.mime.as_deref().is_some_and(|mime| mime.ends_with("/xml") || mime.ends_with("+xml"))
    }

    /// Whether its media type says that its files are text.
    pub(super) fn is_text(&self) -> bool {
        let is_text = |mime: &str| {
            mime.starts_with("text/") || mime.ends_with("json") || matches!(mime, "message/rfc822" | "application/sql")
        };
        self.is_xml() || self.mime.as_deref().is_some_and(is_text)
    }
}

pub struct Catalogue {
    formats: Vec<Arc<Format>>,
    by_puid: HashMap<String, FormatId>,
    by_extension: HashMap<String, Vec<FormatId>>,
    superiors: Vec<Vec<FormatId>>,
}

impl Catalogue {
    /// In each of `priorities` the first format has priority over the second.
    pub fn new(formats: Vec<Format>, priorities: &[(FormatId, FormatId)]) -> Self {
        let by_puid = formats.iter().enumerate().map(|(id, format)| (format.puid.clone(), id)).collect();
        let mut by_extension = HashMap::<_, Vec<_>>::default();
        for (id, format) in formats.iter().enumerate() {
            format.extensions.iter().for_each(|extension| by_extension.entry(extension.clone()).or_default().push(id));
        }
        let superiors = superiors(formats.len(), priorities);
        Self { formats: formats.into_iter().map(Arc::new).collect(), by_puid, by_extension, superiors }
    }

    pub fn count(&self) -> usize {
        self.formats.len()
    }

    pub fn get(&self, id: FormatId) -> &Arc<Format> {
        &self.formats[id]
    }

    pub fn with_puid(&self, puid: &str) -> Option<FormatId> {
        self.by_puid.get(puid).copied()
    }

    pub fn with_extension(&self, extension: &str) -> &[FormatId] {
        self.by_extension.get(extension).map_or(&[], Vec::as_slice)
    }

    /// The formats that have priority over this one, directly or through others.
    pub fn superiors(&self, id: FormatId) -> &[FormatId] {
        &self.superiors[id]
    }
}

/// Formats in a circle of priorities have none over each other, so going from superior to superior ends.
fn superiors(count: usize, priorities: &[(FormatId, FormatId)]) -> Vec<Vec<FormatId>> {
    let mut direct = vec![Vec::new(); count];
    priorities.iter().for_each(|&(superior, inferior)| direct[inferior].push(superior));
    let mut last_reached_from = vec![None; count];
    let reached = Vec::from_iter((0..count).map(|id| {
        let (mut reached, mut next) = (Vec::new(), direct[id].clone());
        while let Some(superior) = next.pop() {
            if last_reached_from[superior].replace(id) != Some(id) {
                reached.push(superior);
                next.extend(&direct[superior]);
            }
        }
        reached.sort_unstable();
        reached
    }));
    let above = |id: FormatId| {
        reached[id].iter().copied().filter(|&other| reached[other].binary_search(&id).is_err()).collect()
    };
    (0..count).map(above).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn priority_passes_on_but_not_round_a_circle() {
        assert_eq!(superiors(3, &[(1, 0), (2, 1)]), [vec![1, 2], vec![2], vec![]]);
        assert_eq!(superiors(3, &[(1, 0), (0, 1), (2, 1), (2, 2)]), [vec![2], vec![2], vec![]]);
    }
}

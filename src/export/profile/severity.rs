//! Which severities a profile may lower.

use crate::export::rules::{Finding, Rule};

/// With any of these lowered, an accepted export is still whole, every file in it verified and
/// every dossier registered. A rule that is not listed can only be raised: `sidecar-missing` or
/// `system-file` would let in a file without a checksum, `sidecar-schema` or `level-order` a dossier
/// that the register never sees, and `sidecar-encoding` one under a guessed identifier.
pub const LOWERABLE: [&str; 25] = [
    "name-character",
    "name-reserved",
    "name-too-long",
    "name-encoding",
    "name-portability",
    "sidecar-bom",
    "value-too-long",
    "value-blank",
    "value-empty",
    "value-not-listed",
    "period-reversed",
    "term-inconsistent",
    "retention-unneeded",
    "restriction-undescribed",
    "dossier-missing",
    "dossier-open",
    "file-id-duplicate",
    "relation-parent",
    "relation-missing",
    "file-size",
    "file-name",
    "file-encrypted",
    "file-damaged",
    "folder-renamed",
    "series-unneeded",
];

pub fn may_lower(rule: &Rule) -> bool {
    LOWERABLE.contains(&rule.id)
}

/// A fault in an identifier keeps its severity, whatever its rule: the register depends on it.
pub fn concerns_identity(finding: &Finding) -> bool {
    finding.rule.id.starts_with("value-")
        && matches!(
            finding.element.as_deref(),
            Some("identificatiekenmerk" | "identificatieKenmerk" | "identificatieBron")
        )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rules_that_guard_the_register_cannot_be_lowered() {
        for id in ["id-blank", "id-duplicate", "container-name-archive"] {
            let source = format!("name = 'agreed'\nseverity.{id} = 'warning'");
            let error = crate::export::profile::Profile::parse(source.as_bytes()).unwrap_err();
            assert!(error.to_string().contains("cannot be lowered"), "{id}: {error}");
        }
    }

    #[test]
    fn every_rule_that_may_be_lowered_exists() {
        for id in LOWERABLE {
            assert!(crate::export::rules::find(id).is_some(), "{id}");
        }
    }
}

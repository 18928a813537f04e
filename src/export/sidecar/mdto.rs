//! What the elements of MDTO mean, and the rules of MDTO that its XML schema cannot express.

use super::{
    Relation, RelationKind,
    checksum::Stated,
    draft::{self, Draft},
    findings::Findings,
    tree::{MAIN, Node, OBJECT},
};
use crate::export::{
    format::puid,
    model::{Level, ObjectId},
    rules::{
        Value,
        structure::ID_BLANK,
        values::{RESTRICTION_UNDESCRIBED, RETENTION_UNNEEDED, TERM_INCONSISTENT, VALUE_EMPTY, VALUE_NOT_LISTED},
    },
    schema::{
        self,
        time::{self, Duration},
    },
};

/// The closed list of `waardering`, as code and label.
const APPRAISALS: [(&str, &str); 3] =
    [("B", "Blijvend te bewaren"), ("V", "Tijdelijk te bewaren"), ("N", "Nader te bepalen")];

pub fn visit(node: Node, draft: &mut Draft, findings: &mut Findings) {
    if !node.is_filled() && node.is_sound() && node.is_text() {
        check_empty(node, findings);
    }
    match (node.depth(), node.name()) {
        (OBJECT, name) => {
            let level = if name == "bestand" { Level::File } else { Level::Other };
            draft.level = draft.level.take().or_else(|| Some(draft.located(node.at(), level)));
            check_appraisal(node, findings);
        }
        (MAIN, "identificatie") => {
            check_blank_identifier(node, findings);
            if let Some(id) = object_id(node) {
                draft.add_identifier(node.child("identificatieKenmerk").unwrap_or(node), id, findings);
            }
        }
        (MAIN, "naam") if node.parent().name() == "bestand" => {
            draft.file_name = node.value().map(|name| draft.located(node.at(), draft::bounded(name)));
        }
        (MAIN, "aggregatieniveau") => {
            if let Some(label) = node.child("begripLabel") {
                let level = draft::aggregation_level(label.text()).unwrap_or(Level::Other);
                draft.level = Some(draft.located(label.at(), level));
            }
        }
        (MAIN, "dekkingInTijd") => {
            let end = node.child("dekkingInTijdEinddatum");
            draft.check_period(node.child("dekkingInTijdBegindatum"), end, findings);
            draft.note_end(end);
        }
        (MAIN, "event") => draft.note_event(label(node, "eventType").unwrap_or_default(), node.child("eventTijd")),
        (MAIN, "isOnderdeelVan") => draft.add_relation(node, relation(node, RelationKind::PartOf)),
        (MAIN, "bevatOnderdeel") => draft.add_relation(node, relation(node, RelationKind::Contains)),
        (MAIN, "isRepresentatieVan") => draft.add_relation(node, relation(node, RelationKind::Represents)),
        (MAIN, "beperkingGebruik") => {
            let kind = label(node, "beperkingGebruikType").unwrap_or_default();
            draft.access.add(kind);
            if kind.eq_ignore_ascii_case("Overig")
                && node.child("beperkingGebruikNadereBeschrijving").is_none_or(Node::is_blank)
            {
                findings.add(node.at(), node.name(), || RESTRICTION_UNDESCRIBED.finding("undescribed"));
            }
        }
        (MAIN, "omvang") => {
            // No file has a size below zero or of 2^64 - 1, so such a size is reported as differing.
            let size = node.value().and_then(schema::integer).map(|size| size.try_into().unwrap_or(u64::MAX));
            draft.file_size = size.map(|size| draft.located(node.at(), size));
        }
        (MAIN, "bestandsformaat") => {
            draft.puid =
                ["begripCode", "begripLabel"].into_iter().find_map(|name| puid::find(node.child(name)?.value()?));
        }
        (MAIN, "checksum") => {
            let algorithm = node.child("checksumAlgoritme").and_then(|concept| concept.child("begripLabel"));
            Stated::new(node, algorithm, node.child("checksumWaarde")).read(draft, findings);
        }
        (_, "bewaartermijn" | "beperkingGebruikTermijn") => check_term(node, findings),
        _ => {}
    }
}

/// The label of the concept in the child of this name.
fn label<'t>(node: Node<'t, '_>, name: &str) -> Option<&'t str> {
    node.child(name)?.child("begripLabel")?.value()
}

/// A part that is empty or only white space counts as absent.
fn object_id(identity: Node) -> Option<ObjectId> {
    let part = |name| Some(draft::identifier(identity.child(name)?.text())).filter(|part| !part.as_str().is_empty());
    Some(ObjectId { value: part("identificatieKenmerk")?, source: part("identificatieBron") })
}

/// One finding for the pair of value and source. An empty string is left to `value-empty`.
fn check_blank_identifier(identity: Node, findings: &mut Findings) {
    let blank = |name| identity.child(name).filter(|part| part.is_blank());
    if let Some(value) = blank("identificatieKenmerk") {
        findings.add(value.at(), value.name(), || ID_BLANK.finding("value"));
    } else if let Some((source, id)) = blank("identificatieBron").zip(object_id(identity)) {
        findings.add(source.at(), source.name(), || ID_BLANK.finding("source").with("identifier", id.value.as_str()));
    }
}

fn relation(reference: Node, kind: RelationKind) -> Relation {
    let target = reference.child("verwijzingIdentificatie").and_then(|identity| {
        let is_blank = identity.child("identificatieKenmerk").is_some_and(is_blank_whole);
        if is_blank { Some(ObjectId { value: draft::identifier(""), source: None }) } else { object_id(identity) }
    });
    Relation { kind, target, target_name: reference.child("verwijzingNaam").and_then(Node::value).map(draft::bounded) }
}

/// Whether this is the identifier of what the object is part of, and blank. The checker reports that,
/// because the cause may be the folder above.
fn is_blank_whole(node: Node) -> bool {
    let reference = node.parent().parent();
    node.is_blank()
        && node.name() == "identificatieKenmerk"
        && matches!(reference.name(), "isOnderdeelVan" | "isRepresentatieVan")
}

fn check_empty(node: Node, findings: &mut Findings) {
    if node.text().is_empty() {
        let case = if node.element().required { "required" } else { "optional" };
        let finding = || VALUE_EMPTY.finding(case).with("element", node.name()).with("parent", node.parent().name());
        findings.add(node.at(), node.name(), finding);
    } else if !matches!(node.parent().name(), "identificatie" | "checksum" | "checksumAlgoritme" | "waardering")
        && !is_blank_whole(node)
    {
        draft::check_blank(node, findings);
    }
}

fn check_appraisal(object: Node, findings: &mut Findings) {
    let Some(concept) = object.child("waardering") else { return };
    let listed = |name, column: fn(&(&'static str, &'static str)) -> &'static str| {
        let node = concept.child(name).filter(|node| node.is_sound() && !node.text().is_empty())?;
        let text = node.text().trim();
        let found = APPRAISALS.iter().find(|appraisal| column(appraisal).eq_ignore_ascii_case(text));
        Some(found.ok_or(node))
    };
    let (at, finding) =
        match (listed("begripLabel", |appraisal| appraisal.1), listed("begripCode", |appraisal| appraisal.0)) {
            (Some(Err(node)), _) | (_, Some(Err(node))) => {
                (node.at(), VALUE_NOT_LISTED.finding("unknown").with("value", node.text().trim()))
            }
            (Some(Ok(by_label)), Some(Ok(by_code))) if by_label != by_code => (
                concept.at(),
                VALUE_NOT_LISTED.finding("contradictory").with("label", by_label.1).with("code", by_code.0),
            ),
            (Some(Ok((code, label))), _) | (_, Some(Ok((code, label)))) => {
                if let Some(term) = object.child("bewaartermijn").filter(|_| *code != "V") {
                    findings.add(term.at(), term.name(), || {
                        RETENTION_UNNEEDED.finding("unneeded").with("appraisal", *label)
                    });
                }
                return;
            }
            (None, None) => return,
        };
    findings.add(at, concept.name(), || finding);
}

/// Rules 1 and 2 of `termijnEinddatum`. Rule 3 depends on today's date, and fails the official examples.
fn check_term(term: Node, findings: &mut Findings) {
    let Some(end) = term.child("termijnEinddatum") else {
        let lacking =
            || ["termijnTriggerStartLooptijd", "termijnLooptijd"].into_iter().filter(|name| term.child(name).is_none());
        if lacking().next().is_some() {
            let names = || Value::all_of(lacking().map(|name| format!("`{name}`")));
            findings.add(term.at(), term.name(), || {
                TERM_INCONSISTENT.finding("open").with("element", term.name()).with("lacking", names())
            });
        }
        return;
    };
    if let (Some(start), Some(duration)) = (term.child("termijnStartdatumLooptijd"), term.child("termijnLooptijd"))
        && let Some(first_day) = draft::moment(start).and_then(|start| time::date(start.first_day))
        && let (Some(length), Some(stated)) = (duration.value().and_then(Duration::parse), draft::moment(end))
    {
        let finding = match length.after(first_day) {
            Some(sum) if (stated.first_day..=stated.last_day).contains(&time::day(sum)) => return,
            Some(sum) => TERM_INCONSISTENT.finding("sum").with("expected", sum.to_string()),
            None if time::date(stated.first_day).is_none() => return,
            None => TERM_INCONSISTENT.finding("endless"),
        };
        let finding = finding.with("start", start.text().trim()).with("duration", duration.text().trim());
        findings.add(end.at(), end.name(), || finding.with("end", end.text().trim()));
    }
}

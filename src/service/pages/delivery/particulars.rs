//! Beside the report: where the delivery came from, its downloads, and the state of its bytes.

use maud::{Markup, html};

use super::View;
use crate::service::{
    Error, Result,
    delivery::{Channel, Kind},
    pages::{
        form, links,
        parts::{facts, foreign, sentence},
    },
    register::archives,
};

const DAMAGED_FILES_SHOWN: usize = 20;

pub async fn panels(view: &View) -> Result<Markup> {
    let archive = archive(view).await?;
    Ok(html! {
        @if view.delivery.stored_at.is_some() { (downloads(view)) }
        (origin(view, archive))
        @if view.delivery.stored_at.is_some() { (fixity(view)) }
    })
}

/// A link only if it leads somewhere: the archive of a rejected export may not exist, or be another's.
async fn archive(view: &View) -> Result<Option<Markup>> {
    let Some(id) = &view.delivery.summary.archive_id else { return Ok(None) };
    match archives::visible_row(&view.service, &view.caller, id).await {
        Ok(_) => Ok(Some(html! { a href=(links::archive(id)) { (foreign(id.as_str())) } })),
        Err(Error::NotFound(_)) => Ok(Some(foreign(id.as_str()))),
        Err(error) => Err(error),
    }
}

fn origin(view: &View, archive: Option<Markup>) -> Markup {
    let View { visit, delivery, .. } = view;
    let summary = &delivery.summary;
    let kind = delivery.kind.map(|kind| match kind {
        Kind::Initial => visit.say("Eerste export", "First export"),
        Kind::Supplement => "Supplement",
    });
    let channel = match delivery.channel {
        Channel::Http => "HTTP",
        Channel::Tus => visit.say("Hervatbare upload", "Resumable upload"),
        Channel::Drop => visit.say("Aanlevermap", "Drop folder"),
        Channel::Digikoppeling => "Digikoppeling",
    };
    let scan = summary
        .virus_scan
        .map(|is_on| if is_on { visit.say("Aan", "On") } else { visit.say("Niet gescand", "Not scanned") });
    html! {
        section {
            h2 { (visit.say("Gegevens", "Particulars")) }
            (facts([
                (visit.say("Verzender", "Sender"), summary.sender.as_ref().map(|sender| foreign(sender.as_str()))),
                (visit.say("Archief", "Archive"), archive),
                (visit.say("Soort", "Kind"), kind.map(foreign)),
                (visit.say("Ontvangen", "Received"), Some(visit.time(delivery.received_at))),
                (visit.say("Via", "By"), Some(foreign(channel))),
                (visit.say("Standaard", "Standard"), summary.standard.map(|standard| html! { (standard) })),
                (visit.say("Profiel", "Profile"), summary.profile.as_deref().map(foreign)),
                (visit.say("Virusscan", "Virus scan"), scan.map(foreign)),
                (visit.say("Versie van qz", "Version of qz"), summary.checker_version.as_deref().map(foreign)),
            ]))
        }
    }
}

fn downloads(view: &View) -> Markup {
    let View { visit, delivery, .. } = view;
    let report = |name: &str| format!("/v1{}?lang={}", view.link(name), visit.language.code());
    html! {
        section {
            h2 { (visit.say("Downloaden", "Downloads")) }
            ul.links {
                @if delivery.has_verdict() {
                    li { a href=(report("/receipt")) { (visit.say("Ontvangstbewijs", "Receipt")) } }
                    li {
                        (visit.say("Bevindingen als ", "Findings as "))
                        a href=(report("/findings/xlsx")) { "Excel" } (visit.say(" of ", " or "))
                        a href=(report("/findings/csv")) { "CSV" }
                    }
                }
                @if delivery.is_stored() {
                    li {
                        a href={ "/v1" (view.link("/container")) } { "Container" }
                        " " span.muted { (visit.size(delivery.summary.container_bytes)) }
                    }
                }
            }
        }
    }
}

fn fixity(view: &View) -> Markup {
    let View { visit, delivery, .. } = view;
    let fixity = &delivery.fixity;
    html! {
        section #fixity {
            h2 { (visit.say("Integriteit", "Fixity")) }
            @if let Some(time) = delivery.purged_at {
                p {
                    (visit.say("De container is opgeruimd op ", "The container was purged on ")) (visit.time(time)) "."
                }
            } @else if let Some(damage) = &fixity.damage {
                p.ink.error {
                    (visit.say(
                        "Beschadigd. Dezelfde container opnieuw aanleveren herstelt een geaccepteerde levering.",
                        "Damaged. Sending the same container again repairs an accepted delivery.",
                    ))
                }
                p.muted lang="en" { (sentence(&damage.description.en)) }
                @if damage.file_count > 0 {
                    p {
                        (visit.say("Geraakt: ", "Hit: ")) (visit.count(
                            damage.file_count,
                            ["bestand", "bestanden"],
                            ["file", "files"],
                        ))
                    }
                    ul.links {
                        @for path in damage.files.iter().take(DAMAGED_FILES_SHOWN) { li { code { (foreign(path)) } } }
                    }
                }
            } @else if let Some(time) = fixity.checked_at {
                p { (visit.say("Ongewijzigd bevonden op ", "Found unchanged on ")) (visit.time(time)) "." }
            } @else {
                p {
                    (visit.say(
                        "Sinds de ontvangst niet opnieuw gecontroleerd.",
                        "Not verified again since it arrived.",
                    ))
                }
            }
            @if let Some(digest) = &delivery.summary.container_sha256 {
                p.muted { "SHA-256 " code.digest { (digest) } }
            }
            @if fixity.requested_at.is_some() {
                p { (visit.say("Wordt nu gecontroleerd…", "Being verified…")) }
            } @else if visit.is_staff() && delivery.is_stored() {
                (form::post(
                    visit,
                    &view.link("/fixity"),
                    html! { button { (visit.say("Nu controleren", "Verify now")) } },
                ))
            }
        }
    }
}

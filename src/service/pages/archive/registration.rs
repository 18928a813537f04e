//! What staff register of an archive: its senders, its profile and automatic release.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use maud::{Markup, html};
use serde::Deserialize;

use super::Params;
use crate::{
    export::model::{Identifier, Isil, text},
    service::{
        Error, Result, Service,
        access::Caller,
        http::Path,
        pages::{
            form::{self, Form},
            links,
            parts::untrusted,
            visit::{SignedIn, Visit},
        },
        register::{
            archives::{self, Archive, ArchiveChange},
            profiles,
        },
    },
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct NewArchive {
    archive_id: Identifier,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Fields {
    title: String,
    senders: String,
    profile: String,
    /// A browser leaves out a box that is not ticked.
    #[serde(default)]
    auto_release: bool,
}

/// What was typed, to be shown again with the reason.
pub struct Refused(Fields, Markup);

pub async fn add(
    SignedIn(_, caller): SignedIn,
    State(service): State<Service>,
    Form(new): Form<NewArchive>,
) -> Result<Redirect> {
    archives::register(&service, &caller, &new.archive_id, ArchiveChange::default()).await?;
    Ok(Redirect::to(&links::archive(&new.archive_id)))
}

pub async fn save(
    SignedIn(visit, caller): SignedIn,
    State(service): State<Service>,
    Path(id): Path<Identifier>,
    Form(fields): Form<Fields>,
) -> Result<Response> {
    caller.require_staff()?;
    let visit = Visit { here: links::archive(&id), ..visit };
    let reason = match change(&fields) {
        Err(word) => html! {
            (untrusted(word)) (text!(
                visit,
                " is geen ISIL-code, zoals NL-VbGA.",
                " is not an ISIL code, such as NL-VbGA.",
            ))
        },
        Ok(change) => match archives::register(&service, &caller, &id, change).await {
            Ok(_) => return Ok(Redirect::to(&links::with(&visit.here, "saved", true)).into_response()),
            Err(Error::Invalid(reason)) => html! { (visit.sentence(&reason)) },
            Err(error) => return Err(error),
        },
    };
    let page = super::page(&service, &visit, &caller, &id, &Params::default(), Some(Refused(fields, reason))).await?;
    Ok((StatusCode::BAD_REQUEST, page).into_response())
}

/// Fails with the word that is no ISIL code.
fn change(fields: &Fields) -> Result<ArchiveChange, &str> {
    let words = fields.senders.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|word| !word.is_empty());
    Ok(ArchiveChange {
        title: Some(Some(fields.title.trim().to_owned()).filter(|title| !title.is_empty())),
        senders: Some(words.map(|word| word.parse::<Isil>().map_err(|_| word)).collect::<Result<_, _>>()?),
        profile: Some(Some(fields.profile.clone())),
        auto_release: Some(fields.auto_release),
    })
}

pub async fn panel(
    service: &Service,
    visit: &Visit,
    caller: &Caller,
    archive: &Archive,
    refused: Option<Refused>,
) -> Result<Markup> {
    let profiles = profiles::list(&service.database, caller).await?;
    let (fields, reason) = match refused {
        Some(Refused(fields, reason)) => (fields, Some(reason)),
        None => {
            let title = archives::visible_row(service, caller, &archive.archive_id).await?.title.unwrap_or_default();
            let (senders, profile) = (super::senders(archive), archive.profile.clone());
            (Fields { title, senders, profile, auto_release: archive.auto_release }, None)
        }
    };
    let fields = html! {
        label.field {
            (text!(visit, "Verzenders", "Senders"))
            input name="senders" value=(fields.senders) aria-describedby="senders-help" autofocus[reason.is_some()];
        }
        p #senders-help .help {
            (text!(
                visit,
                "ISIL-codes, gescheiden door komma’s. Alleen zij mogen aanleveren.",
                "ISIL codes, separated by commas. Only they may deliver.",
            ))
        }
        label.field {
            (text!(visit, "Profiel", "Profile"))
            select name="profile" {
                @for profile in &profiles { option selected[profile.name == fields.profile] { (profile.name) } }
            }
        }
        label.field {
            (text!(visit, "Naam, tot een export die geeft", "Title, until an export gives one"))
            input name="title" value=(fields.title) maxlength="255";
        }
        label.check {
            input type="checkbox" name="autoRelease" value="true" checked[fields.auto_release];
            (text!(
                visit,
                "Exports zonder waarschuwingen automatisch vrijgeven",
                "Release exports without warnings automatically",
            ))
        }
        button { (text!(visit, "Opslaan", "Save")) }
    };
    Ok(html! {
        section.card {
            h2 { (text!(visit, "Registratie", "Registration")) }
            @if let Some(reason) = &reason { p.alert role="alert" { (reason) } }
            (form::post(visit, &links::archive(&archive.archive_id), fields))
        }
    })
}

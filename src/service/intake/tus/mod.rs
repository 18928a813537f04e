//! Resumable uploads: tus 1.0 with creation, termination and expiration.
//!
//! The database has each upload's offset, and a file has its bytes. Three rules keep them in step:
//! only the request that has the file's lock writes or moves the offset; bytes are synced before
//! the offset counts them; and a full offset is only ever shown together with a stored delivery.

mod append;
mod jobs;
mod metadata;
mod protocol;
mod queries;
mod routes;
mod turn;
pub mod unfinished;
mod volume;

pub use jobs::start;
use protocol::{Refusal, Result};
use queries::Upload;
pub use routes::routes;
use turn::Turn;
pub use unfinished::Unfinished;
use uuid::Uuid;

use crate::{
    export::model::{Isil, Time, text},
    service::{
        self, Error, Service,
        access::Caller,
        database::{Database, Paging},
        delivery::receive,
        http::body::Chunks,
        quarantine::disk::blocking,
        settings::Settings,
    },
};

fn not_found() -> Error {
    Error::NotFound(text!("upload", "upload"))
}

/// Whose uploads are the caller's, as the table has it. Staff share theirs.
fn owner(caller: &Caller) -> String {
    caller.sender().map(Isil::key).unwrap_or_default()
}

async fn create(service: &Service, caller: &Caller, length: u64, metadata: String) -> Result<Upload> {
    let arrival = metadata::arrival(&metadata, length)?;
    receive::admit(service, caller, &arrival)?;
    let upload = Upload {
        id: Uuid::now_v7(),
        owner: owner(caller),
        volume: volume::id(service).await?.into(),
        metadata,
        length,
        received: 0,
        lock_requests: 0,
        expires_at: expiry(&service.settings),
        delivery: None,
    };
    let limit = service.settings.uploads.per_sender.get();
    let mut transaction = service.database.write().await?;
    transaction.lock("uploads", &upload.owner).await?;
    let open = queries::unfinished(&mut transaction, Some(owner(caller)), Paging::first(limit as usize)).await?;
    if open.items.len() >= limit as usize {
        return Err(Refusal::TooMany(limit));
    }
    queries::insert(&mut transaction, &upload).await?;
    transaction.commit().await?;
    tracing::info!(upload = %upload.id, name = ?arrival.name, bytes = length, "upload begun");
    // No request follows for an empty file.
    if length == 0 { get_at_rest(service, caller, upload.id).await } else { Ok(upload) }
}

/// The upload once no request is adding to it, so that its offset holds for the next one.
async fn get_at_rest(service: &Service, caller: &Caller, id: Uuid) -> Result<Upload> {
    let upload = get_own(&service.database, caller, id).await?;
    if upload.delivery.is_some() {
        return Ok(upload);
    }
    let turn = resume(service, &upload).await?;
    let caller = caller.clone();
    service.run_to_end(|service| async move { deliver_if_whole(&service, &caller, turn).await }).await?
}

/// The work has a task of its own, so it ends in good order if the connection goes.
async fn append(
    service: &Service,
    caller: &Caller,
    id: Uuid,
    offset: u64,
    size: Option<u64>,
    body: Chunks,
) -> Result<Upload> {
    let misplaced = || {
        Error::Conflict(text!(
            "de upload staat niet op positie {offset}: vraag de positie op met HEAD",
            "the upload is not at offset {offset}: ask with HEAD where it is"
        ))
    };
    let upload = get_own(&service.database, caller, id).await?;
    // A request that cannot succeed does not disturb the one under way.
    if offset < upload.received || offset > upload.length {
        return Err(misplaced().into());
    }
    if size.is_some_and(|size| size > upload.length - offset) {
        return Err(append::too_long(&upload).into());
    }
    if upload.delivery.is_some() {
        return Ok(upload);
    }
    receive::require_within_limit(service, upload.length)?;
    let mut turn = resume(service, &upload).await?;
    if offset != turn.upload.received {
        return Err(misplaced().into());
    }
    let caller = caller.clone();
    let work = move |service: Service| async move {
        // A whole file may be linked into the quarantine as a container, so it is never written again.
        if offset < upload.length {
            service.quarantine.uploads.require_room(size.unwrap_or(0))?;
            append::write_body(&service, &mut turn, body).await?;
        }
        deliver_if_whole(&service, &caller, turn).await
    };
    service.run_to_end(work).await?
}

async fn terminate(service: &Service, caller: &Caller, id: Uuid) -> Result<()> {
    caller.require_party()?;
    let upload = queries::get(&mut *service.database.read().await?, id).await?;
    let upload = upload.filter(|upload| caller.is_staff() || upload.owner == owner(caller));
    let _turn = match Turn::take(service, &upload.ok_or_else(not_found)?).await {
        // The replica that has the bytes removes them once it sees that the upload is gone.
        Err(Refusal::Elsewhere) => None,
        turn => Some(turn?),
    };
    tracing::info!(upload = %id, actor = ?caller.actor, "upload terminated");
    discard(service, id).await
}

/// Stores an upload's offset and delivery, and puts its expiry off. Says whether the upload still exists.
async fn record(service: &Service, upload: &mut Upload) -> service::Result<bool> {
    upload.expires_at = expiry(&service.settings);
    let mut transaction = service.database.write().await?;
    let exists = queries::update(&mut transaction, upload).await?;
    transaction.commit().await?;
    Ok(exists)
}

fn expiry(settings: &Settings) -> Time {
    Time::now().plus(settings.uploads.expire_after.duration())
}

/// An upload that the caller may add to. Staff see what senders deliver, but add no bytes to it.
async fn get_own(database: &Database, caller: &Caller, id: Uuid) -> Result<Upload> {
    caller.require_party()?;
    let upload = queries::get(&mut *database.read().await?, id).await?;
    let upload = upload.filter(|upload| upload.owner == owner(caller)).ok_or_else(not_found)?;
    if upload.expires_at <= Time::now() {
        return Err(Error::Gone(text!(
            "deze upload is verlopen; begin een nieuwe",
            "this upload has expired; begin a new one"
        ))
        .into());
    }
    Ok(upload)
}

/// A turn on an upload whose file has the bytes that were acknowledged.
async fn resume(service: &Service, upload: &Upload) -> Result<Turn> {
    let turn = Turn::take(service, upload).await?;
    let file = turn.file.clone();
    if turn.upload.delivery.is_none() && blocking(move || file.metadata()).await?.len() < turn.upload.received {
        tracing::error!(upload = %upload.id, "the file of an upload is missing or cut short");
        discard(service, upload.id).await?;
        return Err(Error::Gone(text!(
            "de bytes van deze upload zijn verloren gegaan; begin een nieuwe",
            "the bytes of this upload were lost; begin a new one"
        ))
        .into());
    }
    Ok(turn)
}

/// Makes a delivery of an upload that has all its bytes. After a crash the next request does this
/// again, and the same bytes give the same delivery.
async fn deliver_if_whole(service: &Service, caller: &Caller, turn: Turn) -> Result<Upload> {
    let Turn { file: _lock, mut upload } = turn;
    if upload.received < upload.length || upload.delivery.is_some() {
        return Ok(upload);
    }
    let (arrival, files) = (metadata::arrival(&upload.metadata, upload.length)?, &service.quarantine.uploads);
    let _slot = receive::upload_slot(service).await?;
    match receive::from_file(service, caller, arrival, &files.path(upload.id)).await {
        Ok(receipt) => upload.delivery = Some(receipt.delivery.id),
        Err(error @ (Error::Invalid(_) | Error::TooLarge(_))) => {
            discard(service, upload.id).await?;
            return Err(error.into());
        }
        Err(error) => return Err(error.into()),
    }
    record(service, &mut upload).await?;
    if let Err(error) = files.remove(upload.id).await {
        tracing::warn!(upload = %upload.id, %error, "the file of a finished upload is cleared later");
    }
    Ok(upload)
}

async fn discard(service: &Service, id: Uuid) -> Result<()> {
    let mut transaction = service.database.write().await?;
    queries::delete(&mut transaction, id).await?;
    transaction.commit().await?;
    Ok(service.quarantine.uploads.remove(id).await?)
}

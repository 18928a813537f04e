//! An upload's life: begun, added to, and then delivered, terminated or expired.

use uuid::Uuid;

use super::{
    append::{self, too_long},
    metadata,
    protocol::{Refusal, Result},
    queries::{self, Upload},
    turn::{self, Turn},
    volume,
};
use crate::{
    export::model::{Isil, Time, untranslated},
    service::{
        self, Error, Service, access::Caller, database::Paging, delivery::receive, http::body::Chunks,
        quarantine::disk::blocking,
    },
};

fn owner(caller: &Caller) -> String {
    caller.sender().map(Isil::key).unwrap_or_default()
}

pub(super) async fn create_upload(service: &Service, caller: &Caller, length: u64, metadata: String) -> Result<Upload> {
    let arrival = metadata::arrival(&metadata, length)?;
    receive::admit(service, caller, &arrival)?;
    let upload = Upload {
        id: Uuid::now_v7(),
        owner: owner(caller),
        volume: volume::upload_volume(service).await?.id,
        metadata,
        length,
        received: 0,
        lock_requests: 0,
        expires_at: upload_expiry(service),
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
    if length == 0 { settled_upload(service, caller, upload.id).await } else { Ok(upload) }
}

/// The upload once no request is adding to it, so that its offset holds for the next one.
pub(super) async fn settled_upload(service: &Service, caller: &Caller, id: Uuid) -> Result<Upload> {
    let upload = own_upload(service, caller, id).await?;
    if upload.delivery.is_some() {
        return Ok(upload);
    }
    let turn = resume(service, &upload).await?;
    let caller = caller.clone();
    service.run_to_end(|service| async move { deliver_if_whole(&service, &caller, turn).await }).await?
}

/// The work has a task of its own, so it ends in good order if the connection goes.
pub(super) async fn append_to_upload(
    service: &Service,
    caller: &Caller,
    id: Uuid,
    offset: u64,
    size: Option<u64>,
    body: Chunks,
) -> Result<Upload> {
    let misplaced =
        || Error::Conflict(untranslated(format!("the upload is not at offset {offset}: ask with HEAD where it is")));
    let upload = own_upload(service, caller, id).await?;
    // A request that cannot succeed does not disturb the one under way.
    if offset < upload.received || offset > upload.length {
        return Err(misplaced().into());
    }
    if size.is_some_and(|size| size > upload.length - offset) {
        return Err(too_long(&upload).into());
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
        // A whole file may be a stored container's other name, and is never written again.
        if offset < upload.length {
            service.quarantine.incoming.require_room(size.unwrap_or(0))?;
            append::write_body(&service, &mut turn, body).await?;
        }
        deliver_if_whole(&service, &caller, turn).await
    };
    service.run_to_end(work).await?
}

pub(super) async fn terminate_upload(service: &Service, caller: &Caller, id: Uuid) -> Result<()> {
    caller.require_party()?;
    let upload = queries::get(&mut *service.database.read().await?, id).await?;
    let upload = upload.filter(|upload| caller.is_staff() || upload.owner == owner(caller));
    let _turn = match turn::take_turn(service, &upload.ok_or(Error::NotFound(untranslated("upload")))?).await {
        // The replica that has the bytes clears them when it misses the upload.
        Err(Refusal::Elsewhere) => None,
        turn => Some(turn?),
    };
    tracing::info!(upload = %id, actor = ?caller.actor, "upload terminated");
    discard_upload(service, id).await
}

/// Forgets expired uploads, and removes the files here that no upload needs. An upload is
/// recorded before its file is made, so a new one is never touched.
pub(super) async fn clear_uploads(service: &Service) -> service::Result<()> {
    let mut transaction = service.database.write().await?;
    queries::delete_expired(&mut transaction).await?;
    transaction.commit().await?;
    let volume = volume::upload_volume(service).await?;
    for id in volume.list().await? {
        let upload = queries::get(&mut *service.database.read().await?, id).await?;
        if upload.is_none_or(|upload| upload.delivery.is_some()) {
            volume.remove(id).await?;
            tracing::info!(upload = %id, "upload cleared");
        }
    }
    Ok(())
}

/// Also puts its expiry off. Says whether it still exists.
pub(super) async fn record_upload(service: &Service, upload: &mut Upload) -> service::Result<bool> {
    upload.expires_at = upload_expiry(service);
    let mut transaction = service.database.write().await?;
    let exists = queries::update(&mut transaction, upload).await?;
    transaction.commit().await?;
    Ok(exists)
}

fn upload_expiry(service: &Service) -> Time {
    Time::now().plus(service.settings.uploads.expire_after.duration())
}

/// Staff see what senders deliver, but add no bytes to it.
async fn own_upload(service: &Service, caller: &Caller, id: Uuid) -> Result<Upload> {
    caller.require_party()?;
    let upload = queries::get(&mut *service.database.read().await?, id).await?;
    let upload =
        upload.filter(|upload| upload.owner == owner(caller)).ok_or(Error::NotFound(untranslated("upload")))?;
    if upload.expires_at <= Time::now() {
        return Err(Error::Gone(untranslated("this upload has expired; begin a new one")).into());
    }
    Ok(upload)
}

/// A turn on an upload whose file has the bytes that were acknowledged.
async fn resume(service: &Service, upload: &Upload) -> Result<Turn> {
    let turn = turn::take_turn(service, upload).await?;
    let file = turn.file.clone();
    if turn.upload.delivery.is_none() && blocking(move || file.metadata()).await?.len() < turn.upload.received {
        tracing::error!(upload = %upload.id, "the file of an upload is missing or cut short");
        discard_upload(service, upload.id).await?;
        return Err(Error::Gone(untranslated("the bytes of this upload were lost; begin a new one")).into());
    }
    Ok(turn)
}

/// After a crash in here the next request does it again, and the service knows that for a retry.
async fn deliver_if_whole(service: &Service, caller: &Caller, turn: Turn) -> Result<Upload> {
    let Turn { file: _lock, mut upload } = turn;
    if upload.received < upload.length || upload.delivery.is_some() {
        return Ok(upload);
    }
    let (arrival, volume) =
        (metadata::arrival(&upload.metadata, upload.length)?, volume::upload_volume(service).await?);
    let _slot = receive::upload_slot(service).await?;
    match receive::from_file(service, caller, arrival, &volume.path(upload.id)).await {
        Ok(receipt) => upload.delivery = Some(receipt.delivery.id),
        Err(error @ (Error::Invalid(_) | Error::TooLarge(_))) => {
            discard_upload(service, upload.id).await?;
            return Err(error.into());
        }
        Err(error) => return Err(error.into()),
    }
    record_upload(service, &mut upload).await?;
    if let Err(error) = volume.remove(upload.id).await {
        tracing::warn!(upload = %upload.id, %error, "the file of a finished upload is cleared later");
    }
    Ok(upload)
}

async fn discard_upload(service: &Service, id: Uuid) -> Result<()> {
    let mut transaction = service.database.write().await?;
    queries::delete(&mut transaction, id).await?;
    transaction.commit().await?;
    Ok(volume::upload_volume(service).await?.remove(id).await?)
}

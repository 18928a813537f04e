//! An upload's life: begun, added to, and then delivered, terminated or expired.

use tracing::Instrument;
use uuid::Uuid;

use super::{
    append::too_long,
    metadata,
    protocol::{Refusal, Result},
    queries::{self, Upload},
    turn::Turn,
};
use crate::{
    export::model::{Isil, Time},
    service::{self, Error, Service, access::Caller, database::Paging, http::body::Chunks, quarantine::disk::blocking},
};

fn owner(caller: &Caller) -> String {
    caller.sender().map(Isil::key).unwrap_or_default()
}

impl Service {
    pub(super) async fn create_upload(&self, caller: &Caller, length: u64, metadata: String) -> Result<Upload> {
        let arrival = metadata::arrival(&metadata, length)?;
        self.admit(caller, &arrival)?;
        let upload = Upload {
            id: Uuid::now_v7(),
            owner: owner(caller),
            volume: self.upload_volume().await?.id,
            metadata,
            length,
            received: 0,
            knocks: 0,
            expires_at: self.upload_expiry(),
            delivery: None,
        };
        let limit = self.settings.uploads.per_sender.get();
        let mut transaction = self.database.write().await?;
        transaction.lock("uploads", &upload.owner).await?;
        let open = queries::unfinished(&mut transaction, Some(owner(caller)), Paging::first(limit as usize)).await?;
        if open.items.len() >= limit as usize {
            return Err(Refusal::TooMany(limit));
        }
        queries::insert(&mut transaction, &upload).await?;
        transaction.commit().await?;
        tracing::info!(upload = %upload.id, name = ?arrival.name, bytes = length, "upload begun");
        // No request follows for an empty file.
        if length == 0 { self.settled_upload(caller, upload.id).await } else { Ok(upload) }
    }

    /// The upload once no request is adding to it, so that its offset holds for the next one.
    pub(super) async fn settled_upload(&self, caller: &Caller, id: Uuid) -> Result<Upload> {
        let upload = self.own_upload(caller, id).await?;
        if upload.delivery.is_some() {
            return Ok(upload);
        }
        let turn = self.resume(&upload).await?;
        let (service, caller) = (self.clone(), caller.clone());
        self.tasks.spawn(async move { service.deliver_if_whole(&caller, turn).await }.in_current_span()).await?
    }

    /// The work has a task of its own, so it ends in good order if the connection goes.
    pub(super) async fn append_to_upload(
        &self,
        caller: &Caller,
        id: Uuid,
        offset: u64,
        size: Option<u64>,
        body: Chunks,
    ) -> Result<Upload> {
        let misplaced = || Error::Conflict(format!("the upload is not at offset {offset}: ask with HEAD where it is"));
        let upload = self.own_upload(caller, id).await?;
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
        self.require_within_limit(upload.length)?;
        let mut turn = self.resume(&upload).await?;
        if offset != turn.upload.received {
            return Err(misplaced().into());
        }
        let (service, caller) = (self.clone(), caller.clone());
        let work = async move {
            // A whole file may be a stored container's other name, and is never written again.
            if offset < upload.length {
                service.quarantine.incoming.require_room(size.unwrap_or(0))?;
                service.write_body(&mut turn, body).await?;
            }
            service.deliver_if_whole(&caller, turn).await
        };
        self.tasks.spawn(work.in_current_span()).await?
    }

    pub(super) async fn terminate_upload(&self, caller: &Caller, id: Uuid) -> Result<()> {
        caller.require_party()?;
        let upload = queries::get(&mut *self.database.read().await?, id).await?;
        let upload = upload.filter(|upload| caller.is_staff() || upload.owner == owner(caller));
        let _turn = match self.take_turn(&upload.ok_or(Error::NotFound("upload"))?).await {
            // The replica that has the bytes clears them when it misses the upload.
            Err(Refusal::Elsewhere) => None,
            turn => Some(turn?),
        };
        tracing::info!(upload = %id, actor = ?caller.actor, "upload terminated");
        self.discard_upload(id).await
    }

    /// Forgets expired uploads, and removes the files here that no upload needs. An upload is
    /// recorded before its file is made, so a new one is never touched.
    pub(super) async fn clear_uploads(&self) -> service::Result<()> {
        let mut transaction = self.database.write().await?;
        queries::delete_expired(&mut transaction).await?;
        transaction.commit().await?;
        let volume = self.upload_volume().await?;
        for id in volume.list().await? {
            let upload = queries::get(&mut *self.database.read().await?, id).await?;
            if upload.is_none_or(|upload| upload.delivery.is_some()) {
                volume.remove(id).await?;
                tracing::info!(upload = %id, "upload cleared");
            }
        }
        Ok(())
    }

    /// Also puts its expiry off. Says whether it still exists.
    pub(super) async fn record_upload(&self, upload: &mut Upload) -> service::Result<bool> {
        upload.expires_at = self.upload_expiry();
        let mut transaction = self.database.write().await?;
        let exists = queries::update(&mut transaction, upload).await?;
        transaction.commit().await?;
        Ok(exists)
    }

    fn upload_expiry(&self) -> Time {
        Time::now().plus(self.settings.uploads.expire_after.duration())
    }

    /// Staff see what senders deliver, but add no bytes to it.
    async fn own_upload(&self, caller: &Caller, id: Uuid) -> Result<Upload> {
        caller.require_party()?;
        let upload = queries::get(&mut *self.database.read().await?, id).await?;
        let upload = upload.filter(|upload| upload.owner == owner(caller)).ok_or(Error::NotFound("upload"))?;
        if upload.expires_at <= Time::now() {
            return Err(Error::Gone("this upload has expired; begin a new one".into()).into());
        }
        Ok(upload)
    }

    /// A turn on an upload whose file has the bytes that were acknowledged.
    async fn resume(&self, upload: &Upload) -> Result<Turn> {
        let turn = self.take_turn(upload).await?;
        let file = turn.file.clone();
        if turn.upload.delivery.is_none() && blocking(move || file.metadata()).await?.len() < turn.upload.received {
            tracing::error!(upload = %upload.id, "the file of an upload is missing or cut short");
            self.discard_upload(upload.id).await?;
            return Err(Error::Gone("the bytes of this upload were lost; begin a new one".into()).into());
        }
        Ok(turn)
    }

    /// After a crash in here the next request does it again, and the service knows that for a retry.
    async fn deliver_if_whole(&self, caller: &Caller, turn: Turn) -> Result<Upload> {
        let Turn { file: _lock, mut upload } = turn;
        if upload.received < upload.length || upload.delivery.is_some() {
            return Ok(upload);
        }
        let (arrival, volume) = (metadata::arrival(&upload.metadata, upload.length)?, self.upload_volume().await?);
        let _slot = self.upload_slot().await?;
        match self.adopt(caller, arrival, &volume.path(upload.id)).await {
            Ok(receipt) => upload.delivery = Some(receipt.delivery.id),
            Err(error @ (Error::Invalid(_) | Error::TooLarge(_))) => {
                self.discard_upload(upload.id).await?;
                return Err(error.into());
            }
            Err(error) => return Err(error.into()),
        }
        self.record_upload(&mut upload).await?;
        if let Err(error) = volume.remove(upload.id).await {
            tracing::warn!(upload = %upload.id, %error, "the file of a finished upload is cleared later");
        }
        Ok(upload)
    }

    async fn discard_upload(&self, id: Uuid) -> Result<()> {
        let mut transaction = self.database.write().await?;
        queries::delete(&mut transaction, id).await?;
        transaction.commit().await?;
        Ok(self.upload_volume().await?.remove(id).await?)
    }
}

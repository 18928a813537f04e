//! One request at a time works on an upload, and a newer one takes over.
//!
//! The lock is on the file, so it holds across replicas and ends with its process. A request that
//! finds it taken asks for it through the database, and waits until the other has let go.

use std::{fs::File, sync::Arc, time::Duration};

use tokio::time::{Instant, sleep};
use uuid::Uuid;

use super::{
    not_found,
    protocol::{Refusal, Result},
    queries::{self, Upload},
    volume,
};
use crate::{
    export::model::text,
    service::{Error, Service, quarantine::disk::try_lock},
};

const LOCK_POLL: Duration = Duration::from_millis(50);
const REQUEST_POLL: Duration = Duration::from_millis(250);
const ASK_AGAIN: Duration = Duration::from_secs(1);

/// The sole right to an upload. It ends when the last handle on the file is dropped.
pub struct Turn {
    pub file: Arc<File>,
    /// As it was when the turn began, and as this request has changed it since.
    pub upload: Upload,
}

impl Turn {
    pub async fn take(service: &Service, upload: &Upload) -> Result<Self> {
        if upload.volume != volume::id(service).await? {
            return Err(Refusal::Elsewhere);
        }
        let file = service.quarantine.uploads.open(upload.id).await?;
        let deadline = Instant::now() + service.settings.receiving.queue_timeout.duration().max(3 * ASK_AGAIN);
        let mut next_request = Instant::now();
        while !try_lock(&file).await? {
            if Instant::now() >= deadline {
                return Err(Refusal::Locked);
            }
            // Ask again and again: a third request may have got the lock, and has not seen the earlier asking.
            if Instant::now() >= next_request {
                let mut transaction = service.database.write().await?;
                queries::request_lock(&mut transaction, upload.id).await?;
                transaction.commit().await?;
                next_request = Instant::now() + ASK_AGAIN;
            }
            sleep(LOCK_POLL).await;
        }
        let now = queries::get(&mut *service.database.read().await?, upload.id).await?;
        Ok(Self { file, upload: now.ok_or_else(not_found)? })
    }
}

/// Completes, with the reason, when a turn should end. `lock_requests` is the count at its beginning.
pub async fn until_over(service: &Service, id: Uuid, lock_requests: u64) -> Error {
    while service.stopping.run_until_cancelled(sleep(REQUEST_POLL)).await.is_some() {
        let now = async { queries::get(&mut *service.database.read().await?, id).await };
        match now.await {
            Ok(None) => return not_found(),
            Ok(Some(now)) if now.lock_requests != lock_requests => {
                return Error::Conflict(text!(
                    "een nieuwer verzoek heeft deze upload overgenomen",
                    "a newer request took this upload over"
                ));
            }
            // Without the database nobody can ask for the lock.
            Ok(Some(_)) | Err(_) => {}
        }
    }
    Error::Busy(text!("de dienst stopt; hervat de upload straks", "the service is stopping; resume the upload shortly"))
}

//! Clears from the inbox what attempts have left behind.

use std::time::Duration;

use super::queries;
use crate::{
    export::report::Status,
    service::{Result, Service, jobs, quarantine::disk::blocking},
};

/// A replica sweeps after its own attempts. This is for those of a replica that died.
const PAUSE: Duration = Duration::from_secs(300);

pub fn start(service: &Service) {
    jobs::repeat_steadily(service, "inbox", PAUSE, async |service| sweep_inbox(&service).await);
}

pub async fn sweep_or_warn(service: &Service) {
    if let Err(error) = sweep_inbox(service).await {
        tracing::warn!(cause = ?error.cause(), "leftovers in the inbox are cleared later");
    }
}

/// An attempt is in the database before it is in the inbox, and one that stops counting never
/// counts again. So what is removed here is never in use.
async fn sweep_inbox(service: &Service) -> Result<()> {
    let listed = service.inbox.clone();
    let mut result = Ok(());
    for attempt in blocking(move || listed.attempts()).await? {
        // Another installation may use the same inbox.
        let standing = queries::standing(&mut *service.database.read().await?, attempt.delivery).await?;
        let Some((status, current)) = standing else { continue };
        let inbox = service.inbox.clone();
        result = result.and(match (status, current.as_ref() == Some(&attempt.token)) {
            (Status::Accepted, true) => Ok(()),
            (Status::Released, true) => blocking(move || inbox.forget(&attempt)).await,
            _ => blocking(move || inbox.discard(&attempt)).await,
        });
    }
    Ok(result?)
}

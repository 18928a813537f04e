//! Clears from the inbox what attempts have left behind.

use std::{sync::Arc, time::Duration};

use super::{inbox::Inbox, queries};
use crate::{
    export::report::Status,
    service::{Result, Service, quarantine::disk::blocking},
};

/// A replica sweeps after its own attempts. This is for those of a replica that died.
const PAUSE: Duration = Duration::from_secs(300);

pub fn start_sweeping(service: &Service, inbox: Arc<dyn Inbox>) {
    let (tasks, service) = (&service.tasks, service.clone());
    tasks.spawn(service.stopping.clone().run_until_cancelled_owned(async move {
        loop {
            sweep_or_warn(&service, &inbox).await;
            tokio::time::sleep(PAUSE).await;
        }
    }));
}

pub async fn sweep_or_warn(service: &Service, inbox: &Arc<dyn Inbox>) {
    if let Err(error) = sweep_inbox(service, inbox).await {
        tracing::warn!(cause = ?error.cause(), "leftovers in the inbox are cleared later");
    }
}

/// An attempt is in the database before it is in the inbox, and one that stops counting never
/// counts again. So what is removed here is never in use.
async fn sweep_inbox(service: &Service, inbox: &Arc<dyn Inbox>) -> Result<()> {
    let listed = inbox.clone();
    let mut result = Ok(());
    for attempt in blocking(move || listed.attempts()).await? {
        // Another installation may use the same inbox.
        let standing = queries::standing(&mut *service.database.read().await?, attempt.delivery).await?;
        let Some((status, current)) = standing else { continue };
        let inbox = inbox.clone();
        result = result.and(match (status, current.as_ref() == Some(&attempt.token)) {
            (Status::Accepted, true) => Ok(()),
            (Status::Released, true) => blocking(move || inbox.forget(&attempt)).await,
            _ => blocking(move || inbox.discard(&attempt)).await,
        });
    }
    Ok(result?)
}

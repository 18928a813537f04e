//! Ends the wait of files whose message never came, and removes the files of transfers that ended.

use super::{jobs::Running, message::FileStatus, part, queries, transfer::Transfer, transfers};
use crate::service::{Result, Service};

pub(super) async fn sweep_transfers(service: &Service) -> Result<()> {
    let overdue = queries::overdue(&mut *service.database.read().await?).await?;
    for seen in overdue {
        let is_unchanged = |now: &Transfer| (now.status, &now.holder) == (seen.status, &seen.holder);
        let reason = "the file was put, and no message that matches it came in time";
        let expire = |now: &mut Transfer| now.expire(FileStatus::UnknownError.because(reason));
        transfers::change_transfer(service, seen.id, is_unchanged, expire).await?;
    }
    // A transfer is recorded before its file is made, so a living one is never touched.
    for id in part::list(&service.settings).await? {
        let transfer = queries::get(&mut *service.database.read().await?, id).await?;
        let is_over = |transfer: Transfer| transfer.status.has_ended() && Running::take(service, &transfer).is_some();
        if transfer.is_none_or(is_over) {
            part::remove(&service.settings, id).await?;
        }
    }
    Ok(())
}

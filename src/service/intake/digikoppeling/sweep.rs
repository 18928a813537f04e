//! Ends the wait of files whose message never came, and removes the files of transfers that ended.

use super::{jobs::Running, message::FileStatus, part, queries, transfer::Transfer};
use crate::service::{Result, Service};

impl Service {
    pub(super) async fn sweep_transfers(&self) -> Result<()> {
        let overdue = queries::overdue(&mut *self.database.read().await?).await?;
        for seen in overdue {
            let is_unchanged = |now: &Transfer| (now.status, &now.holder) == (seen.status, &seen.holder);
            let reason = "the file was put, and no message that matches it came in time";
            let expire = |now: &mut Transfer| now.expire(FileStatus::UnknownError.because(reason));
            self.change_transfer(seen.id, is_unchanged, expire).await?;
        }
        // A transfer is recorded before its file is made, so a living one is never touched.
        for id in part::list(&self.settings).await? {
            let transfer = queries::get(&mut *self.database.read().await?, id).await?;
            let is_over = |transfer: Transfer| transfer.status.has_ended() && Running::take(self, &transfer).is_some();
            if transfer.is_none_or(is_over) {
                part::remove(&self.settings, id).await?;
            }
        }
        Ok(())
    }
}

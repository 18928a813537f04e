use std::io;

use futures_util::TryStreamExt;
use object_store::ObjectStore;

use super::Bucket;

impl Bucket {
    /// The names of all objects below a folder, without that folder.
    pub async fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        let path = self.path(folder)?;
        let start = path.as_ref().len() + 1;
        let names = self.store.list(Some(&path)).map_ok(|object| object.location.as_ref()[start..].to_owned());
        names.try_collect().await.map_err(io::Error::other)
    }

    /// S3 allows 1,024 bytes for a whole key.
    pub fn has_room_for_name(&self, name: &str) -> bool {
        self.path(name).is_ok_and(|path| path.as_ref().len() <= 1024)
    }
}

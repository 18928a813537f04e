//! Stages a package in the inbox, from a container that it finds to be what was sent.

use std::{
    fs::File,
    io::{self, BufReader, Read},
    sync::Arc,
};

use rayon::prelude::*;
use serde_json::json;
use sha2::{Digest, Sha256};
use tokio_util::sync::CancellationToken;

use super::{
    bag,
    contents::{Contents, Tree},
    hashing::{Hasher, Section},
    inbox::{self, Attempt, Inbox, MANIFEST},
    manifest::{Manifest, Payload, PayloadType},
};
use crate::{
    export::checker::Span,
    service::{delivery::Damage, settings::ReleaseFormat},
};

/// Files under way at once. To a bucket or a share, each is mostly waiting.
const AT_ONCE: usize = 8;

pub fn pool() -> io::Result<rayon::ThreadPool> {
    rayon::ThreadPoolBuilder::new().num_threads(AT_ONCE).build().map_err(io::Error::other)
}

/// Its methods block.
pub struct Packer {
    pub inbox: Arc<dyn Inbox>,
    pub attempt: Attempt,
    pub container: File,
    pub stopping: CancellationToken,
}

pub enum Packed {
    /// With the details of the `released` event.
    Staged(serde_json::Value),
    /// The container is not what was sent.
    Damaged(Damage),
}

/// A file of the package.
pub struct Written {
    pub path: String,
    pub size: u64,
    pub sha256: [u8; 32],
}

impl Packer {
    pub fn pack(&self, contents: Contents) -> io::Result<Packed> {
        pool()?.install(|| self.pack_on_pool(contents))
    }

    fn pack_on_pool(&self, Contents { manifest, tree }: Contents) -> io::Result<Packed> {
        let summary = &manifest.delivery.summary;
        let (size, sent) = (self.container.metadata()?.len(), summary.container_bytes.unwrap_or_default());
        if size != sent {
            return Ok(Packed::Damaged(Damage::other_size(size, sent)));
        }
        inbox::drop_from_cache(&self.container);
        let whole = Span { offset: 0, size };
        let unpacked = tree.map(|tree| self.unpack(&tree, size)).transpose()?;
        let (payload, files, sha256) = match unpacked {
            // Hashed last, so that a change during the unpacking shows too.
            Some(Ok(files)) => {
                let payload =
                    Payload { r#type: PayloadType::Tree, path: bag::PAYLOAD.into(), not_unpacked_because: None };
                (payload, files, self.copy(whole, |source| io::copy(source, &mut io::sink()).map(drop))?)
            }
            other => {
                self.inbox.begin(&self.attempt, size)?;
                let mut path = container_name(manifest.delivery.name());
                if manifest.format == ReleaseFormat::Bagit {
                    self.inbox.add_folder(&self.attempt, bag::PAYLOAD)?;
                    path = format!("{}/{path}", bag::PAYLOAD);
                }
                let file = self.add_span(path.clone(), whole)?;
                let not_unpacked_because = other.and_then(Result::err);
                let sha256 = file.sha256;
                (Payload { r#type: PayloadType::Container, path, not_unpacked_because }, vec![file], sha256)
            }
        };
        let sha256 = hex::encode(sha256);
        if Some(&sha256) != summary.container_sha256.as_ref() {
            return Ok(Packed::Damaged(Damage::other_digest(&sha256)));
        }
        self.complete(&manifest, &payload, files).map(Packed::Staged)
    }

    /// Gives the files, or the reason why the tree cannot be unpacked in this inbox.
    fn unpack(&self, tree: &Tree, room: u64) -> io::Result<Result<Vec<Written>, String>> {
        let in_bag = |path: &str| format!("{}/{path}", bag::PAYLOAD);
        let files = || tree.files.iter().map(|(path, _)| path.as_str());
        let objection = bag::objection(tree.folders.iter().map(String::as_str).chain(files()))
            .or_else(|| files().find_map(bag::objection_to_file))
            .or_else(|| {
                let is_too_long = files().any(|path| !self.inbox.has_room_for_path(&self.attempt, &in_bag(path)));
                is_too_long.then(|| "a path is longer than the inbox allows".into())
            });
        if let Some(objection) = objection {
            return Ok(Err(objection));
        }
        self.inbox.begin(&self.attempt, room)?;
        self.inbox.add_folder(&self.attempt, bag::PAYLOAD)?;
        let written = (tree.folders.iter().try_for_each(|path| self.inbox.add_folder(&self.attempt, &in_bag(path))))
            .and_then(|()| tree.files.par_iter().map(|(path, span)| self.add_span(in_bag(path), *span)).collect());
        match written {
            Err(error) if inbox::is_refused_name(&error) => Ok(Err(format!("the inbox refuses a name: {error}"))),
            written => written.map(Ok),
        }
    }

    /// Adds what describes the payload.
    fn complete(
        &self,
        manifest: &Manifest,
        payload: &Payload,
        mut files: Vec<Written>,
    ) -> io::Result<serde_json::Value> {
        let text = manifest.text(payload);
        let manifest_sha256 = Sha256::digest(&text).into();
        if manifest.format == ReleaseFormat::Bagit {
            let mut tags = vec![Written { path: MANIFEST.into(), size: text.len() as u64, sha256: manifest_sha256 }];
            for tag_file in bag::tag_files(&manifest.delivery, &files) {
                tags.push(self.add_text(tag_file)?);
            }
            files.push(self.add_text(bag::tag_manifest(&tags))?);
            files.extend(tags.into_iter().filter(|tag| tag.path != MANIFEST));
        }
        self.inbox.finish(&self.attempt, &text, files.len())?;
        Ok(json!({
            "package": self.inbox.package_name(&self.attempt),
            "format": manifest.format,
            "payload": payload,
            "manifestSha256": hex::encode(manifest_sha256),
        }))
    }

    fn add_span(&self, path: String, span: Span) -> io::Result<Written> {
        let sha256 = self.copy(span, |source| self.inbox.add_file(&self.attempt, &path, span.size, source))?;
        Ok(Written { path, size: span.size, sha256 })
    }

    fn add_text(&self, (path, text): (&str, String)) -> io::Result<Written> {
        let size = text.len() as u64;
        self.inbox.add_file(&self.attempt, path, size, &mut text.as_bytes())?;
        Ok(Written { path: path.into(), size, sha256: Sha256::digest(text).into() })
    }

    /// Has `take` read a part of the container, and gives the digest of what it read.
    fn copy(&self, span: Span, take: impl FnOnce(&mut (dyn Read + Send)) -> io::Result<()>) -> io::Result<[u8; 32]> {
        let mut source = Section { container: &self.container, rest: span, seen: Hasher::new(&self.stopping) };
        take(&mut BufReader::with_capacity(span.size.min(256 << 10) as usize, &mut source))?;
        Ok(source.seen.digest())
    }
}

/// The sender's name for the container, as far as any file system takes it.
fn container_name(name: &str) -> String {
    let stem = name.get(..name.len().saturating_sub(".tar".len())).unwrap_or(name);
    let plain = |c: char| if c.is_ascii_alphanumeric() || "._-+() ".contains(c) { c } else { '_' };
    stem.chars().map(plain).take(200).chain(".tar".chars()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_containers_name_stays_one_plain_name() {
        assert_eq!(container_name("NL-X_1.2_20240501T1000 (2).tar"), "NL-X_1.2_20240501T1000 (2).tar");
        assert_eq!(container_name("NL-X_1/../é%0A.tar"), "NL-X_1_..___0A.tar");
        assert_eq!(container_name(&format!("{}.tar", "x".repeat(300))).len(), 204);
    }
}

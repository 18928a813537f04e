//! Reads a staged package back from the inbox, just before it is published.

use std::io;

use rayon::prelude::*;
use serde::Deserialize;
use sha2::{Digest, Sha256};
use tokio_util::sync::CancellationToken;

use super::{
    bag,
    hashing::Hasher,
    inbox::{Attempt, Inbox, MANIFEST},
    manifest::PayloadType,
    package,
};
use crate::service::{delivery::Kind, register::InEDepot, settings::ReleaseFormat};

/// What is needed here of `manifest.json`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Manifest {
    format: ReleaseFormat,
    payload: Payload,
    container_sha256: String,
    kind: Kind,
    groupings: Vec<Grouping>,
}

#[derive(Deserialize)]
struct Payload {
    r#type: PayloadType,
    path: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Grouping {
    already_in_e_depot: bool,
}

/// Its methods block.
pub struct Verifier<'a> {
    pub inbox: &'a dyn Inbox,
    pub attempt: &'a Attempt,
    pub stopping: &'a CancellationToken,
}

impl Verifier<'_> {
    /// Fails unless every file is there and unchanged, and no other is. It gives what the manifest says that the e-Depot has.
    pub fn verify(&self, manifest_sha256: &str) -> io::Result<InEDepot> {
        let manifest: Manifest = serde_json::from_str(&self.text(MANIFEST, Some(manifest_sha256))?)?;
        let written = if manifest.format == ReleaseFormat::Bagit {
            self.verify_bag(&manifest, manifest_sha256)?
        } else {
            self.verify_file(&manifest.payload.path, &manifest.container_sha256)?;
            1
        };
        let present = self.inbox.count_files(self.attempt)?;
        if present != written {
            return Err(io::Error::other(format!("the package has {present} files, and {written} were written")));
        }
        let groupings = manifest.groupings.iter().map(|grouping| grouping.already_in_e_depot).collect();
        Ok(InEDepot { anything: manifest.kind == Kind::Supplement, groupings })
    }

    /// The tag manifest vouches for the other tag files, and one of those for the payload. It gives
    /// the number of all these.
    fn verify_bag(&self, manifest: &Manifest, manifest_sha256: &str) -> io::Result<usize> {
        let tags = self.text(bag::TAG_MANIFEST, None)?;
        let stated = |name| {
            bag::listed(&tags)
                .find(|(path, _)| *path == name)
                .map(|(_, sha256)| sha256)
                .ok_or_else(|| changed(bag::TAG_MANIFEST))
        };
        require_equal(bag::TAG_MANIFEST, stated(MANIFEST)?, manifest_sha256)?;
        for name in [bag::DECLARATION, bag::INFO] {
            self.verify_file(name, stated(name)?)?;
        }
        let payload = self.text(bag::PAYLOAD_MANIFEST, Some(stated(bag::PAYLOAD_MANIFEST)?))?;
        let files: Vec<_> = bag::listed(&payload).collect();
        if manifest.payload.r#type == PayloadType::Container
            && files != [(&*manifest.payload.path, &*manifest.container_sha256)]
        {
            return Err(changed(bag::PAYLOAD_MANIFEST));
        }
        package::pool()?.install(|| files.par_iter().try_for_each(|(path, sha256)| self.verify_file(path, sha256)))?;
        Ok(files.len() + [bag::DECLARATION, bag::INFO, bag::PAYLOAD_MANIFEST, bag::TAG_MANIFEST].len())
    }

    fn verify_file(&self, path: &str, sha256: &str) -> io::Result<()> {
        let mut hasher = Hasher::new(self.stopping);
        self.read(path, &mut hasher)?;
        require_equal(path, &hex::encode(hasher.digest()), sha256)
    }

    fn text(&self, path: &str, sha256: Option<&str>) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.read(path, &mut bytes)?;
        sha256.map(|sha256| require_equal(path, &hex::encode(Sha256::digest(&bytes)), sha256)).transpose()?;
        String::from_utf8(bytes).map_err(|_| changed(path))
    }

    fn read(&self, path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        let read = self.inbox.read_file(self.attempt, path, out);
        read.map_err(|error| io::Error::new(error.kind(), format!("{path:?} cannot be read back: {error}")))
    }
}

fn require_equal(path: &str, found: &str, written: &str) -> io::Result<()> {
    if found == written { Ok(()) } else { Err(changed(path)) }
}

fn changed(path: &str) -> io::Error {
    io::Error::other(format!("the inbox gives other bytes than were written to {path:?}"))
}

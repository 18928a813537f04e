//! The last edit of an encrypted presentation refers to a record with the encryption header (MS-PPT 2.3).

use super::{
    super::{
        Encryption,
        number::field,
        ole2::{Entry, Storage},
        source::Source,
    },
    verifier,
};

/// PowerPoint 2003 and 2007 encrypt under this when a password is only needed to make changes (2.4.2.3).
const DEFAULT_PASSWORD: &str = "/01Hannes Ruescher/01";
const ENCRYPTED_TOKEN: u64 = 0xF3D1_C4DF;

const USER_EDIT: u64 = 0x0FF5;
const PERSIST_DIRECTORY: u64 = 0x1772;
const CRYPT_SESSION: u64 = 0x2F14;
const MAX_RECORD: u64 = 1 << 20;

pub fn encryption(source: &mut Source, storage: &Storage, user: &Entry, document: &Entry) -> Option<Encryption> {
    let user = storage.read(source, user, 0, 20)?;
    let record = |offset: u64, kind: u64| {
        let header = storage.read(source, document, offset, 8).filter(|header| field(header, 2, 2) == Some(kind))?;
        storage.read(source, document, offset + 8, field(&header, 4, 4)?.min(MAX_RECORD))
    };
    // The token alone is not enough, since a writer need not set it.
    match encryption_header(record, field(&user, 16, 4)?) {
        Some(header) => {
            Some(Encryption::of_file_that(verifier::crypto_api_accepts(&header, DEFAULT_PASSWORD) == Some(true)))
        }
        None => (field(&user, 12, 4)? == ENCRYPTED_TOKEN).then_some(Encryption::Password),
    }
}

/// `record` gives the data of the record at an offset, if it is of the kind asked for.
fn encryption_header(mut record: impl FnMut(u64, u64) -> Option<Vec<u8>>, last_edit: u64) -> Option<Vec<u8>> {
    let edit = record(last_edit, USER_EDIT)?;
    let id = field(&edit, 28, 4)?;
    let directory = record(field(&edit, 12, 4)?, PERSIST_DIRECTORY)?;
    record(offset_of(id, &directory)?, CRYPT_SESSION)
}

/// The directory is a row of runs: a first id and a count in one number, then an offset for each id.
fn offset_of(id: u64, mut directory: &[u8]) -> Option<u64> {
    loop {
        let run = field(directory, 0, 4)?;
        let (first, count) = (run & 0xF_FFFF, run >> 20);
        if (first..first + count).contains(&id) {
            return field(directory, 4 + 4 * (id - first) as usize, 4);
        }
        directory = directory.get(4 + 4 * count as usize..)?;
    }
}

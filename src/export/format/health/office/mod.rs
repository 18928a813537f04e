//! Whether an Office document is encrypted. Old ones are OLE2 files, and so is a new one once it is
//! encrypted. Section numbers in this folder refer to MS-OFFCRYPTO.

mod agile;
mod excel;
mod powerpoint;
mod verifier;

use super::{
    Encryption,
    number::field,
    ole2::{Entry, Storage},
    source::Source,
};

/// Real ones have one or two kilobytes.
const MAX_ENCRYPTION_INFO: u64 = 64 << 10;

pub fn encryption(source: &mut Source) -> Option<Encryption> {
    let storage = Storage::open(source)?;
    let entries = storage.top_level(source);
    let stream = |name| entries.iter().find(|entry| entry.is_stream_called(name));
    if stream("\tDRMContent").is_some() {
        // Rights management. The usual streams hold a stand-in that says so.
        Some(Encryption::Password)
    } else if stream("EncryptedPackage").is_some() {
        // Under rights management there is no EncryptionInfo.
        let info = stream("EncryptionInfo").and_then(|info| storage.read(source, info, 0, MAX_ENCRYPTION_INFO));
        Some(Encryption::of_file_that(info.is_some_and(|info| package_opens(&info) == Some(true))))
    } else if let Some(document) = stream("WordDocument") {
        word(source, &storage, document)
    } else if let Some(workbook) = stream("Workbook").or_else(|| stream("Book")) {
        excel::encryption(&storage.read(source, workbook, 0, excel::HEAD)?)
    } else {
        powerpoint::encryption(source, &storage, stream("Current User")?, stream("PowerPoint Document")?)
    }
}

/// Excel encrypts a workbook whose structure is protected, under the password that it always tries.
fn package_opens(info: &[u8]) -> Option<bool> {
    match (field(info, 0, 2)?, field(info, 2, 2)?) {
        (2..=4, 2) => verifier::standard_accepts(info, excel::DEFAULT_PASSWORD),
        (4, 4) => agile::accepts(info.get(8..)?, excel::DEFAULT_PASSWORD),
        _ => None,
    }
}

/// One flag covers XOR, RC4 and CryptoAPI, from Word 6 on (MS-DOC, FibBase). Word has no default password.
fn word(source: &mut Source, storage: &Storage, document: &Entry) -> Option<Encryption> {
    const ENCRYPTED: u64 = 0x0100;
    let header = storage.read(source, document, 0, 12)?;
    let is_word = matches!(field(&header, 0, 2)?, 0xA500..=0xA6FF);
    (is_word && field(&header, 10, 2)? & ENCRYPTED != 0).then_some(Encryption::Password)
}

/// A password as Office hashes it.
fn utf16(password: &str) -> Vec<u8> {
    password.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

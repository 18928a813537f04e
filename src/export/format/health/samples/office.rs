//! OLE2 files, with as much of an Office document as says whether it is encrypted.
//!
//! The constants are a value and its hash, encrypted under a default password and `SALT`. Their keys
//! were derived with msoffcrypto-tool, so they do not depend on the code that they test.

use std::io::{Cursor, Write};

use base64::{Engine, prelude::BASE64_STANDARD};
use cfb::{CompoundFile, Version};

pub const SALT: &[u8] = b"sixteen of salt.";
const RC4: &str = "bd859f136dcf82af79954ddf8772f4b5ac8e6185171705f1fa065e1e38c065fd";
const CRYPTO_API_40: &str = "04bafbcbbe890e59e14bb67514d16777feb488f65f6f09b22b6f3b5dccd63f8d4edbc274";
const CRYPTO_API_128: &str = "eaf0b8b952e90a6266794475881d1d70727c1303968c03227f1e240e965a2aae1b2d9a2f";
const POWERPOINT_128: &str = "b292064347882a9a4458bf5caea2acab7eaef7f716d4e1efff84f15cb8694e32c5124b20";
const STANDARD_128: &str =
    "465971cfcfa200f00e57c08b33d1606b0d8fa19227e6fa3d39c0e42afd154241f44272ec8f45df0c39ef0462267940b1";
const STANDARD_256: &str =
    "13a69b803b2356584358328b55d9259146a5c8f2e5661a741a955529cc080789f77b53ec959baf0e309420d08ea4be8d";
/// A hash, a key's bits and a spin count, with the encrypted bytes in Base64.
pub const AGILE: [(&str, u32, u32, &str); 4] = [
    ("SHA1", 128, 100_000, "nwrLhAzhLmD+2c5zqA5usQ/y7LgLBER6UK01Xyoow77EM1wvSuEbFXqLiJ2uyddj"),
    ("SHA256", 192, 1000, "CwlYabXH+xHTSAYUBP3BIMisSfkXN521PNYgV8s01VaQ2OOdlBZmRU67syE4p2Z3"),
    ("SHA384", 256, 1000, "zzhKc2pru1xWX3v/aoJcZLmsFzSUzY9q0YbPIcLWhFzNSr/S4I/et0Rki2x5n6VTYuADEEk1SzPHCgz6Za43Sg=="),
    (
        "SHA512",
        256,
        1000,
        "Pj89P9KVoFeHTSCuc5lt67zpOLcDz/oeVvgVGFniG0G3h+zSCQGyttsX8yTmX/gHraJWzJyqE+2aThpf5uyaQgPgmhgUOdC8JhjSJk6NQlc=",
    ),
];

pub fn ole2(streams: &[(&str, &[u8])]) -> Vec<u8> {
    ole2_of_version(Version::V3, streams)
}

pub fn ole2_of_version(version: Version, streams: &[(&str, &[u8])]) -> Vec<u8> {
    let mut file = CompoundFile::create_with_version(version, Cursor::new(Vec::new())).unwrap();
    for (path, data) in streams {
        if let Some((storage, _)) = path.rsplit_once('/') {
            file.create_storage_all(storage).unwrap();
        }
        let mut stream = file.create_stream(path).unwrap();
        stream.write_all(data).unwrap();
        stream.flush().unwrap();
    }
    file.into_inner().into_inner()
}

pub fn word_stream(flags: u16) -> Vec<u8> {
    [b"\xEC\xA5\xC1\0\0\0\x13\x04\0\0", &flags.to_le_bytes()[..], &[0; 5000]].concat()
}

/// A workbook with this record after its first two.
pub fn excel(stream: &str, kind: u16, data: &[u8]) -> Vec<u8> {
    let record = |kind: u16, data: &[u8]| [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat();
    ole2(&[(stream, &[record(0x0809, &[0; 16]), record(0x86, &[]), record(kind, data), record(0x0A, &[])].concat())])
}

/// A presentation whose last edit refers to `encryption_header`, if there is one.
pub fn powerpoint(token: u32, encryption_header: Option<&[u8]>) -> Vec<u8> {
    let record = |kind: u32, data: &[u8]| [&numbers(&[kind << 16, data.len() as u32]), data].concat();
    let mut document = record(0x03E8, &[0; 5000]);
    let session = document.len() as u32;
    document.extend(record(0x2F14, encryption_header.unwrap_or_default()));
    let directory = document.len() as u32;
    document.extend(record(0x1772, &numbers(&[1 << 20 | 1, 0, 2 << 20 | 4, 0, session])));
    let user = record(0x0FF6, &numbers(&[20, token, document.len() as u32]));
    let edit = numbers(&[0, 0, 0, directory, 1, 6, 0, 5]);
    document.extend(record(0x0FF5, &edit[..if encryption_header.is_some() { 32 } else { 28 }]));
    ole2(&[("Current User", &user), ("PowerPoint Document", &document)])
}

pub fn powerpoint_header(salt: &[u8]) -> Vec<u8> {
    binary_header(128, salt, POWERPOINT_128)
}

pub fn package(encryption_info: &[u8]) -> Vec<u8> {
    ole2(&[("EncryptionInfo", encryption_info), ("EncryptedPackage", &[1; 100])])
}

pub fn agile_info(salt: &[u8], (hash, bits, spins, encrypted): (&str, u32, u32, &str)) -> Vec<u8> {
    let encrypted = BASE64_STANDARD.decode(encrypted).unwrap();
    let [salt, value, hashed] = [salt, &encrypted[..16], &encrypted[16..]].map(|bytes| BASE64_STANDARD.encode(bytes));
    let xml = format!(
        "<encryption><keyData hashAlgorithm='MD5'/><c:encryptedKey/><p:encryptedKey spinCount='{spins}' \
         keyBits='{bits}' hashAlgorithm='{hash}' saltValue='{salt}' encryptedVerifierHashInput='{value}' \
         encryptedVerifierHashValue='{hashed}'/></encryption>"
    );
    [b"\x04\0\x04\0\x40\0\0\0", xml.as_bytes()].concat()
}

/// A file for each method that has a salt. With `SALT`, each opens under its default password.
pub fn salted(salt: &[u8]) -> Vec<Vec<u8>> {
    let workbook = |header: &[u8]| excel("Workbook", 0x2F, &[&[1, 0], header].concat());
    let mut files = vec![
        workbook(&[&[1, 0, 1, 0], salt, &hex::decode(RC4).unwrap()].concat()),
        workbook(&binary_header(0, salt, CRYPTO_API_40)),
        workbook(&binary_header(40, salt, CRYPTO_API_40)),
        workbook(&binary_header(128, salt, CRYPTO_API_128)),
        powerpoint(0xF3D1_C4DF, Some(&powerpoint_header(salt))),
        package(&binary_header(128, salt, STANDARD_128)),
        package(&binary_header(256, salt, STANDARD_256)),
    ];
    files.extend(AGILE.map(|method| package(&agile_info(salt, method))));
    files
}

fn binary_header(key_bits: u32, salt: &[u8], encrypted: &str) -> Vec<u8> {
    let encrypted = hex::decode(encrypted).unwrap();
    let (flags, cipher) = if encrypted.len() == 36 { (0x04, 0x6801) } else { (0x24, 0x660E + key_bits / 256 * 2) };
    let header = numbers(&[0x0002_0004, flags, 36, flags, 0, cipher, 0x8004, key_bits, 1, 0, 0, b'P'.into(), 16]);
    [&header, salt, &encrypted[..16], &numbers(&[20]), &encrypted[16..]].concat()
}

fn numbers(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

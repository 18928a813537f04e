//! The ciphers that trying a password needs. Each gives `None` for a key or data of a wrong length.

use aes::{
    Aes128, Aes192, Aes256,
    cipher::{BlockModeDecrypt, BlockModeEncrypt, KeyInit, KeyIvInit, StreamCipher, block_padding::NoPadding},
};
use cbc::{Decryptor, Encryptor};
use rc4::Rc4;

/// Encrypts and decrypts alike.
pub fn rc4(key: &[u8], data: &[u8]) -> Option<Vec<u8>> {
    let mut data = data.to_vec();
    Rc4::new_from_slice(key).ok()?.apply_keystream(&mut data);
    Some(data)
}

pub fn encrypt_aes128_cbc(key: &[u8], iv: &[u8], mut data: Vec<u8>) -> Option<Vec<u8>> {
    let length = data.len();
    Encryptor::<Aes128>::new_from_slices(key, iv).ok()?.encrypt_padded::<NoPadding>(&mut data, length).ok()?;
    Some(data)
}

pub fn decrypt_aes_cbc(key: &[u8], iv: &[u8], data: &[u8]) -> Option<Vec<u8>> {
    fn decrypt<D: KeyIvInit + BlockModeDecrypt>(key: &[u8], iv: &[u8], mut data: Vec<u8>) -> Option<Vec<u8>> {
        D::new_from_slices(key, iv).ok()?.decrypt_padded::<NoPadding>(&mut data).ok()?;
        Some(data)
    }
    match key.len() {
        16 => decrypt::<Decryptor<Aes128>>(key, iv, data.to_vec()),
        24 => decrypt::<Decryptor<Aes192>>(key, iv, data.to_vec()),
        _ => decrypt::<Decryptor<Aes256>>(key, iv, data.to_vec()),
    }
}

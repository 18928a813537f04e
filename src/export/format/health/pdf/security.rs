//! Reads the encryption dictionary (7.6.2).

use super::{
    super::{Encryption, source::Source},
    Head,
    object::{Dictionary, Object},
    password::Lock,
    references::References,
    section::Section,
};

pub fn encryption(source: &mut Source, head: &Head, newest: &Section) -> Option<Encryption> {
    let mut references = References { source, head, newest };
    let encrypt = references.value(&newest.dictionary, "Encrypt")?;
    let encrypt = encrypt.dictionary()?;
    // Any other handler needs a certificate or a licence.
    let is_standard = references.value(encrypt, "Filter")?.is_name("Standard");
    let opens = covers_only_attachments(encrypt)
        || (is_standard && lock(&mut references, encrypt)?.opens_without_password() == Some(true));
    Some(Encryption::of_file_that(opens))
}

/// Then a viewer shows the document, and asks for the password when an attachment is opened (7.6.6).
fn covers_only_attachments(encrypt: &Dictionary) -> bool {
    let is_plain = |key| encrypt.get(key).is_none_or(|filter| filter.is_name("Identity"));
    let filters = encrypt.get("CF").and_then(Object::dictionary).map_or(&[][..], |filters| &filters.0);
    let asks_late = |filter: &Object| filter.dictionary().is_some_and(|filter| filter.has_name("AuthEvent", "EFOpen"));
    is_plain("StmF") && is_plain("StrF") && !filters.is_empty() && filters.iter().all(|(_, filter)| asks_late(filter))
}

fn lock(references: &mut References, encrypt: &Dictionary) -> Option<Lock> {
    let string = |object| if let Some(Object::String(bytes)) = object { Some(bytes) } else { None };
    let Object::Integer(permissions) = references.value(encrypt, "P")? else { return None };
    let ids = references.value(&references.newest.dictionary, "ID");
    Some(Lock {
        revision: references.value(encrypt, "R")?.number()?,
        key_length: references.value(encrypt, "Length").and_then(|length| length.number()),
        owner: string(references.value(encrypt, "O"))?,
        user: string(references.value(encrypt, "U"))?,
        // These are 32 bits, which writers give with or without a sign.
        permissions: permissions as u32,
        id: string(ids.and_then(|ids| references.resolve(ids.items().first()?))).unwrap_or_default(),
        encrypts_metadata: references.value(encrypt, "EncryptMetadata") != Some(Object::Boolean(false)),
    })
}

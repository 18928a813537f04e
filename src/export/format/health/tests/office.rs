use super::{samples::office::*, *};

#[test]
fn a_default_password_opens_and_any_other_does_not() {
    for (salt, expected) in [(SALT, Restricted), (b"a different salt", Password)] {
        for (n, file) in salted(salt).iter().enumerate() {
            assert_eq!(encryption(file), Some(expected), "sample {n}");
        }
    }
}

#[test]
fn word_has_one_flag_for_every_method() {
    for (flags, expected) in [(0x12F0, None), (0x13F0, Some(Password)), (0x93F0, Some(Password))] {
        for name in ["WordDocument", "WORDDOCUMENT"] {
            assert_eq!(encryption(&ole2(&[(name, &word_stream(flags))])), expected);
        }
    }
}

#[test]
fn an_embedded_document_says_nothing_about_its_host() {
    let embedded = word_stream(0x0100);
    assert_eq!(encryption(&ole2(&[("ObjectPool/WordDocument", &embedded), ("WordDocument2", &embedded)])), None);
}

#[test]
fn excels_xor_is_read_in_both_layouts() {
    for (stream, method) in [("Book", &[][..]), ("Workbook", &[0, 0])] {
        let with = |verifier: &[u8]| encryption(&excel(stream, 0x2F, &[method, b"\x59\xB3", verifier].concat()));
        assert_eq!((with(b"\x0A\x9A"), with(b"\x0B\x9A")), (Some(Restricted), Some(Password)));
    }
}

#[test]
fn a_password_on_a_sheet_is_no_encryption() {
    assert_eq!(encryption(&excel("Workbook", 0x13, b"\x2F\0")), None);
}

#[test]
fn either_sign_makes_a_presentation_encrypted() {
    let (plain, encrypted) = (0xE391_C05F, 0xF3D1_C4DF);
    assert_eq!(encryption(&powerpoint(plain, None)), None);
    assert_eq!(encryption(&powerpoint(encrypted, None)), Some(Password));
    assert_eq!(encryption(&powerpoint(plain, Some(&powerpoint_header(b"a different salt")))), Some(Password));
}

#[test]
fn rights_management_needs_a_licence() {
    assert_eq!(encryption(&ole2(&[("\tDRMContent", b"?"), ("WordDocument", &word_stream(0))])), Some(Password));
    assert_eq!(encryption(&ole2(&[("EncryptedPackage", b"?")])), Some(Password));
}

#[test]
fn a_package_that_cannot_be_tried_needs_a_password() {
    let (hash, bits, _, encrypted) = AGILE[0];
    let endless = agile_info(SALT, (hash, bits, u32::MAX, encrypted));
    for info in [&endless[..], b"\x04\0\x03\0 of a third party", b"\x04\0\x02\0", b""] {
        assert_eq!(encryption(&package(info)), Some(Password));
    }
}

use super::{
    samples::zip::{deflated, odf, stored, zip64},
    *,
};

fn seven_zip(options: &str, existing: &[u8]) -> Vec<u8> {
    made_by(
        &format!("7z a -tzip {options} out.zip secret"),
        &[("secret", &noise(500)), ("out.zip", existing)],
        "out.zip",
    )
}

#[test]
fn any_encrypted_entry_needs_a_password() {
    for existing in [stored(&[]), stored(&[("open", b"to all")])] {
        assert_eq!(encryption(&seven_zip("", &existing)), None);
        for method in ["ZipCrypto", "AES128", "AES256"] {
            assert_eq!(encryption(&seven_zip(&format!("-pgeheim -mem={method}"), &existing)), Some(Password));
        }
    }
}

#[test]
fn half_of_an_encrypted_zip_is_both() {
    let zip = seven_zip("-pgeheim", &stored(&[]));
    assert_eq!(health(&zip[..zip.len() / 2]), Health { encryption: Some(Password), is_cut_short: true });
}

#[test]
fn a_zip_within_a_zip_says_nothing_about_it() {
    let inner = seven_zip("-pgeheim", &stored(&[]));
    let outer = stored(&[("inner.zip", &inner), ("more", &noise(100))]);
    assert_eq!(health(&outer), WHOLE);
    assert_eq!(health(&outer[..position(&outer, &inner) + inner.len() + 50]), Health { is_cut_short: true, ..WHOLE });
}

#[test]
fn an_end_record_may_have_wrong_numbers_or_a_comment() {
    let zip = odf(deflated, "content.xml", true);
    let end = zip.len() - 22;
    let commented = [&zip[..end + 20], b"\x1E\0PK\x05\x06 is how the record starts."].concat();
    for sloppy in [overwritten(&zip, end + 12, 7), overwritten(&zip, end + 16, 7), commented] {
        assert_eq!(encryption(&sloppy), Some(Password));
    }
}

#[test]
fn a_zip64_may_have_its_numbers_only_in_the_larger_record() {
    let zip = odf(zip64, "content.xml", true);
    let zip = overwritten(&overwritten(&zip, zip.len() - 10, u32::MAX), zip.len() - 6, u32::MAX);
    assert_eq!(encryption(&[&zip[..], b"padding"].concat()), Some(Password));
}

#[test]
fn odf_is_encrypted_if_its_manifest_says_so() {
    for write in [stored, deflated, zip64] {
        for part in ["content.xml", "encrypted-package", "encryption-data"] {
            assert_eq!(encryption(&odf(write, part, true)), Some(Password));
        }
        assert_eq!(encryption(&odf(write, "encryption-data", false)), None);
    }
}

#[test]
fn only_the_start_of_a_huge_manifest_is_inflated() {
    let after = |spaces| [&vec![b' '; spaces][..], b"<encryption-data/>"].concat();
    assert_eq!(encryption(&deflated(&[("META-INF/manifest.xml", &after(100_000))])), Some(Password));
    assert_eq!(encryption(&deflated(&[("META-INF/manifest.xml", &after(9 << 20))])), None);
}

use super::{
    samples::pdf::{LOCKED, stream, updated, with_table, with_xref_stream},
    *,
};

const REVISIONS: [&str; 6] =
    ["40", "128 --use-aes=n", "128 --use-aes=y", "128 --use-aes=y --cleartext-metadata", "256 --force-R5", "256"];
const ENCRYPT: &str = "/Encrypt 4 0 R";

/// A later object with the same number, which a search would find and the tables do not.
fn decoy() -> Vec<u8> {
    stream(b"4 0 obj null endobj")
}

#[test]
fn every_revision_opens_only_with_an_empty_user_password() {
    for revision in REVISIONS {
        for (user, expected) in [("''", Restricted), ("geheim", Password)] {
            assert_eq!(
                encryption(&qpdf(&format!("--encrypt {user} owner {revision} --"))),
                Some(expected),
                "{revision}"
            );
        }
    }
}

#[test]
fn an_empty_owner_password_opens_too() {
    assert_eq!(encryption(&qpdf("--encrypt geheim '' 256 --allow-insecure --")), Some(Restricted));
}

#[test]
fn every_layout_is_read_even_with_wrong_offsets() {
    for layout in ["", "--object-streams=generate", "--linearize", "--linearize --object-streams=generate"] {
        let pdf = qpdf(&format!("{layout} --encrypt '' owner 128 --use-aes=y --"));
        let after_junk = [b"HTTP/1.1 200 OK\r\n\r\n", &pdf[..]].concat();
        let shifted = replaced(&pdf, "\n", "\n% This line moves all that follows.\n");
        for pdf in [pdf, after_junk, shifted] {
            assert_eq!(encryption(&pdf), Some(Restricted), "{layout}");
        }
    }
}

#[test]
fn a_wrong_key_length_is_forgiven() {
    let pdf = qpdf("--encrypt '' owner 128 --use-aes=n --");
    for length in ["/Length 16 ", "/Length 40 ", "/Length 56 ", "           "] {
        assert_eq!(encryption(&replaced(&pdf, "/Length 128", length)), Some(Restricted), "{length}");
    }
}

#[test]
fn half_of_a_linearised_file_still_shows_its_encryption() {
    let pdf = qpdf("--linearize --encrypt geheim owner 40 --");
    assert_eq!(health(&pdf[..pdf.len() * 3 / 4]), Health { encryption: Some(Password), is_cut_short: true });
}

#[test]
fn the_dictionary_is_found_through_every_kind_of_section() {
    let objects = [LOCKED, &decoy()];
    let mut pdfs = vec![with_table(&objects, ENCRYPT)];
    pdfs.extend((0..5).map(Some).chain([None]).map(|filter| with_xref_stream(&objects, ENCRYPT, filter)));
    for (n, pdf) in pdfs.iter().enumerate() {
        assert_eq!(encryption(pdf), Some(Password), "{n}");
        for link in ["Prev", "XRefStm"] {
            assert_eq!(encryption(&updated(pdf, 9, b"null", link, ENCRYPT)), Some(Password), "{n} {link}");
        }
    }
}

#[test]
fn the_newest_version_counts() {
    assert_eq!(encryption(&updated(&with_table(&[b"null"], ENCRYPT), 4, LOCKED, "Prev", ENCRYPT)), Some(Password));
    assert_eq!(encryption(&updated(&with_table(&[LOCKED], ENCRYPT), 9, b"null", "Prev", "")), None);
}

#[test]
fn rows_of_a_wrong_width_are_forgiven() {
    let pdf = String::from_utf8_lossy(&with_table(&[LOCKED], ENCRYPT)[15..]).into_owned();
    for end in ["n\n", "n \r\n"] {
        assert_eq!(encryption(format!("%PDF-1.7\n%....\n{}", pdf.replace("n \n", end)).as_bytes()), Some(Password));
    }
}

#[test]
fn the_word_elsewhere_is_no_encryption() {
    let content = stream(b"trailer <</Root 1 0 R/Encrypt 4 0 R>>");
    for trailer in ["", "/Note(/Encrypt 4 0 R)", "/Inner<</Encrypt 4 0 R>>", "%/Encrypt 4 0 R\n", "/Encrypt null"] {
        assert_eq!(encryption(&with_table(&[LOCKED, &content], trailer)), None, "{trailer}");
    }
}

#[test]
fn another_handler_needs_a_key() {
    assert_eq!(encryption(&with_table(&[], "/Encrypt<</Filter/Adobe.PubSec/V 4>>")), Some(Password));
}

#[test]
fn a_document_opens_if_only_its_attachments_are_locked() {
    let with = |entries: &str| encryption(&with_table(&[&replaced(LOCKED, "/V 1", entries)], ENCRYPT));
    assert_eq!(with("/V 4/CF<</F<</AuthEvent/EFOpen>>>>/EFF/F/StmF/Identity"), Some(Restricted));
    assert_eq!(with("/V 4/CF<</F<</AuthEvent/EFOpen>>>>/EFF/F/StmF/F"), Some(Password));
    assert_eq!(with("/V 4/CF<</F<</AuthEvent/DocOpen>>>>/EFF/F"), Some(Password));
}

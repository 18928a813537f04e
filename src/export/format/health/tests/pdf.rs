use super::{
    samples::pdf::{LOCKED, stream, updated, with_table},
    *,
};

#[test]
fn a_sloppy_ending_is_an_ending() {
    let pdf = with_table(&[], "");
    for (old, new) in [
        ("\n%%EOF", ""),
        ("%%EOF", "%%EO"),
        ("%%EOF", "%%EOF\n%%EOF\n% a remark\n0\r\n"),
        ("startxref\n", "startxref 9"),
        ("startxref\n", "startxref\n-"),
        ("startxref", "startref"),
        ("%%EOF", "%%EOF\n9 0 obj null endobj\n%%EOF\n"),
    ] {
        assert_eq!(health(&replaced(&pdf, old, new)), WHOLE, "{new}");
    }
}

#[test]
fn junk_may_come_before_the_header() {
    let pdf = [noise(1000), with_table(&[], "")].concat();
    assert!(!is_cut_short(&pdf));
    assert!(is_cut_short(&pdf[..1200]));
}

#[test]
fn an_update_that_breaks_off_is_cut_short() {
    let first = with_table(&[], "");
    let pdf = updated(&first, 4, &stream(&noise(300)), "Prev", "");
    assert!(!is_cut_short(&pdf));
    assert!((first.len() + "\n4 0 obj".len()..pdf.len() - 6).all(|kept| is_cut_short(&pdf[..kept])));
    assert!(is_cut_short(&[&first[..], b"4 0 obj"].concat()));
    assert!(is_cut_short(&[&first[..], b"\r\nxref\n0 0"].concat()));
}

#[test]
fn a_linearised_file_is_cut_short_after_its_first_page_too() {
    for options in ["--linearize", "--linearize --object-streams=generate"] {
        let pdf = qpdf(options);
        assert!(!is_cut_short(&pdf));
        let missed: Vec<_> = (8..pdf.len() - 7).filter(|&kept| !is_cut_short(&pdf[..kept])).collect();
        assert_eq!(missed, [0; 0], "{options}");
    }
}

#[test]
fn the_first_pages_ending_may_lead_to_its_own_section() {
    let pdf = qpdf("--linearize");
    let pdf = replaced(&pdf, "startxref\n0", format!("startxref\n{}", position(&pdf, "xref")));
    assert!(is_cut_short(&pdf[..position(&pdf, "%%EOF") + 6]));
}

#[test]
fn a_length_from_before_a_rewrite_is_ignored() {
    assert!(!is_cut_short(&replaced(&qpdf("--linearize"), "/L ", "/L 99")));
    assert!(!is_cut_short(&replaced(&with_table(&[], ""), "/Type/Catalog", "/Linearized 1/L 99999")));
}

#[test]
fn an_attachment_says_nothing_about_its_host() {
    let attachment = with_table(&[LOCKED], "/Encrypt 4 0 R");
    let pdf = with_table(&[&stream(&attachment), &stream(&noise(100))], "");
    assert_eq!(health(&pdf), WHOLE);
    assert_eq!(health(&pdf[..position(&pdf, noise(100))]), Health { is_cut_short: true, ..WHOLE });
}

#[test]
fn deep_nesting_and_circles_end() {
    assert_eq!(health(&with_table(&[], &format!("/Deep{}", "[".repeat(100_000)))), WHOLE);
    let own_offset = position(&with_table(&[], ""), "xref");
    assert_eq!(health(&with_table(&[], &format!("/Encrypt 9 0 R/Prev {own_offset}"))), WHOLE);
}

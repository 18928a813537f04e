use base64::{Engine, engine::general_purpose::STANDARD};

use super::*;

const SCAN: &str = "S/D1/scan.txt";

fn stating(export: Export, algorithm: &str, value: &str) -> Export {
    export.file_stating(SCAN, "scan".into(), &Checksum { algorithm: algorithm.into(), value: value.into() })
}

fn right(algorithm: &str) -> String {
    digest(algorithm, &"scan".into())
}

fn format(name: &str, fixity: &str) -> String {
    format!(
        "<formaat><identificatiekenmerk>deel</identificatiekenmerk><bestandsnaam>{name}</bestandsnaam>{fixity}</formaat>"
    )
}

#[test]
fn each_standard_has_its_algorithms() {
    for algorithm in ["MD5", "SHA-1", "SHA-256", "SHA-512"] {
        check(&stating(topx(), algorithm, &format!("\n {} ", right(algorithm).to_uppercase()))).assert_accepted(&[]);
    }
    for algorithm in ["SHA-224", "SHA-384"] {
        check(&stating(mdto(), algorithm, &right(algorithm))).assert_accepted(&[]);
        assert_one_fault(&stating(topx(), algorithm, &right(algorithm)), "checksum-algorithm", "SHA-256 or SHA-512");
    }
    assert_one_fault(&stating(topx(), "CRC32", "1234abcd"), "checksum-algorithm", "“CRC32” is not allowed");
    assert_one_fault(&stating(mdto(), "SHA-2", &right("SHA-256")), "checksum-algorithm", "the length of SHA-256");
    for other in ["SHA3-256", "SHA-512/256", " "] {
        assert_one_fault(&stating(topx(), other, &right("SHA-256")), "checksum-algorithm", "not allowed");
    }
}

#[test]
fn another_spelling_is_a_notice_and_is_verified() {
    for written in ["sha256", "SHA 256", "sha2-256"] {
        let export = stating(topx(), written, &right("SHA-256"));
        assert_says(check(&export).assert_accepted(&["checksum-spelling"]).finding("checksum-spelling"), "as SHA-256");
        check(&export.corrupt(SCAN)).assert_rejected(&["checksum-spelling", "checksum-mismatch"]);
    }
}

#[test]
fn a_value_in_another_form_is_recognised() {
    let value = right("SHA-256");
    for (written, advice) in [
        (right("SHA-1"), "40 hex digits: this looks like SHA-1"),
        (value[1..].to_owned(), "63 hex digits; SHA-256 has 64"),
        (STANDARD.encode(hex::decode(&value).unwrap()), &format!("in hexadecimal: {value}")),
        (format!("{value}  scan.txt"), &format!("only the digits: {value}")),
        (format!("{}-{}", &value[..2], &value[2..]), &format!("only the digits: {value}")),
        ("onbekend".to_owned(), "not a hexadecimal checksum"),
        (" ".to_owned(), "not a hexadecimal checksum"),
    ] {
        assert_one_fault(&stating(topx(), "SHA-256", &written), "checksum-format", advice);
    }
}

#[test]
fn a_file_without_a_usable_checksum_is_never_accepted() {
    assert_one_fault(
        &topx().without_element(FILE, "fysiekeIntegriteit"),
        "checksum-missing",
        "Add `fysiekeIntegriteit`",
    );
    assert_one_fault(&topx().without_element(FILE, "formaat"), "sidecar-schema", "`formaat`");
    assert_one_fault(&stating(topx(), "SHA-256", ""), "sidecar-schema", "`waarde` is empty");
    for (algorithm, value) in [("SHA-256", ""), ("", &*right("SHA-256"))] {
        let export = stating(mdto(), algorithm, value);
        assert_one_fault(&export, "value-empty", "is empty");
        check_under(&export, "severity.value-empty = 'notice'").assert_rejected(&["value-empty", "checksum-missing"]);
    }
}

#[test]
fn the_format_that_names_the_file_describes_it() {
    let part = format("<naam>bijlage</naam><extensie>pdf</extensie>", "");
    let after_a_part = || topx().edit(FILE, "<formaat>", &format!("{part}<formaat>"));
    check(&after_a_part()).assert_accepted(&[]);
    check(&after_a_part().corrupt(FILE)).assert_rejected(&["checksum-mismatch"]);
    let unnamed = after_a_part().edit(FILE, "<naam>besluit</naam>", "<naam>nota</naam>");
    check(&unnamed).assert_rejected(&["checksum-missing", "file-name"]);
    let same_stem = format("<naam>besluit</naam>", "");
    check(&topx().edit(FILE, "<formaat>", &format!("{same_stem}<formaat>"))).assert_accepted(&[]);
}

#[test]
fn the_extension_may_be_left_out_dotted_or_repeated() {
    for (old, new) in [("<extensie>txt</extensie>", ""), (">txt<", ">.txt<"), ("<naam>besluit<", "<naam>besluit.txt<")]
    {
        check(&topx().edit(FILE, old, new)).assert_accepted(&[]);
    }
    check(&topx().edit(FILE, ">txt<", ">pdf<")).assert_accepted(&["file-name"]);
}

#[test]
fn a_wrong_checksum_after_many_right_ones_is_verified() {
    let export = stating(mdto(), "MD5", &right("MD5")).rewrite(SCAN, |xml| {
        let one = &xml[xml.find("<checksum>").unwrap()..xml.find("<isRepresentatieVan>").unwrap()];
        xml.replace(one, &(one.repeat(500) + &one.replace(&right("MD5"), &"0".repeat(32))))
    });
    check(&export).assert_rejected(&["checksum-mismatch"]);
}

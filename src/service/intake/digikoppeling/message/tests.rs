use proptest::{prelude::*, test_runner::RngSeed};
use quick_xml::escape::escape;

use super::*;

const MD5: &str = "0123456789ABCDEF0123456789abcdef";

fn pull() -> String {
    format!(
        r#"<digikoppeling-external-data-references xmlns="{PULL}" profile="digikoppeling-gb-1.0">
  <data-reference contextId="zaak é">
    <lifetime><expirationTime type="xs:dateTime">2024-05-01T10:00:00+02:00</expirationTime></lifetime>
    <content contentType="application/x-tar">
      <filename> a<!-- b -->.<![CDATA[tar]]> </filename>
      <checksum type="MD5">{MD5}</checksum>
      <size>2048</size>
    </content>
    <transport><location><senderUrl type="xs:anyURI">https://gb.example.nl/a?b&amp;c</senderUrl></location></transport>
  </data-reference>
</digikoppeling-external-data-references>"#
    )
}

fn offer(bytes: &[u8], charset: Option<&str>) -> Offered {
    match read(bytes, charset) {
        Ok(Message::Pull(mut offers)) if offers.len() == 1 => offers.remove(0),
        other => panic!("{other:?}"),
    }
}

#[test]
fn references_are_found_inside_a_larger_message() {
    let offer = offer(format!("<s:Envelope xmlns:s='urn:s'><s:Body>{}</s:Body></s:Envelope>", pull()).as_bytes(), None);
    assert_eq!((offer.name.as_str(), offer.size, offer.url.as_str()), ("a.tar", 2048, "https://gb.example.nl/a?b&c"));
    assert_eq!(offer.checksum.value, MD5.to_lowercase());
    assert_eq!((offer.available_at, offer.expires_at.unwrap().to_string().as_str()), (None, "2024-05-01T08:00:00Z"));
}

#[test]
fn an_encoding_is_taken_from_the_mark_the_request_or_the_declaration() {
    let declaring = |name: &str| format!("<?xml version='1.0' encoding='{name}'?>{}", pull());
    let latin = |text: &str| encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let utf_16: Vec<u8> =
        format!("\u{feff}{}", declaring("UTF-16")).encode_utf16().flat_map(u16::to_be_bytes).collect();
    for (bytes, charset) in [
        (format!("\u{feff}{}", pull()).into_bytes(), Some("ISO-8859-1")),
        (utf_16, None),
        (declaring("utf-16").into_bytes(), None),
        (latin(&declaring("ISO-8859-1")), None),
        (latin(&declaring("UTF-8")), Some("windows-1252")),
    ] {
        assert_eq!(offer(&bytes, charset).context_id.unwrap(), "zaak é");
    }
    assert!(read(&latin(&pull()), None).unwrap_err().en.contains("not valid UTF-8"));
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (old, new, expected) in [
        ("<digikoppeling", "<!DOCTYPE x [<!ENTITY e 'f'>]><digikoppeling", "has a DOCTYPE"),
        ("</content>", "", "not well-formed"),
        ("2010/10", "2010/11", "holds neither"),
        ("gb-1.0", "gb-4.0", "line 1: digikoppeling-external-data-references has the profile"),
        ("expirationTime", "expirationtime", "line 3: expirationtime does not belong in lifetime"),
        ("2024-05-01T10:00:00+02:00", "01-05-2024", "line 3: expirationTime is not a moment"),
        ("<size>2048</size>", "", "line 4: content lacks size"),
        ("<size>", "<size>1</size><size>", "line 7: size occurs twice"),
        ("<size>", "<size xmlns=''>", "line 7: size is not in the namespace"),
        ("2048", "2.048", "line 7: size is not a number"),
        ("\"MD5\"", "\"CRC32\"", "line 6: checksum has the type \"CRC32\""),
        ("\"MD5\"", "\"SHA-1\"", "has 40 digits, not 32"),
        ("ABCDEF", "ABCDEG", "line 6: checksum is not hexadecimal"),
        ("senderUrl", "receiverUrl", "line 9: receiverUrl is for PUSH"),
        ("https://", "", "line 9: senderUrl is not a URL"),
    ] {
        let refusal = read(pull().replace(old, new).as_bytes(), None).unwrap_err();
        assert!(refusal.en.contains(expected), "{refusal}");
    }
}

#[test]
fn deep_nesting_is_no_danger() {
    let deep = format!("{}{}{}", "<a>".repeat(100_000), pull(), "</a>".repeat(100_000));
    assert_eq!(offer(deep.as_bytes(), None).size, 2048);
}

#[test]
fn moments_are_read_as_xml_schema_writes_them() {
    let utc = |text| time::parse(text).map(|moment| moment.to_string());
    assert_eq!(utc("2024-05-01T10:00:00").unwrap(), "2024-05-01T08:00:00Z");
    assert_eq!(utc("2024-01-01T10:00:00.1234567").unwrap(), "2024-01-01T09:00:00.123Z");
    assert_eq!(utc("2024-05-01T24:00:00Z").unwrap(), "2024-05-02T00:00:00Z");
    assert!(utc("9999-12-31T23:59:59.9999999").unwrap().starts_with("9999-"));
    assert!(utc("0001-01-01T00:00:00Z").unwrap().starts_with("0001-"));
    assert_eq!((utc("2024-05-01"), utc("2024-02-30T10:00:00Z")), (None, None));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_senders_text_stays_text_in_the_response(text in "[a-z<>&'\"é;\\]/!-]{1,30}") {
        let escaped = escape(&text);
        let request = format!(
            r#"<digikoppeling-external-data-references-request xmlns="{PUSH}">
            <data-reference-request contextId="{escaped}"><compression>NONE</compression>
            <content contentType="{escaped}"><filename>{escaped}</filename><checksum type="MD5"/><size>1</size>
            <transport><location><receiverUrl>{escaped}</receiverUrl></location></transport></content>
            </data-reference-request></digikoppeling-external-data-references-request>"#
        );
        let Ok(Message::Push(mut files)) = read(request.as_bytes(), None) else { panic!("{request}") };
        let failure = FileStatus::UnknownError.because(Text::verbatim(&text));
        let xml = response(&[(files.remove(0), Some(failure))]).unwrap();
        let document = roxmltree::Document::parse(str::from_utf8(&xml).unwrap()).unwrap();
        let element = |name| document.descendants().find(|node| node.has_tag_name((PUSH, name))).unwrap();
        let texts = ["filename", "reason", "receiverUrl"].map(|name| element(name).text());
        let attributes = [element("data-reference-response").attribute("contextId"), element("content").attribute("contentType")];
        prop_assert!(texts.iter().chain(&attributes).all(|found| *found == Some(text.as_str())));
    }

    #[test]
    fn no_beginning_of_a_message_is_taken_for_one(length in 0..pull().len()) {
        prop_assert!(read(&pull().as_bytes()[..length], None).is_err());
    }
}

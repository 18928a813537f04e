//! What the tests of the binary cannot see: the description itself, and any bytes at all.

use proptest::{prelude::*, test_runner::RngSeed};

use super::*;
use crate::export::{
    model::Language,
    profile::{self, Survey},
    rules::Severity,
};

const SERIES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<ToPX xmlns="http://www.nationaalarchief.nl/ToPX/v2.3"><aggregatie>
  <identificatiekenmerk> S1 </identificatiekenmerk>
  <aggregatieniveau>Serie</aggregatieniveau>
  <naam>Bouw &amp; café</naam>
  <dekking><inTijd><begin><jaar>2016</jaar></begin><eind><datum>2017-11-30</datum></eind></inTijd></dekking>
  <relatie><relatieID>A</relatieID><typeRelatie>hiërarchisch</typeRelatie></relatie>
  <relatie><relatieID>B</relatieID><typeRelatie>Besluit op</typeRelatie></relatie>
</aggregatie></ToPX>"#;

const FILE: &str = r#"<MDTO xmlns="https://www.nationaalarchief.nl/mdto"><bestand>
  <identificatie><identificatieKenmerk>1</identificatieKenmerk><identificatieBron>B</identificatieBron></identificatie>
  <naam>a.txt</naam><omvang>1</omvang>
  <bestandsformaat><begripLabel>T</begripLabel><begripBegrippenlijst><verwijzingNaam>L</verwijzingNaam></begripBegrippenlijst></bestandsformaat>
  <checksum>
    <checksumAlgoritme><begripLabel>MD5</begripLabel><begripBegrippenlijst><verwijzingNaam>L</verwijzingNaam></begripBegrippenlijst></checksumAlgoritme>
    <checksumWaarde>0cc175b9c0f1b6a831c399e269772661</checksumWaarde><checksumDatum>2024-01-01T00:00:00</checksumDatum>
  </checksum>
  <isRepresentatieVan><verwijzingNaam>R</verwijzingNaam></isRepresentatieVan>
</bestand></MDTO>"#;

fn read_under(profile: &Profile, bytes: &[u8]) -> Sidecar {
    read(
        bytes,
        &Context { profile, limits: &Limits::default(), today: jiff::civil::date(2024, 5, 1), file_name: b"a.txt" },
    )
}

fn described(xml: &str) -> Description {
    let sidecar = read_under(&Profile::built_in(profile::DEFAULT).unwrap(), xml.as_bytes());
    assert_eq!(sidecar.findings, []);
    sidecar.description.unwrap()
}

#[test]
fn a_description_holds_the_values_and_their_lines() {
    let series = described(SERIES);
    assert_eq!((series.identifiers[0].value.value.as_str(), series.identifiers[0].line), ("S1", 3));
    assert_eq!(series.level.map(|level| (level.value, level.line)), Some((Level::Series, 4)));
    assert_eq!((series.title.as_deref(), series.closed), (Some("Bouw & café"), true));
    let [relation] = &*series.relations else { panic!("{:?}", series.relations) };
    assert_eq!((relation.value.target.as_ref().unwrap().value.as_str(), relation.line), ("A", 7));
    let file = described(FILE);
    assert_eq!((file.is_file, file.checksums[0].line, file.file_size.unwrap().value), (true, 7, 1));
    assert!(file.metadata.is_none());
}

#[test]
fn layout_is_no_difference_in_metadata() {
    let metadata = |xml: &str| *described(xml).metadata.unwrap();
    let prefixed = SERIES.replace('<', "<t:").replace("<t:/", "</t:").replace("<t:?", "<?").replace("xmlns", "xmlns:t");
    let relaid =
        SERIES.replace("><", ">\r\n\t<!-- - --><").replace("Bouw &amp; café", "Bouw\n <![CDATA[&]]> cafe&#x301;");
    assert_eq!(metadata(&prefixed), metadata(SERIES));
    assert_eq!(metadata(&relaid), metadata(SERIES));
    for (old, new, element) in
        [("Bouw", "Sloop", "naam"), ("<naam>", "<naam type='a'>", "naam"), (">B<", ">C<", "relatie")]
    {
        let (before, after) = (metadata(SERIES), metadata(&SERIES.replace(old, new)));
        assert_eq!(Vec::from_iter(before.keys().filter(|key| before[*key] != after[*key])), [element]);
    }
}

#[test]
fn the_stored_digest_of_an_element_stays_the_same() {
    let expected = <sha2::Sha256 as sha2::Digest>::digest("\x01naam \x03Bouw & café \x04");
    assert_eq!(described(SERIES).metadata.unwrap()["naam"], hex::encode(expected));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn whatever_passes_without_an_error_can_be_registered_and_verified(
        sample in prop::sample::select(&[SERIES, FILE][..]),
        profile in prop::sample::select(&profile::BUILT_IN[..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..40usize, prop::collection::vec(any::<u8>(), 0..3)), 1..3),
    ) {
        let mut bytes = sample.as_bytes().to_vec();
        for (at, removed, inserted) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed.saturating_sub(20)), inserted);
        }
        let profile = Profile::built_in(profile).unwrap();
        let Sidecar { description, mut findings } = read_under(&profile, &bytes);
        if findings.iter().all(|finding| finding.severity != Severity::Error) {
            let description = description.as_ref().unwrap();
            prop_assert!(description.level.is_some() && !description.identifiers.is_empty());
            prop_assert_eq!(description.is_file, !description.checksums.is_empty());
        }
        findings.extend(Survey::new(&profile).visit(0, description.as_ref().map(|description| &description.facts), None));
        for finding in findings {
            let worded = finding.message(Language::Nl) + &finding.hint(Language::En) + finding.excerpt.as_deref().unwrap_or_default();
            prop_assert!(finding.line.is_some() && !worded.contains(char::is_control), "{finding:?}");
        }
    }
}

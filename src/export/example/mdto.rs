//! Sidecars in MDTO 1.0.1.

use quick_xml::escape::partial_escape as escape;

use super::{Checksum, Level, Subject};

pub fn folder(subject: &Subject, level: Level) -> String {
    let level = match level {
        Level::Archive => "Archief",
        Level::Series => "Serie",
        Level::Dossier => "Dossier",
        Level::Record => "Archiefstuk",
    };
    let parent = reference("isOnderdeelVan", subject.parent);
    let rest = format!(
        "    <aggregatieniveau>
      <begripLabel>{level}</begripLabel>
      <begripBegrippenlijst><verwijzingNaam>Aggregatieniveaus MDTO</verwijzingNaam></begripBegrippenlijst>
    </aggregatieniveau>
    <dekkingInTijd>
      <dekkingInTijdType>
        <begripLabel>Behandeling</begripLabel>
        <begripBegrippenlijst><verwijzingNaam>Perioden</verwijzingNaam></begripBegrippenlijst>
      </dekkingInTijdType>
      <dekkingInTijdBegindatum>2016-02-01</dekkingInTijdBegindatum>
      <dekkingInTijdEinddatum>2017-11-30</dekkingInTijdEinddatum>
    </dekkingInTijd>
    <waardering>
      <begripLabel>Blijvend te bewaren</begripLabel>
      <begripCode>B</begripCode>
      <begripBegrippenlijst><verwijzingNaam>Waarderingen MDTO</verwijzingNaam></begripBegrippenlijst>
    </waardering>
{parent}    <archiefvormer><verwijzingNaam>College van burgemeester en wethouders</verwijzingNaam></archiefvormer>
    <beperkingGebruik>
      <beperkingGebruikType>
        <begripLabel>Geen beperking</begripLabel>
        <begripBegrippenlijst><verwijzingNaam>Beperkingen MDTO</verwijzingNaam></begripBegrippenlijst>
      </beperkingGebruikType>
    </beperkingGebruik>
"
    );
    document("informatieobject", subject, &rest)
}

pub fn file(subject: &Subject, size: u64, checksum: &Checksum) -> String {
    let parent = reference("isRepresentatieVan", subject.parent);
    let (algorithm, value) = (escape(&checksum.algorithm), escape(&checksum.value));
    let rest = format!(
        "    <omvang>{size}</omvang>
    <bestandsformaat>
      <begripLabel>application/octet-stream</begripLabel>
      <begripBegrippenlijst><verwijzingNaam>IANA Media Types</verwijzingNaam></begripBegrippenlijst>
    </bestandsformaat>
    <checksum>
      <checksumAlgoritme>
        <begripLabel>{algorithm}</begripLabel>
        <begripBegrippenlijst><verwijzingNaam>Checksumalgoritmen MDTO</verwijzingNaam></begripBegrippenlijst>
      </checksumAlgoritme>
      <checksumWaarde>{value}</checksumWaarde>
      <checksumDatum>2024-04-30T16:45:00</checksumDatum>
    </checksum>
{parent}"
    );
    document("bestand", subject, &rest)
}

fn reference(element: &str, target: Option<&str>) -> String {
    let Some(target) = target.map(escape) else {
        return String::new();
    };
    format!(
        "    <{element}>
      <verwijzingNaam>Bovenliggend niveau</verwijzingNaam>
      <verwijzingIdentificatie>
        <identificatieKenmerk>{target}</identificatieKenmerk>
        <identificatieBron>DMS Voorbeeld</identificatieBron>
      </verwijzingIdentificatie>
    </{element}>
"
    )
}

fn document(element: &str, subject: &Subject, rest: &str) -> String {
    let (identifier, title) = (escape(subject.identifier), escape(subject.title));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<MDTO xmlns="https://www.nationaalarchief.nl/mdto"
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:schemaLocation="https://www.nationaalarchief.nl/mdto https://www.nationaalarchief.nl/mdto/MDTO-XML1.0.1.xsd">
  <{element}>
    <identificatie>
      <identificatieKenmerk>{identifier}</identificatieKenmerk>
      <identificatieBron>DMS Voorbeeld</identificatieBron>
    </identificatie>
    <naam>{title}</naam>
{rest}  </{element}>
</MDTO>
"#
    )
}

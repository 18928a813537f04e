//! Sidecars in ToPX 2.3.

use quick_xml::escape::partial_escape as escape;

use super::{Checksum, Level, Subject};

const MAX_TITLE: usize = 255;

pub fn folder(subject: &Subject, level: Level) -> String {
    let (level, event) = match level {
        Level::Archive => ("Archief", "Vorming"),
        Level::Series => ("Serie", "Vorming"),
        Level::Dossier => ("Dossier", "Afsluiting"),
        Level::Record => ("Record", "Registratie"),
    };
    let relation = relation(subject);
    let rest = format!(
        "    <classificatie>
      <code>7.2</code>
      <omschrijving>Omgevingsvergunningen</omschrijving>
      <bron>Ordeningsplan</bron>
    </classificatie>
    <dekking>
      <inTijd>
        <begin><datum>2016-02-01</datum></begin>
        <eind><datum>2017-11-30</datum></eind>
      </inTijd>
    </dekking>
    <taal>dut</taal>
    <eventGeschiedenis>
      <datumOfPeriode><datum>2017-12-04</datum></datumOfPeriode>
      <type>{event}</type>
      <verantwoordelijkeFunctionaris>Team Informatiebeheer</verantwoordelijkeFunctionaris>
    </eventGeschiedenis>
{relation}    <context>
      <actor>
        <identificatiekenmerk>gm9999</identificatiekenmerk>
        <geautoriseerdeNaam>College van burgemeester en wethouders</geautoriseerdeNaam>
      </actor>
      <activiteit><naam>Aanvraag behandelen</naam></activiteit>
    </context>
    <vertrouwelijkheid>
      <classificatieNiveau>Niet vertrouwelijk</classificatieNiveau>
      <datumOfPeriode><jaar>2017</jaar></datumOfPeriode>
    </vertrouwelijkheid>
    <openbaarheid>
      <omschrijvingBeperkingen>Openbaar</omschrijvingBeperkingen>
      <datumOfPeriode><jaar>2017</jaar></datumOfPeriode>
    </openbaarheid>
"
    );
    document("aggregatie", subject, level, &rest)
}

pub fn file(subject: &Subject, size: u64, checksum: &Checksum) -> String {
    let name = match subject.title.rsplit_once('.') {
        Some((stem, extension)) if !stem.is_empty() && !extension.is_empty() => {
            format!("<naam>{}</naam><extensie>{}</extensie>", escape(stem), escape(extension))
        }
        _ => format!("<naam>{}</naam>", escape(subject.title)),
    };
    let (relation, identifier) = (relation(subject), escape(subject.identifier));
    let (algorithm, value) = (escape(&checksum.algorithm), escape(&checksum.value));
    let rest = format!(
        "{relation}    <vorm><redactieGenre>Besluit</redactieGenre></vorm>
    <formaat>
      <identificatiekenmerk>{identifier}</identificatiekenmerk>
      <bestandsnaam>{name}</bestandsnaam>
      <omvang>{size}</omvang>
      <fysiekeIntegriteit>
        <algoritme>{algorithm}</algoritme>
        <waarde>{value}</waarde>
        <datumEnTijd>2024-04-30T16:45:00</datumEnTijd>
      </fysiekeIntegriteit>
    </formaat>
"
    );
    document("bestand", subject, "Bestand", &rest)
}

fn relation(subject: &Subject) -> String {
    let Some(parent) = subject.parent.map(escape) else {
        return String::new();
    };
    format!(
        "    <relatie>
      <relatieID>{parent}</relatieID>
      <typeRelatie>Maakt deel uit van</typeRelatie>
    </relatie>
"
    )
}

fn document(element: &str, subject: &Subject, level: &str, rest: &str) -> String {
    let identifier = escape(subject.identifier);
    let title = escape(subject.title.chars().take(MAX_TITLE).collect::<String>());
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<ToPX xmlns="http://www.nationaalarchief.nl/ToPX/v2.3">
  <{element}>
    <identificatiekenmerk>{identifier}</identificatiekenmerk>
    <aggregatieniveau>{level}</aggregatieniveau>
    <naam>{title}</naam>
{rest}  </{element}>
</ToPX>
"#
    )
}

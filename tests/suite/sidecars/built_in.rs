use super::*;

const PLAN: &str = "</eventGeschiedenis><eventPlan><datumOfPeriode><jaar>2037</jaar></datumOfPeriode><type>Overbrengen</type></eventPlan>";
const RIGHTS: &str = "</context><gebruiksrechten><omschrijvingVoorwaarden/><datumOfPeriode><jaar>2017</jaar></datumOfPeriode></gebruiksrechten>";
const SCAN: &str = "D/scan.tif";

/// An export that meets every built-in profile.
fn thorough() -> Export {
    Export::topx("2.16.1")
        .folder("D", Level::Dossier, "NL-K12345678-2003/Zyx/2301")
        .file(SCAN, Content::seeded(1, 100))
        .edit("", "</eventGeschiedenis>", PLAN)
        .edit("", "</context>", RIGHTS)
        .edit(SCAN, "</omvang>", "</omvang><bestandsformaat>fmt/353</bestandsformaat>")
        .edit(SCAN, "</formaat>", "<datumAanmaak>2017-01-01</datumAanmaak></formaat>")
}

fn under(profile: &str, export: &Export) -> Report {
    check_with(export, &["--profile", profile])
}

fn without(element: &str) -> Export {
    thorough().without_element("", element).without_element("D", element)
}

#[test]
fn a_thorough_export_meets_each() {
    for profile in ["edepot", "tmlo", "ddbs"] {
        assert_eq!(under(profile, &thorough()).assert_accepted(&[])["profile"], profile);
    }
}

#[test]
fn edepot_is_the_default_and_asks_no_more_than_the_rules() {
    let bare = without("dekking").without_element("D", "relatie");
    assert_eq!(check(&bare).assert_accepted(&[])["profile"], "edepot");
    under("edepot", &bare.corrupt(SCAN)).assert_rejected(&["checksum-mismatch"]);
}

#[test]
fn tmlo_and_ddbs_ask_a_relation_below_the_top_and_dekking_or_an_explanation() {
    for profile in ["tmlo", "ddbs"] {
        let report = under(profile, &thorough().without_element(SCAN, "relatie")).assert_rejected(&["profile-element"]);
        assert_says(report.finding("profile-element"), "a folder above does not count");
        let report = under(profile, &without("dekking")).assert_accepted(&["profile-element"]);
        assert_says(report.finding("profile-element"), "comply or explain");
        under(profile, &thorough().without_element("D", "dekking")).assert_accepted(&[]);
        under(profile, &without("eventGeschiedenis")).assert_rejected(&["profile-element"]);
    }
}

#[test]
fn tmlo_recommends_and_asks_for_the_parts_of_a_container() {
    let report = under("tmlo", &without("taal")).assert_accepted(&["profile-element"]);
    assert_eq!(report.finding("profile-element")["severity"], "notice");
    let container = || thorough().edit(SCAN, "<omvang>", "<type>container</type><omvang>");
    under("tmlo", &container().edit(SCAN, "</formaat>", "<relatie>deel-1</relatie></formaat>")).assert_accepted(&[]);
    let part = "</formaat><formaat><identificatiekenmerk>deel-1</identificatiekenmerk><bestandsnaam><naam>deel</naam></bestandsnaam><relatie>scan</relatie></formaat>";
    let report = under("tmlo", &container().edit(SCAN, "</formaat>", part)).assert_rejected(&["profile-element"]);
    assert_says(report.finding("profile-element"), "`formaat/relatie` when `formaat/type` is Container");
}

#[test]
fn ddbs_has_its_identifiers_elements_and_lengths() {
    for identifier in ["NL-VbGA-1", "NL-R123456789-a", "NL-V000005380197-a"] {
        under("ddbs", &thorough().folder("E", Level::Dossier, identifier)).assert_accepted(&[]);
    }
    for (export, rule) in [
        (thorough().dossier("E"), "profile-pattern"),
        (thorough().folder("E", Level::Dossier, "NL-K12345678"), "profile-pattern"),
        (thorough().without_element(SCAN, "datumAanmaak"), "profile-element"),
        (thorough().without_element("", "gebruiksrechten"), "profile-element"),
        (thorough().edit(SCAN, "fmt/353", "onbekend"), "profile-element"),
        (thorough().edit(SCAN, "fmt/353", "image/tiff"), "profile-pattern"),
        (thorough().edit(SCAN, "<omvang>", "<type>Los</type><omvang>"), "profile-value"),
        (thorough().edit("D", "Afsluiting", &"x".repeat(41)), "profile-length"),
    ] {
        under("ddbs", &export).assert_rejected(&[rule]);
    }
}

#[test]
fn under_ddbs_the_export_conditions_still_win() {
    under("ddbs", &thorough().edit(SCAN, "<omvang>100", "<omvang>0.1")).assert_rejected(&["sidecar-schema"]);
    let nine_digits = thorough().edit(SCAN, &sha256(&Content::seeded(1, 100).to_vec()), "123456789");
    under("ddbs", &nine_digits).assert_rejected(&["checksum-format"]);
}

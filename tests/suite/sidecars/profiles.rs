use super::*;

const PLACE: &str = "<plaats>Zaaksysteem</plaats><dekking>";

fn paths(report: &Report) -> Vec<&str> {
    report.findings().iter().map(|finding| text(&finding["path"])).collect()
}

#[test]
fn a_report_names_the_profile_and_a_digest_that_survives_saving_on_windows() {
    let source = "name = \"agreed\"\n# café\n";
    let windows = format!("\u{FEFF}{}", source.replace('\n', "\r\n"));
    let directory = scratch();
    let path = directory.path().join("profile.toml");
    for bytes in
        [source.into(), windows.clone().into_bytes(), windows.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        std::fs::write::<_, Vec<u8>>(&path, bytes).unwrap();
        let report = check_with(&topx(), &["--profile", path.to_str().unwrap()]).assert_accepted(&[]);
        assert_eq!((text(&report["profile"]), text(&report["profileDigest"])), ("agreed", &*sha256(source.as_bytes())));
    }
}

#[test]
fn it_chooses_the_standards() {
    check_under(&mdto(), "standards = ['mdto-1.0']").assert_accepted(&[]);
    let report = check_under(&topx(), "standards = ['mdto-1.0']").assert_rejected(&["sidecar-version"]);
    assert_says(&report.findings()[0], "profile agreed allows only MDTO");
}

#[test]
fn in_topx_a_required_element_may_come_from_a_folder_above() {
    let profile = "[[require]]\nelement = 'plaats'\nlevels = ['Dossier', 'file']";
    check_under(&topx().edit("S", "<dekking>", PLACE), profile).assert_accepted(&[]);
    let export = topx().edit(DOSSIER, "<dekking>", PLACE).edit("S/D2", "<dekking>", "<plaats> </plaats><dekking>");
    let report = check_under(&export, profile).assert_rejected(&["profile-element"]);
    assert_eq!(paths(&report), ["archief/S/D2/D2-R/besluit.txt.metadata", "archief/S/D2/D2.metadata"]);
    assert_says(&report.findings()[1], "neither here nor with a folder above");
    let report = check_under(&topx().edit("S", "<dekking>", PLACE), &format!("{profile}\ninherit = false"));
    assert_eq!(report.assert_rejected(&["profile-element"]).findings().len(), 4);
}

#[test]
fn in_mdto_it_may_not() {
    let profile = "[[require]]\nelement = 'taal'\nlevels = ['Dossier']";
    let with_language = |export: Export, path| export.edit(path, "<waardering>", "<taal>nl</taal><waardering>");
    let export = with_language(with_language(mdto(), "S"), DOSSIER);
    assert_eq!(
        paths(&check_under(&export, profile).assert_rejected(&["profile-element"])),
        ["archief/S/D2/D2.MDTO.xml"]
    );
    check_under(&with_language(export, "S/D2"), profile).assert_accepted(&[]);
}

#[test]
fn a_demand_holds_only_where_the_schema_has_its_element() {
    let profile = "require = [{ element = 'formaat/omvang' }, { element = 'waardering' }]";
    check_under(&topx(), profile).assert_accepted(&[]);
    check_under(&mdto(), profile).assert_accepted(&[]);
    let report = check_under(&topx().without_element(FILE, "omvang"), profile).assert_rejected(&["profile-element"]);
    assert_says(report.finding("profile-element"), "`formaat/omvang` on the level File");
}

#[test]
fn an_unreadable_folder_above_may_give_anything() {
    let export = topx().edit("S", "</ToPX>", "");
    check_under(&export, "require = [{ element = 'plaats', levels = ['Dossier'] }]")
        .assert_rejected(&["sidecar-malformed"]);
}

#[test]
fn a_condition_on_the_object_asks_for_another_element() {
    let profile = "[[require]]\nelement = 'eventPlan'\nwhen = { element = 'openbaarheid/omschrijvingBeperkingen', one_of = ['beperkt'] }";
    check_under(&topx(), profile).assert_accepted(&[]);
    let report =
        check_under(&topx().edit(DOSSIER, ">Openbaar<", ">Beperkt<"), profile).assert_rejected(&["profile-element"]);
    assert_says(report.finding("profile-element"), "when `openbaarheid/omschrijvingBeperkingen` is beperkt");
}

#[test]
fn values_are_held_to_lists_patterns_and_lengths() {
    let profile = r"value = [
        { element = 'classificatie/bron', one_of = ['Ordeningsplan', 'Categorieën'] },
        { element = 'classificatie/code', pattern = '\d\.\d|geen', example = '1.2' },
        { element = 'identificatiekenmerk', levels = ['Dossier'], max_length = 2 },
    ]";
    check_under(&topx().edit(DOSSIER, "Ordeningsplan", " Categoriee\u{308}n "), profile).assert_accepted(&[]);
    for (export, rule, advice) in [
        (topx().edit(DOSSIER, "Ordeningsplan", "BAC"), "profile-value", "Choose Ordeningsplan or Categorieën"),
        (topx().edit(DOSSIER, "Ordeningsplan", "ordeningsplan"), "profile-value", "Did you mean “Ordeningsplan”?"),
        (topx().edit(DOSSIER, "7.2", "7.2.1"), "profile-pattern", "like 1.2"),
        (topx().dossier("S/D33"), "profile-length", "3 characters; profile agreed allows 2"),
        (topx().edit(DOSSIER, "7.2", ""), "sidecar-schema", "is empty"),
    ] {
        assert_says(check_under(&export, profile).assert_rejected(&[rule]).finding(rule), advice);
    }
}

#[test]
fn a_rule_can_be_raised_and_some_can_be_lowered() {
    let blank = topx().edit(DOSSIER, "Ordeningsplan", " ");
    check_under(&blank, "[severity]\nvalue-blank = 'error'").assert_rejected(&["value-blank"]);
    let marked = topx().rewrite(FILE, |xml| format!("\u{FEFF}{xml}"));
    let report = check_under(&marked, "[severity]\nsidecar-bom = 'waarschuwing'").assert_accepted(&["sidecar-bom"]);
    assert_eq!(report.finding("sidecar-bom")["severity"], "warning");
}

#[test]
fn a_fault_in_an_identifier_is_never_lowered() {
    let blank = topx().described("S/D3", Level::Dossier, " ", "Titel");
    check_under(&blank, "severity.value-blank = 'notice'").assert_rejected(&["id-blank"]);
    let profile = "[severity]\nvalue-empty = 'notice'\nvalue-too-long = 'notice'";
    check_under(&mdto().edit("S/D2/D2-R", "<naam>D2-R", "<naam>"), profile).assert_accepted(&["value-empty"]);
    check_under(&mdto().dossier("S/D3").edit("S/D3", ">D3</id", "></id"), profile).assert_rejected(&["value-empty"]);
    check_under(&topx().folder("S/D3", Level::Dossier, &"x".repeat(256)), profile).assert_rejected(&["value-too-long"]);
}

#[test]
fn the_example_in_the_manual_works() {
    let manual = std::fs::read_to_string(in_project("docs/profiles.md")).unwrap();
    let example = manual.split("```toml\nname = \"gemeente-voorbeeld\"").nth(1).unwrap().split("```").next().unwrap();
    check_under(&topx(), example).assert_accepted(&[]);
    let export = topx().edit(DOSSIER, ">Openbaar<", ">Beperkt openbaar<").edit(RECORD, "7.2", "VII");
    check_under(&export, example).assert_rejected(&["profile-element", "profile-pattern"]);
}

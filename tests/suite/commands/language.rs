//! The commands for a sender speak its language, also when they cannot run.

use crate::support::*;

#[test]
fn the_flag_beats_the_variable_which_beats_the_locale() {
    for command in [&["check", "absent.tar"][..], &["pack", "absent", "--sender", "NL-VbGA"], &["rules", "absent"]] {
        let is_dutch = |locale, variable: Option<&str>, flag: &[&str]| {
            let ran = qz().args(command).args(flag).env("LANG", locale).envs(variable.map(|it| ("QZ_LANG", it))).run();
            ["qz: kan absent", "qz: er is geen"].iter().any(|start| ran.stderr.starts_with(start))
        };
        assert!(is_dutch("nl_NL.UTF-8", None, &[]) && is_dutch("C", Some("nl"), &[]), "{command:?}");
        assert!(!is_dutch("C", None, &[]) && !is_dutch("nl_NL.UTF-8", Some("nl"), &["--lang", "en"]), "{command:?}");
    }
}

#[test]
fn a_mistake_in_a_profile_comes_in_dutch() {
    let directory = scratch();
    let profile = directory.path().join("profile.toml");
    std::fs::write(&profile, "name = 'a'\n[[require]]\nelement = 'context/acteur'").unwrap();
    let ran = qz().args(["check", "--lang", "nl", "-", "--profile"]).arg(profile).run().expect(2);
    assert!(ran.stderr.contains("bevat een fout: regel 3: `acteur` is geen element van `context`"), "{}", ran.stderr);
}

#[test]
fn send_asks_the_service_in_its_language() {
    let (service, directory) = (Service::start(Db::Sqlite), scratch());
    let mut send = qz();
    send.args(["send", "--lang", "nl", "--url", &service.url]).arg(Export::sample("1").save_in(&directory));
    let ran = send.env("QZ_TOKEN", "unknown").run().expect(2);
    assert_eq!(ran.stderr, "qz: de dienst antwoordt 401 Unauthorized: dit token is niet bekend\n");
}

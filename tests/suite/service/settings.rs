use crate::support::*;

fn refusal(setup: Setup) -> String {
    setup.command().run().expect(2).stderr
}

#[test]
fn a_flag_beats_a_variable_which_beats_the_file() {
    let two_files = Export::topx("1").series("S").scans("S/D1", 2, 100);
    let from_file = || Service::on(Db::Sqlite).config("[limits]\nfiles = 1\n");
    from_file().start().deliver(&two_files).assert_rejected(&["too-many-files"]);
    let from_variable = || from_file().env("QZ_LIMITS_FILES", "2");
    from_variable().start().deliver(&two_files).assert_accepted(&[]);
    from_variable().set("limits.files", 1).start().deliver(&two_files).assert_rejected(&["too-many-files"]);
}

#[test]
fn a_setting_that_cannot_be_used_stops_the_start_and_is_named() {
    let setup = || Service::on(Db::Sqlite);
    assert!(refusal(setup().config("\nlisen = \"127.0.0.1:1\"")).contains("line 2: unknown field `lisen`"));
    assert!(refusal(setup().env("QZ_DATABSE_URL", "postgres://")).contains("QZ_DATABASE_URL"));
    assert!(refusal(setup().set("receiving.stall_timeout", "soon")).contains("receiving.stall_timeout"));
    assert!(refusal(setup().set("checking.at_once", 0)).contains("checking.at_once"));
    assert!(refusal(setup().set("database_url", "mysql://x")).contains("postgres://"));
    assert!(refusal(setup().arg("--config=nowhere.toml")).contains("nowhere.toml"));
    assert!(refusal(setup().set("admin_token", " ")).contains("administrator's token"));
}

#[test]
fn a_database_that_is_away_at_the_start_does_not_give_its_password_away() {
    let url = format!("postgres://qz:hunter2@127.0.0.1:{}/qz", free_port());
    let refusal = refusal(Service::on(Db::Sqlite).set("database_url", url));
    assert!(refusal.contains("cannot open the database") && !refusal.contains("hunter2"), "{refusal}");
}

#[test]
fn two_services_cannot_share_the_embedded_database() {
    let service = Service::start(Db::Sqlite);
    assert!(refusal(service.replica()).contains("replicas need PostgreSQL"));
    service.deliver(&Export::sample("1")).assert_accepted(&[]);
}

#[test]
fn the_data_directory_may_have_any_name() {
    let mut setup = Service::on(Db::Sqlite);
    setup.data_dir = setup.dir().join("caf\u{e9} 100% ?#/data");
    let service = setup.start();
    service.deliver(&Export::sample("1")).assert_accepted(&[]);
    assert!(service.setup.data_dir.join("qz.sqlite").exists());
}

//! The compose file, the Dockerfile and the systemd unit, as far as they can be tried without
//! Docker or systemd running.

use std::fs;
use std::process::Command;

use crate::support::*;

fn read(path: &str) -> String {
    fs::read_to_string(in_project(path)).unwrap()
}

fn compose(variables: &[(&str, &str)]) -> Ran {
    let mut command = isolated(tool("docker-compose", "docker-compose"));
    // In place of a developer's own .env.
    let empty = tempfile::NamedTempFile::new().unwrap();
    command.arg("--env-file").arg(empty.path()).arg("--file").arg(in_project("docker-compose.yml"));
    command.args(["--profile", "scanner", "--profile", "monitoring", "config"]);
    command.env_remove("POSTGRES_PASSWORD").env_remove("GRAFANA_PASSWORD").envs(variables.iter().copied()).run()
}

fn composed_services() -> Value {
    let yaml = compose(&[("POSTGRES_PASSWORD", "p@ss/word"), ("GRAFANA_PASSWORD", "other")]).expect(0).stdout;
    let to_json = "import json, sys, yaml; print(json.dumps(yaml.safe_load(sys.argv[1])['services']))";
    isolated(python_tool("python")).args(["-c", to_json, &yaml]).run().expect(0).json()
}

#[test]
fn compose_has_no_password_of_its_own() {
    for (given, missing) in [("POSTGRES_PASSWORD", "GRAFANA_PASSWORD"), ("GRAFANA_PASSWORD", "POSTGRES_PASSWORD")] {
        let refusal = compose(&[(given, "secret")]);
        assert!(
            refusal.code != Some(0) && refusal.stderr.contains("make the file .env"),
            "{missing}: {}",
            refusal.stderr
        );
    }
}

#[test]
fn compose_mounts_files_that_exist_and_publishes_on_loopback() {
    let services = composed_services();
    let listed = |key: &str| -> Vec<Value> {
        let lists = services.as_object().unwrap().values().filter_map(|service| service[key].as_array());
        lists.flatten().cloned().collect()
    };
    for volume in listed("volumes") {
        let source = volume.as_str().map_or_else(|| text(&volume["source"]), |short| short.split(':').next().unwrap());
        assert!(!source.starts_with('/') || fs::exists(source).unwrap(), "{source}");
    }
    assert!(listed("ports").iter().all(|port| port.to_string().contains("127.0.0.1")));
    assert_eq!(services["clamav"]["environment"]["CLAMD_CONF_AlertExceedsMax"], "yes");
}

#[test]
fn qz_runs_on_what_compose_gives_it() {
    let services = composed_services();
    let cluster = Postgres::shared().database();
    let scratch = scratch();
    let mut setup = Service::on(Db::Sqlite);
    setup.admin_token = None;
    for (name, value) in services["qz"]["environment"].as_object().unwrap() {
        setup = setup.env(name, if name == "QZ_DATABASE_URL" { &cluster } else { text(value) });
    }
    let service = setup.start();
    service.get("/readyz").expect(200);
    assert!(!service.log().contains("is not a setting"));

    let job = &services["monitor-token"];
    let words = [&job["entrypoint"], &job["command"]].map(|words| words.as_array().unwrap());
    let words: Vec<_> = words.into_iter().flatten().map(text).collect();
    let path = format!("{}:/usr/bin:/bin", std::path::Path::new(QZ).parent().unwrap().display());
    let make_token = || {
        let mut command = isolated(words[0]);
        command.args(&words[1..]).current_dir(&scratch).env("PATH", &path).env("QZ_DATABASE_URL", &cluster);
        command.run().expect(0);
        fs::read_to_string(scratch.path().join("token")).unwrap()
    };
    let token = make_token();
    assert_eq!(make_token(), token);
    service.with_token(token.trim()).get("/metrics").expect(200);
}

#[test]
fn the_image_is_built_from_all_that_cargo_needs() {
    let context = scratch();
    for kept in read(".dockerignore").lines().filter_map(|line| line.strip_prefix('!')) {
        Command::new("cp").arg("-R").arg(in_project(kept)).arg(context.path()).run().expect(0);
    }
    Command::new(env!("CARGO")).args(["metadata", "--no-deps", "--offline"]).current_dir(&context).run().expect(0);
    let included = regex::Regex::new(r#"include_(?:str|bytes)!\("([^"]+)""#).unwrap();
    for source in files_in(context.path()).iter().filter(|path| path.extension().is_some_and(|end| end == "rs")) {
        let code = fs::read_to_string(source).unwrap();
        for found in included.captures_iter(code.split("\nmod tests {").next().unwrap()) {
            assert!(source.with_file_name(&found[1]).exists(), "{} needs {}", source.display(), &found[1]);
        }
    }
    assert!(read("deploy/Dockerfile").contains(concat!("FROM rust:", env!("CARGO_PKG_RUST_VERSION"), "-")));
}

#[test]
fn the_systemd_unit_is_valid_and_confined() {
    let directory = scratch();
    let unit = directory.path().join("qz.service");
    fs::write(&unit, read("deploy/qz.service").replace("/usr/local/bin/qz", QZ)).unwrap();
    let library =
        files_in(&unpacked("usr/lib")).into_iter().find(|path| path.to_string_lossy().contains("libsystemd-shared"));
    let target = files_in(&unpacked("")).into_iter().find(|path| path.ends_with("systemd/system/sysinit.target"));
    let analyze = |arguments: &[&str]| {
        let mut command = isolated(unpacked("usr/bin/systemd-analyze"));
        command.env("LD_LIBRARY_PATH", library.as_ref().unwrap().parent().unwrap());
        command.env("SYSTEMD_UNIT_PATH", target.as_ref().unwrap().parent().unwrap());
        command.args(arguments).arg(&unit).run().expect(0)
    };
    // A key that it does not know is only a warning.
    let remarks = analyze(&["verify"]).stderr;
    assert!(!remarks.contains("qz.service"), "{remarks}");
    analyze(&["security", "--offline=true", "--threshold=15"]);
}

//! `openapi.yaml` against the live service, and the API against the Design Rules.

use regex::Regex;

use crate::support::*;

#[test]
fn schemathesis_finds_no_fault() {
    // Under the default limit, the answer to a huge `Upload-Length` depends on the free disk space.
    let service = Service::on(Db::Postgres).set("limits.container_size", "64 MiB").start();
    service.deliver(&Export::sample("2.16.2").corrupt(FILE)).assert_rejected(&["checksum-mismatch"]);
    let accepted = service.submit(&Export::sample("2.16.1"));
    service.verdict(&accepted).assert_accepted(&[]);

    let ran = isolated(python_tool("schemathesis"))
        .args(["--no-color", "--config-file"])
        .arg(in_project("tests/suite/operations/schemathesis.toml"))
        .args(["run", "--url", &service.url, "--seed", &env_number("QZ_TEST_SEED", 1).to_string()])
        .arg(in_project("openapi.yaml"))
        .env("SCHEMATHESIS_HOOKS", in_project("tests/suite/operations/schemathesis_hooks.py"))
        .env("PYTHONDONTWRITEBYTECODE", "1")
        .env("TOKEN", ADMIN_TOKEN)
        .env("DELIVERY", &accepted)
        .current_dir(service.setup.dir())
        .run();
    let log = service.log();
    // Stopped first, so that the output of a failure ends with the fault and not with the log.
    drop(service);
    let broken: Vec<_> = log.lines().filter(|line| line.contains(" status=500")).collect();
    assert_eq!(broken, [""; 0], "{}", ran.stdout);
    assert_eq!(ran.code, Some(0), "{}{}", ran.stdout, ran.stderr);
    let answered = log.matches(" status=200").count();
    assert!(answered > 200, "only {answered} requests got 200");
}

/// Every name under a key `properties`, at any depth.
fn property_names<'a>(value: &'a Value, names: &mut Vec<&'a str>) {
    names.extend(value["properties"].as_object().into_iter().flatten().map(|(name, _)| name.as_str()));
    let inner = value.as_object().into_iter().flatten().map(|(_, inner)| inner);
    inner.chain(value.as_array().into_iter().flatten()).for_each(|inner| property_names(inner, names));
}

#[test]
fn the_api_keeps_the_design_rules_but_for_the_deviations_in_the_manual() {
    let service = Service::start(Db::Sqlite);
    let reply = service.anonymous().get("/v1/openapi.json").expect(200);
    let document = reply.json();
    assert_eq!(reply.header("access-control-allow-origin"), "*");
    assert_eq!(reply.header("api-version"), document["info"]["version"]);
    let kebab = Regex::new(r"^/v1(/([a-z0-9]+(-[a-z0-9]+)*|\{\w+\}))+(/_[a-z]+)?$").unwrap();
    let camel = Regex::new("^[a-z][a-zA-Z0-9]*$").unwrap();

    let mut names = Vec::new();
    property_names(&document, &mut names);
    for (path, item) in document["paths"].as_object().unwrap() {
        let is_exempt = ["/healthz", "/readyz", "/metrics", "/v1/openapi.json"].contains(&path.as_str());
        assert!(kebab.is_match(path) || is_exempt, "{path}");
        let with_slash = service.get(&format!("{}/", path.replace(['{', '}'], "")));
        assert_eq!(with_slash.header("api-version"), document["info"]["version"]);
        with_slash.problem(404);
        for (method, operation) in item.as_object().unwrap() {
            let is_usual = ["get", "post", "put", "patch", "delete"].contains(&method.as_str());
            assert!(is_usual || path.starts_with("/v1/uploads"), "{method} {path}");
            let parameters = operation["parameters"].as_array().into_iter().flatten();
            names.extend(parameters.filter(|given| given["in"] == "query").map(|given| text(&given["name"])));
            for (status, response) in operation["responses"].as_object().unwrap() {
                let expected = match status.starts_with(['4', '5']) {
                    true => &response["content"]["application/problem+json"],
                    false => &response["headers"]["API-Version"],
                };
                assert!(expected.is_object(), "{method} {path} {status}");
            }
        }
    }
    assert!(names.len() > 100);
    names.retain(|name| !camel.is_match(name));
    assert_eq!(names, [""; 0]);
}

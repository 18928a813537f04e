//! Every route, with every role. A route that is missing from [`ROUTES`] fails the test.

use std::collections::BTreeSet;

use super::OTHER;
use crate::support::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum For {
    Anyone,
    /// Whoever has a token.
    Known,
    /// Senders and staff.
    Parties,
    /// The sender whose it is, and staff. To another sender it does not exist.
    Owner,
    /// Only the one who began it. To anyone else it does not exist.
    Creator,
    /// Monitors and staff.
    Observers,
    Staff,
    Admin,
}

const ROUTES: &[(&str, For)] = &[
    ("GET /healthz", For::Anyone),
    ("GET /readyz", For::Anyone),
    ("GET /v1/openapi.json", For::Anyone),
    ("GET /v1/statistics", For::Known),
    ("GET /metrics", For::Observers),
    ("GET /v1/rules", For::Parties),
    ("GET /v1/deliveries", For::Parties),
    ("POST /v1/deliveries", For::Parties),
    ("GET /v1/deliveries/{id}", For::Owner),
    ("GET /v1/deliveries/{id}/container", For::Owner),
    ("GET /v1/deliveries/{id}/entries", For::Owner),
    ("GET /v1/deliveries/{id}/entries/{number}", For::Owner),
    ("GET /v1/deliveries/{id}/entries/{number}/content", For::Owner),
    ("GET /v1/deliveries/{id}/entries/{number}/sidecar", For::Owner),
    ("GET /v1/deliveries/{id}/events", For::Owner),
    ("GET /v1/deliveries/{id}/findings", For::Owner),
    ("GET /v1/deliveries/{id}/findings/csv", For::Owner),
    ("GET /v1/deliveries/{id}/findings/xlsx", For::Owner),
    ("GET /v1/deliveries/{id}/receipt", For::Owner),
    ("PUT /v1/deliveries/{id}/totals", For::Staff),
    ("POST /v1/deliveries/{id}/withdraw", For::Staff),
    ("POST /v1/deliveries/{id}/release", For::Staff),
    ("POST /v1/deliveries/{id}/handover", For::Staff),
    ("DELETE /v1/deliveries/{id}/container", For::Staff),
    ("POST /v1/deliveries/{id}/fixity", For::Staff),
    ("POST /v1/deliveries/{id}/retry", For::Staff),
    ("POST /v1/fixity", For::Staff),
    ("GET /v1/archives", For::Parties),
    ("GET /v1/archives/{archiveId}", For::Owner),
    ("GET /v1/archives/{archiveId}/aggregations", For::Owner),
    ("POST /v1/archives/{archiveId}/aggregations/_search", For::Owner),
    ("GET /v1/archives/{archiveId}/profile", For::Owner),
    ("GET /v1/archives/{archiveId}/holdings", For::Owner),
    ("POST /v1/archives/{archiveId}/holdings", For::Staff),
    ("POST /v1/archives/{archiveId}/holdings/remove", For::Staff),
    ("GET /v1/archives/{archiveId}/imports", For::Staff),
    ("POST /v1/archives/{archiveId}/imports/{importId}/undo", For::Staff),
    ("GET /v1/archives/{archiveId}/events", For::Staff),
    ("PATCH /v1/archives/{archiveId}", For::Staff),
    ("PUT /v1/archives/{archiveId}", For::Staff),
    ("GET /v1/profiles", For::Parties),
    ("GET /v1/profiles/{name}", For::Parties),
    ("PUT /v1/profiles/{name}", For::Staff),
    ("OPTIONS /v1/uploads", For::Anyone),
    ("GET /v1/uploads", For::Parties),
    ("POST /v1/uploads", For::Parties),
    ("HEAD /v1/uploads/{id}", For::Creator),
    ("PATCH /v1/uploads/{id}", For::Creator),
    ("DELETE /v1/uploads/{id}", For::Owner),
    ("POST /v1/digikoppeling/messages", For::Parties),
    ("PUT /v1/digikoppeling/files/{name}", For::Parties),
    ("GET /v1/digikoppeling/transfers", For::Parties),
    ("GET /v1/digikoppeling/transfers/{id}", For::Owner),
    ("POST /v1/digikoppeling/transfers/{id}/retry", For::Staff),
    ("GET /v1/tokens", For::Admin),
    ("POST /v1/tokens", For::Admin),
    ("DELETE /v1/tokens/{id}", For::Admin),
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Caller {
    Anonymous,
    Revoked,
    Monitor,
    OtherSender,
    Sender,
    Staff,
    Admin,
}

/// The refusal that is due, if any.
fn refusal(route: For, caller: Caller) -> Option<u16> {
    match (route, caller) {
        (For::Creator, Caller::OtherSender | Caller::Staff | Caller::Admin) => Some(404),
        (For::Anyone, _) | (For::Creator, Caller::Sender) | (_, Caller::Admin) => None,
        (_, Caller::Anonymous | Caller::Revoked) => Some(401),
        (For::Admin, _) => Some(403),
        (_, Caller::Staff) | (For::Known, _) | (For::Observers, Caller::Monitor) => None,
        (For::Owner, Caller::OtherSender) => Some(404),
        (For::Owner | For::Parties, Caller::Sender | Caller::OtherSender) => None,
        _ => Some(403),
    }
}

/// A service with one of everything that a path can name, all of [`SENDER`].
struct Scene {
    service: Service,
    sender: Client,
    delivery: String,
    transfer: String,
    revoked: Value,
}

impl Scene {
    fn new(db: Db) -> Self {
        let service = Service::start(db);
        let sender = service.sender(SENDER);
        let delivery = sender.deliver(&Export::sample("2.16.1")).id().to_owned();
        let pushed = sender.request(Method::PUT, "/v1/digikoppeling/files/export.tar").body("x");
        let transfer = pushed.reply().expect(201).id();
        let revoked = service.post("/v1/tokens", &json!({"role": "admin"})).expect(201).json();
        service.delete(&format!("/v1/tokens/{}", text(&revoked["id"]))).expect(204);
        Self { service, sender, delivery, transfer, revoked }
    }

    fn callers(&self) -> [(Caller, Client); 7] {
        [
            (Caller::Anonymous, self.service.anonymous()),
            (Caller::Revoked, self.service.with_token(text(&self.revoked["token"]))),
            (Caller::Monitor, self.service.monitor()),
            (Caller::OtherSender, self.service.sender(OTHER)),
            (Caller::Sender, self.sender.clone()),
            (Caller::Staff, self.service.staff()),
            (Caller::Admin, self.service.admin.clone()),
        ]
    }

    fn path(&self, template: &str) -> String {
        // A new one each time, since a call may end it.
        if template == "/v1/uploads/{id}" {
            return call(&self.sender, "POST", "/v1/uploads").expect(201).header("location").to_owned();
        }
        let path = template
            .replace("/deliveries/{id}", &format!("/deliveries/{}", self.delivery))
            .replace("/transfers/{id}", &format!("/transfers/{}", self.transfer))
            .replace("/tokens/{id}", &format!("/tokens/{}", text(&self.revoked["id"])))
            .replace("{archiveId}", "2.16.1")
            .replace("{importId}", "1")
            .replace("{number}", "4")
            .replace("{name}", "tmlo");
        assert!(!path.contains('{'), "the scene has nothing for {template}");
        if path.ends_with("/aggregations") { path + "?identifier=D1" } else { path }
    }
}

/// With as much as a route needs before it looks up what the path names.
fn call(client: &Client, method: &str, path: &str) -> Reply {
    let request = client.request(method.parse().unwrap(), path).header("Tus-Resumable", "1.0.0");
    match method {
        "POST" if path.ends_with("/_search") => request.json(&json!({"identifiers": ["D1"]})),
        "POST" if path == "/v1/uploads" => {
            request.header("Upload-Length", 9).header("Upload-Metadata", "filename eA==")
        }
        "PATCH" if path.starts_with("/v1/uploads/") => {
            request.header("Upload-Offset", 0).header("Content-Type", "application/offset+octet-stream").body("x")
        }
        _ => request,
    }
    .reply()
}

/// Announces a body and never sends it, so only an answer that does not wait for it arrives.
fn call_without_the_body(client: &Client, method: &str, path: &str) -> Reply {
    match method {
        "HEAD" => call(client, method, path),
        _ => client.open(method, path, &[("Content-Length", "1000")]).reply(),
    }
}

#[test]
fn every_served_route_is_known_here() {
    let document = Service::start(Db::Sqlite).get("/v1/openapi.json").expect(200).json();
    let mut served = BTreeSet::new();
    for (path, methods) in document["paths"].as_object().unwrap() {
        served.extend(methods.as_object().unwrap().keys().map(|method| format!("{} {path}", method.to_uppercase())));
    }
    let known: BTreeSet<_> = ROUTES.iter().map(|(route, _)| route.to_string()).collect();
    let differing: Vec<_> = served.symmetric_difference(&known).collect();
    assert!(differing.is_empty(), "served and not in ROUTES, or the reverse: {differing:#?}");
}

on_both_databases!(every_route_admits_its_roles_and_no_others);

fn every_route_admits_its_roles_and_no_others(db: Db) {
    let scene = Scene::new(db);
    let callers = scene.callers();
    let mut wrong = Vec::new();
    for &(route, rule) in ROUTES {
        let (method, template) = route.split_once(' ').unwrap();
        for (caller, client) in &callers {
            let (path, due) = (scene.path(template), refusal(rule, *caller));
            let reply = match due {
                Some(401 | 403) => call_without_the_body(client, method, &path),
                _ => call(client, method, &path),
            };
            let is_right = match due {
                Some(status) => reply.status == status,
                None if method == "GET" => reply.status == 200,
                None => !matches!(reply.status, 401 | 403..=405 | 500..),
            };
            if !is_right {
                wrong.push(format!("{route} for {rule:?} answers {caller:?} with {reply:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

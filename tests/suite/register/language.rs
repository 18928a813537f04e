//! Errors come in the language that the caller asks for.

use super::steps::*;
use crate::staff::steps::*;
use crate::support::*;

const ENGLISH: [&str; 9] = ["the", "this", "that", "there", "and", "not", "no", "has", "with"];

#[test]
fn the_detail_of_an_error_comes_in_dutch() {
    let service = Service::start(Db::Sqlite);
    let (sender, nobody) = (service.sender(SENDER), service.anonymous());
    let first = accepted(&service, &Export::sample(ARCHIVE));
    let supplement = accepted(&service, &Export::topx(ARCHIVE).dossier("D3"));
    let post = |path: &str, body| service.request(Method::POST, path).json(&body);
    let holdings = |row| service.request(Method::POST, HOLDINGS).header("Content-Type", "text/csv").body(list(&[row]));

    for (status, request) in [
        (400, post(&format!("{}/withdraw", first.path()), json!({"reason": ""}))),
        (400, service.request(Method::POST, "/v1/deliveries").body("zonder naam")),
        (400, holdings("H1;Doos")),
        (401, nobody.request(Method::GET, "/v1/deliveries")),
        (403, sender.request(Method::POST, &format!("{}/release", first.path()))),
        (404, service.request(Method::GET, "/v1/archives/onbekend")),
        (404, post(&format!("{HOLDINGS}/remove"), json!({"identifier": "H1", "reason": REASON}))),
        (409, service.request(Method::POST, &format!("{}/release", supplement.path()))),
        (409, service.request(Method::DELETE, &format!("{}/container", first.path()))),
        (409, post(&format!("{}/handover", first.path()), json!({"inEDepot": true, "reason": REASON}))),
        (409, holdings("D1;Dossier")),
    ] {
        let [english, dutch] = ["en", "nl-NL, en;q=0.5"].map(|language| {
            let reply = request.try_clone().unwrap().header("Accept-Language", language).reply();
            text(&reply.problem(status)["detail"]).to_lowercase()
        });
        assert_ne!(dutch, english);
        assert!(!dutch.split(' ').any(|word| ENGLISH.contains(&word)), "{dutch}");
        assert_eq!(text(&request.reply().problem(status)["detail"]).to_lowercase(), english);
    }
}

//! Refusals come in the language of the caller, in the API and on the pages.

use super::visitor::*;
use crate::support::*;

#[test]
fn a_problem_follows_accept_language() {
    let service = Service::start(Db::Sqlite);
    for (client, method, path, status, nl, en) in [
        (service.anonymous(), Method::GET, "/v1/deliveries", 401, "stuur de header", "send the header"),
        (service.staff(), Method::GET, "/v1/tokens", 403, "de rol admin nodig", "needs the role admin"),
        (service.staff(), Method::GET, "/v1/nothing", 404, "bestaat niet", "no such route"),
        (service.staff(), Method::DELETE, "/v1/profiles", 405, "kent geen DELETE", "does not take DELETE"),
        (service.staff(), Method::PUT, "/v1/profiles/a", 400, "voeg de sleutel `name` toe", "add the key `name`"),
    ] {
        for (asked, code, words) in [("nl-BE, en;q=0.5", "nl", nl), ("fr", "en", en)] {
            let reply = client.request(method.clone(), path).header("Accept-Language", asked).reply();
            assert_eq!((reply.header("content-language"), reply.header("vary")), (code, "Accept-Language"));
            assert_has(text(&reply.problem(status)["detail"]), &[words]);
        }
    }
}

#[test]
fn the_language_that_a_visitor_chose_holds_for_refusals_too() {
    let service = Service::start(Db::Sqlite);
    let page = page_of(&service.deliver(&Export::sample("1")));
    let mut visitor = Visitor::of(&service.staff());
    visitor.cookie += "; qz-language=nl";
    let unread = visitor.get(&format!("{page}/tree?entry=x")).expect(400).text();
    assert_has(&unread, &["De query klopt niet"]);
    assert_lacks(&unread, &[r#"span lang="en""#]);
    // The layer that guards sessions refuses this, before any handler.
    let forged = visitor.request(Method::POST, "/v1/uploads").reply().problem(403);
    assert_has(text(&forged["detail"]), &["dit verzoek komt niet van"]);
}

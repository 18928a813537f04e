use crate::{pages::decisions::with_failed_delivery, support::*};

#[test]
fn a_verdict_that_waits_for_another_delivery_is_explained_and_not_awaited_without_end() {
    let (service, _) = with_failed_delivery(&Export::sample("2.16.1"));
    let container = Export::topx("2.16.1").case("D3").save_in(service.setup.dir());
    let mut send = qz();
    send.args(["send", "--retry-for", "1s", "--url", &service.url]).arg(container);
    let ran = send.env("QZ_TOKEN", service.sender(SENDER).token.unwrap()).run().expect(2);
    assert!(ran.stderr.contains("the verdict is delayed: the check of an earlier delivery"), "{}", ran.stderr);
}

//! Waits for the verdict on a delivery, and fetches its report.

use std::time::{Duration, Instant};

use anyhow::bail;
use reqwest::Method;

use super::{Client, connection::parse, delivery::Delivery};
use crate::export::{
    model::{DeliveryId, text},
    report::{Status, WordedFinding},
};

const PAUSE: Duration = Duration::from_secs(1);

impl Client {
    /// A check may take as long as it needs. A fault of the service, or an earlier delivery that
    /// holds this one up, is only waited out for a time.
    pub async fn verdict(&self, id: DeliveryId) -> anyhow::Result<Delivery> {
        let (id, mut failing_since) = (id.to_string(), None);
        loop {
            let waiting = || self.request(Method::GET, &["deliveries", &id]).header("prefer", "wait=20");
            let body = self.fetch(waiting).await?;
            let delivery: Delivery = parse(&body)?;
            if delivery.checked_at.is_some() {
                return Ok(Delivery { json: parse(&body)?, ..delivery });
            }
            if delivery.summary.status == Status::Withdrawn {
                bail!(text!("de levering is zonder uitslag ingetrokken", "it was withdrawn without a verdict"));
            }
            if let Some(cause) = &delivery.failure {
                let will_go_on = delivery.summary.status == Status::Checking || delivery.retry_at.is_some();
                if !will_go_on
                    || failing_since.is_some_and(|since: Instant| since.elapsed() >= self.retry_for.duration())
                {
                    bail!(text!(
                        "de dienst kon de export niet controleren: {cause}",
                        "the service could not check it: {cause}"
                    ));
                }
                if failing_since.is_none() {
                    self.tell(text!("de uitslag laat op zich wachten: {cause}", "the verdict is delayed: {cause}"));
                    failing_since = Some(Instant::now());
                }
            }
            tokio::time::sleep(PAUSE).await;
        }
    }

    pub async fn findings(&self, id: DeliveryId) -> anyhow::Result<Vec<WordedFinding>> {
        let id = id.to_string();
        let list = || self.request(Method::GET, &["deliveries", &id, "findings"]).query(&[("limit", 1000)]);
        Ok(self.items(list).await?)
    }
}

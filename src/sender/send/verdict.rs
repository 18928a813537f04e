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
    /// A check may take as long as it needs. A fault of the service is only waited out for a time.
    pub async fn verdict(&self, id: DeliveryId) -> anyhow::Result<Delivery> {
        let (id, mut failing_since) = (id.to_string(), None);
        loop {
            let waiting = || self.request(Method::GET, &["deliveries", &id]).header("prefer", "wait=20");
            let body = self.fetch(waiting).await?;
            let delivery: Delivery = parse(&body)?;
            if delivery.checked_at.is_some() {
                return Ok(Delivery { json: parse(&body)?, ..delivery });
            }
            if delivery.summary.status != Status::Checking {
                let failing_for = failing_since.get_or_insert_with(Instant::now).elapsed();
                if delivery.retry_at.is_none() || failing_for >= self.retry_for.duration() {
                    let cause = delivery.failure.unwrap_or_default();
                    bail!(text!(
                        "de dienst kon de export niet controleren: {cause}",
                        "the service could not check it: {cause}"
                    ));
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

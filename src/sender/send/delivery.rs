//! A delivery, as far as `qz send` reads it.

use serde::{Deserialize, de::IgnoredAny};

use crate::export::{
    model::{DeliveryId, Time},
    report::Summary,
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Delivery {
    pub id: DeliveryId,
    #[serde(flatten)]
    pub summary: Summary,
    /// Set once there is a verdict.
    pub checked_at: Option<Time>,
    pub failure: Option<String>,
    pub retry_at: Option<Time>,
    pub fixity: Fixity,
    /// With a verdict, all that the service said, also what this version of `qz` does not know.
    #[serde(skip)]
    pub json: serde_json::Value,
}

#[derive(Deserialize)]
pub struct Fixity {
    pub damage: Option<IgnoredAny>,
}

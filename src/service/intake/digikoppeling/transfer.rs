//! A transfer, as it is stored and as the API gives it.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{checksum::StatedChecksum, message::Failure, setback::Tries};
use crate::{
    export::model::{DeliveryId, Isil, Text, Time},
    service::delivery::{Channel, receive::Arrival},
};

/// One file that comes by Digikoppeling, on its way to being a delivery. A value that is not known is null.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Transfer {
    #[schema(value_type = String, format = "uuid")]
    pub id: Uuid,
    pub direction: Direction,
    pub status: TransferStatus,
    #[schema(value_type = String)]
    pub sender: Isil,
    /// The container's name.
    pub name: String,
    /// The `senderUrl` of a PULL.
    pub url: Option<String>,
    pub context_id: Option<String>,
    /// In bytes.
    pub size: Option<u64>,
    pub checksum: Option<StatedChecksum>,
    pub received_bytes: u64,
    /// What went wrong last. Only with the status `failed` is that the end.
    pub failure: Option<Failure>,
    /// The delivery that it became. That of a failed transfer is `interrupted`.
    pub delivery_id: Option<DeliveryId>,
    pub created_at: Time,
    /// When a queued transfer is tried, or tried again.
    pub due_at: Option<Time>,
    /// When it fails if it is still waiting.
    pub expires_at: Option<Time>,
    pub ended_at: Option<Time>,
    #[serde(skip)]
    pub number: i64,
    #[serde(skip)]
    pub actor: String,
    /// What a message finds it by: the name in the address of a PUT, or the filename of a PULL.
    #[serde(skip)]
    pub file_key: String,
    /// For `If-Range`: the ETag or the date of the bytes fetched so far.
    #[serde(skip)]
    pub validator: Option<String>,
    #[serde(skip)]
    pub tries: Tries,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
#[schema(as = TransferDirection)]
pub enum Direction {
    Pull,
    Push,
}

/// Where a transfer stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum TransferStatus {
    Queued,
    Fetching,
    Receiving,
    AwaitingMessage,
    Verifying,
    Delivered,
    Failed,
    Replaced,
}

impl TransferStatus {
    pub fn is_being_worked_on(self) -> bool {
        matches!(self, Self::Fetching | Self::Receiving | Self::Verifying)
    }

    pub fn has_ended(self) -> bool {
        matches!(self, Self::Delivered | Self::Failed | Self::Replaced)
    }
}

impl Transfer {
    pub fn new(direction: Direction, sender: Isil, actor: String, name: String) -> Self {
        Self {
            id: Uuid::now_v7(),
            direction,
            status: match direction {
                Direction::Pull => TransferStatus::Queued,
                Direction::Push => TransferStatus::Receiving,
            },
            sender,
            file_key: name.clone(),
            name,
            url: None,
            context_id: None,
            size: None,
            checksum: None,
            received_bytes: 0,
            failure: None,
            delivery_id: None,
            created_at: Time::now(),
            due_at: None,
            expires_at: None,
            ended_at: None,
            number: 0,
            actor,
            validator: None,
            tries: Tries::default(),
        }
    }

    pub fn arrival(&self) -> Arrival {
        arrival(&self.name, self.size)
    }

    pub fn has_expired(&self) -> bool {
        self.expires_at.is_some_and(|end| end <= Time::now())
    }

    pub fn queue(&mut self, due_at: Time) {
        (self.status, self.due_at) = (TransferStatus::Queued, Some(due_at));
    }

    pub fn await_message(&mut self, failure: Option<Failure>) {
        (self.status, self.due_at, self.failure) = (TransferStatus::AwaitingMessage, None, failure);
    }

    pub fn deliver(&mut self, delivery: DeliveryId) {
        self.end(TransferStatus::Delivered);
        (self.delivery_id, self.failure) = (Some(delivery), None);
    }

    pub fn fail(&mut self, failure: Failure) {
        self.end(TransferStatus::Failed);
        self.failure = Some(failure);
    }

    /// Fails for having waited too long, and keeps what went wrong before.
    pub fn expire(&mut self, failure: Failure) {
        let failure = match self.failure.take() {
            Some(last) => last.status.because(Text {
                nl: format!("{}; daarvoor: {}", failure.reason.nl, last.reason.nl),
                en: format!("{}; before that, {}", failure.reason.en, last.reason.en),
            }),
            None => failure,
        };
        self.fail(failure);
    }

    pub fn end(&mut self, status: TransferStatus) {
        (self.status, self.due_at, self.ended_at) = (status, None, Some(Time::now()));
    }
}

pub fn arrival(name: &str, length: Option<u64>) -> Arrival {
    Arrival { length, ..Arrival::new(name.to_owned(), Channel::Digikoppeling) }
}

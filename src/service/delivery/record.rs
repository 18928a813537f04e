//! A delivery, as it is stored and as the API gives it.

use serde::{Deserialize, Serialize};
use sqlx::{Row, any::AnyRow};
use utoipa::ToSchema;

use crate::{
    export::{
        checker::{Declared, RuleCount},
        model::{DeliveryId, Identifier, Text, Time},
        report::{Status, Summary},
    },
    service::database::{Columns, Result},
};

/// One arrival of an export. A value that is not known is null.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Delivery {
    pub id: DeliveryId,
    #[serde(flatten)]
    pub summary: Summary,
    /// The first 20 other names under which the same bytes were sent again.
    #[serde(default)]
    pub other_names: Vec<String>,
    pub kind: Option<Kind>,
    pub channel: Channel,
    /// The number of files that the sender declared (§14).
    pub expected_files: Option<u64>,
    /// The content bytes that the sender declared (§14).
    pub expected_bytes: Option<u64>,
    /// Ours minus the declared totals, if they differ. It blocks release.
    pub totals_difference: Option<TotalsDifference>,
    /// The size that the transfer announced.
    pub announced_bytes: Option<u64>,
    /// How much of the container has arrived.
    pub received_bytes: u64,
    /// Why the transfer broke off, what failed on our side in checking or releasing, or what a check waits for.
    #[schema(value_type = Option<String>)]
    pub failure: Option<Text<String>>,
    /// When a failed check or release is tried again. Without it, someone has to remove the cause first.
    pub retry_at: Option<Time>,
    pub fixity: Fixity,
    /// When the first byte arrived.
    pub received_at: Time,
    /// When the container was stored durably.
    pub stored_at: Option<Time>,
    pub checked_at: Option<Time>,
    pub release_requested_at: Option<Time>,
    pub released_at: Option<Time>,
    pub withdrawn_at: Option<Time>,
    pub withdrawal_reason: Option<String>,
    /// When the container's bytes were removed.
    pub purged_at: Option<Time>,
    /// The key by which other tables refer to it.
    #[serde(skip)]
    pub number: i64,
    #[serde(skip)]
    pub entry_count: u64,
    /// How many findings of each rule are stored, in their order.
    #[serde(skip)]
    pub listed_findings: Vec<RuleCount>,
    /// Whether staff delivered it on the sender's behalf.
    #[serde(skip)]
    pub by_staff: bool,
    #[serde(skip)]
    pub handover: Handover,
    /// Whether it was released anew after a package had vanished, which the e-Depot may have.
    #[serde(skip)]
    pub has_lost_package: bool,
}

/// How far the package of an accepted delivery is on its way to the e-Depot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Handover {
    /// There is no package, or none that can be handed over.
    #[default]
    Open,
    /// The package may reach the e-Depot at any moment, or has done so.
    Sealed,
    /// The package is sealed, and the inbox shows no trace of it.
    InDoubt,
}

impl Handover {
    pub(super) fn as_column(self) -> Option<&'static str> {
        match self {
            Self::Open => None,
            Self::Sealed => Some("sealed"),
            Self::InDoubt => Some("in-doubt"),
        }
    }
}

/// Whether the archive had content before (§15).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Initial,
    Supplement,
}

impl Kind {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Initial => "initial",
            Self::Supplement => "supplement",
        }
    }
}

/// The way by which a delivery came in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Channel {
    Http,
    Tus,
    Drop,
    Digikoppeling,
}

impl Channel {
    const ALL: [Self; 4] = [Self::Http, Self::Tus, Self::Drop, Self::Digikoppeling];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Http => "http",
            Self::Tus => "tus",
            Self::Drop => "drop",
            Self::Digikoppeling => "digikoppeling",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct TotalsDifference {
    pub files: i64,
    pub bytes: i64,
}

/// Whether the stored container is still what was sent (§10).
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Fixity {
    /// Set while a check that was asked for has yet to end.
    pub requested_at: Option<Time>,
    pub checked_at: Option<Time>,
    /// Null unless the last check found damage.
    pub damage: Option<Damage>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Damage {
    #[schema(value_type = String)]
    pub description: Text<String>,
    /// The first 1,000 files and sidecars that are hit.
    pub files: Vec<String>,
    pub file_count: u64,
}

/// The column `damage`. The API's JSON has the description in English only.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct StoredDamage {
    #[serde(flatten)]
    damage: Damage,
    description_nl: Option<String>,
}

impl From<&Damage> for StoredDamage {
    fn from(damage: &Damage) -> Self {
        Self { damage: damage.clone(), description_nl: Some(damage.description.nl.clone()) }
    }
}

impl From<StoredDamage> for Damage {
    fn from(StoredDamage { damage, description_nl }: StoredDamage) -> Self {
        Self { description: stored_text(damage.description.en, description_nl), ..damage }
    }
}

/// Format 1 stored no Dutch.
fn stored_text(en: String, nl: Option<String>) -> Text<String> {
    Text { nl: nl.unwrap_or_else(|| en.clone()), en }
}

impl Delivery {
    pub fn status(&self) -> Status {
        self.summary.status
    }

    pub fn name(&self) -> &str {
        self.summary.name.as_deref().unwrap_or_default()
    }

    pub fn declared(&self) -> Declared {
        Declared { files: self.expected_files, bytes: self.expected_bytes }
    }

    pub fn has_verdict(&self) -> bool {
        self.checked_at.is_some()
    }

    /// Whether the quarantine should hold its container.
    pub fn is_stored(&self) -> bool {
        self.stored_at.is_some() && self.purged_at.is_none()
    }

    /// Whether the service is still at work on it. `Prefer: wait` waits for that to end.
    pub fn is_in_progress(&self) -> bool {
        match self.status() {
            Status::Receiving | Status::Checking => true,
            Status::Accepted => self.release_requested_at.is_some() && self.failure.is_none(),
            _ => false,
        }
    }

    /// Whether it is not yet `released`, and the e-Depot may have it all the same.
    pub fn may_be_in_e_depot(&self) -> bool {
        self.status() == Status::Accepted && (self.handover != Handover::Open || self.has_lost_package)
    }

    /// Whether only the e-Depot can tell if it has this delivery.
    pub fn is_in_doubt(&self) -> bool {
        self.may_be_in_e_depot() && self.handover != Handover::Sealed && !self.is_in_progress()
    }

    pub fn takes_totals(&self) -> bool {
        matches!(self.status(), Status::Accepted | Status::Rejected) && !self.may_be_in_e_depot()
    }

    pub fn can_be_withdrawn(&self) -> bool {
        matches!(self.status(), Status::Accepted | Status::Failed)
            && !self.is_in_progress()
            && !self.may_be_in_e_depot()
    }

    pub fn can_be_purged(&self) -> bool {
        self.is_stored() && matches!(self.status(), Status::Rejected | Status::Withdrawn | Status::Released)
    }

    /// Reads a row of `SELECT * FROM deliveries`.
    pub fn from_row(row: &AnyRow) -> Result<Self> {
        let status = row.word("status", Status::parse)?;
        let summary = Summary {
            name: row.text("name")?,
            status,
            sender: row.parsed("sender")?,
            archive_id: row.text("archive_id")?.map(Identifier::from),
            container_bytes: row.count("container_bytes")?,
            container_sha256: row.text("container_sha256")?,
            ..row.json("summary")?.unwrap_or_else(|| Summary::unknown(status))
        };
        let (expected_files, expected_bytes) = (row.count("expected_files")?, row.count("expected_bytes")?);
        let difference = |ours: Option<u64>, theirs: Option<u64>| {
            ours.zip(theirs).map_or(0, |(ours, theirs)| {
                crate::service::database::integer(ours) - crate::service::database::integer(theirs)
            })
        };
        let totals = TotalsDifference {
            files: difference(summary.file_count, expected_files),
            bytes: difference(summary.content_bytes, expected_bytes),
        };
        let (kind, handover, failure_nl) = (row.text("kind")?, row.text("handover")?, row.text("failure_nl")?);
        Ok(Self {
            id: row.word("id", |id| id.parse().ok())?,
            summary,
            kind: [Kind::Initial, Kind::Supplement].into_iter().find(|known| kind.as_deref() == Some(known.as_str())),
            channel: row.word("channel", |text| Channel::ALL.into_iter().find(|known| known.as_str() == text))?,
            expected_files,
            expected_bytes,
            totals_difference: (totals.files != 0 || totals.bytes != 0).then_some(totals),
            announced_bytes: row.count("announced_bytes")?,
            received_bytes: row.count("received_bytes")?.unwrap_or(0),
            failure: row.text("failure")?.map(|en| stored_text(en, failure_nl)),
            retry_at: row.time("retry_at")?,
            fixity: Fixity {
                requested_at: row.time("fixity_requested_at")?,
                checked_at: row.time("fixity_checked_at")?,
                damage: row.json::<StoredDamage>("damage")?.map(Damage::from),
            },
            received_at: Time::from_millis(row.try_get("received_at")?),
            stored_at: row.time("stored_at")?,
            checked_at: row.time("checked_at")?,
            release_requested_at: row.time("release_requested_at")?,
            released_at: row.time("released_at")?,
            withdrawn_at: row.time("withdrawn_at")?,
            withdrawal_reason: row.text("withdrawal_reason")?,
            purged_at: row.time("purged_at")?,
            number: row.try_get("number")?,
            entry_count: row.count("entry_count")?.unwrap_or(0),
            listed_findings: row.json("listed_findings")?.unwrap_or_default(),
            other_names: row.json("other_names")?.unwrap_or_default(),
            by_staff: row.flag("by_staff")?,
            handover: [Handover::Sealed, Handover::InDoubt]
                .into_iter()
                .find(|known| known.as_column() == handover.as_deref())
                .unwrap_or_default(),
            has_lost_package: row.flag("lost_package")?,
        })
    }
}

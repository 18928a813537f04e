//! What can happen to an archive. A `usize` is a delivery, numbered from 0 in the order of arrival.

use std::sync::Arc;

use super::tree::{Id, Object, Tree};

pub type Sender = &'static str;
pub const SENDERS: [Sender; 3] = ["NL-VbGA", "NL-AsdSAA", "NL-UtHUA"];

#[derive(Clone, Debug)]
pub enum Step {
    Send(Upload),
    /// Sends an export on whose files the scanner hangs up, until `ScannerRecovers`.
    SendAndChokeScanner(Upload),
    ScannerRecovers,
    /// Sends the bytes of a delivery again, named after another archive.
    SendToAnotherArchive(usize),

    RegisterSenders(Vec<Sender>),
    SetAutoRelease(bool),
    Import(Vec<Object>),
    /// The imports that were given an id are numbered from 0.
    UndoImport(usize),
    RemoveHolding(Id),

    EnterWrongTotals(usize),
    EnterRightTotals(usize),
    Release(usize),
    Withdraw(usize),
    Purge(usize),

    DamageContainer(usize),
    LoseContainer(usize),
    VerifyContainer(usize),
    RestoreAndVerifyContainer(usize),

    /// Asks for the release with a file in the package's place. It can be sealed, and not published.
    ReleaseObstructed(usize),
    ClearObstruction(usize),
    /// The staged package loses the file with this ending, and then the obstruction is cleared.
    LoseStagedFile(usize, &'static str),
    /// All that was staged leaves the inbox, and then the obstruction is cleared.
    LoseTrace(usize),
    /// What `LoseTrace` took is put back.
    FindTrace(usize),
    /// Staff say whether the e-Depot has the package whose trace was lost.
    ConfirmHandover(usize),
    DenyHandover(usize),

    /// This hits all histories on the service at once.
    Outage(Option<Outage>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outage {
    Scanner,
    Inbox,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Upload {
    pub sender: Sender,
    /// Whether staff post it for the sender.
    pub by_staff: bool,
    /// The minute in the container's name. The same bytes can come under several names.
    pub minute: u8,
    pub tree: Arc<Tree>,
}

impl Upload {
    pub fn name(&self, archive: &str) -> String {
        format!("{}_{archive}_20240501T10{:02}.tar", self.sender, self.minute)
    }
}

/// What the service replies to a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Response {
    Done,
    /// With its status.
    Refused(u16),
    NewDelivery(usize),
    EarlierDelivery(usize),
    Added(usize),
    Removed(usize),
}

use std::{fmt, io};

use crate::{
    export::model::{Text, text},
    service::settings::Period,
};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a request was not carried out. The texts are for the caller; what `Unavailable` and
/// `Internal` hold is only logged.
#[derive(Debug)]
pub enum Error {
    Invalid(Text<String>),
    Unauthenticated(Text<String>),
    Forbidden(Text<String>),
    /// Holds the noun for what was asked for. It is also given for what is another sender's.
    NotFound(Text<String>),
    /// The present status does not allow it.
    Conflict(Text<String>),
    /// It was there, and has been purged.
    Gone(Text<String>),
    TooLarge(Text<String>),
    Stalled(Text<String>),
    /// Trying again later will do.
    Busy(Text<String>),
    StorageFull,
    Unavailable(anyhow::Error),
    Internal(anyhow::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.text().fmt(f)
    }
}

impl std::error::Error for Error {}

impl Error {
    /// No byte of a body arrived for as long as `patience`.
    pub fn stalled(patience: Period) -> Self {
        Self::Stalled(text!("er is {patience} lang niets binnengekomen", "nothing arrived for {patience}"))
    }

    /// The text for the caller.
    pub fn text(&self) -> Text<String> {
        match self {
            Self::Invalid(text)
            | Self::Unauthenticated(text)
            | Self::Forbidden(text)
            | Self::Conflict(text)
            | Self::Gone(text)
            | Self::TooLarge(text)
            | Self::Stalled(text)
            | Self::Busy(text) => text.clone(),
            Self::NotFound(Text { nl, en }) => {
                Text { nl: format!("niet gevonden: {nl}"), en: format!("there is no such {en}") }
            }
            Self::StorageFull => text!(
                "er is te weinig vrije schijfruimte; er is niets bewaard, dus stuur het opnieuw zodra er ruimte is",
                "there is not enough free disk space; nothing was kept, so send it again once there is"
            ),
            Self::Unavailable(_) => text!(
                "de database of de opslag is niet bereikbaar; probeer het later opnieuw",
                "the database or the storage cannot be reached; try again later"
            ),
            Self::Internal(_) => text!(
                "een storing aan onze kant; de oorzaak staat in het log",
                "a fault on our side; the log has the cause"
            ),
        }
    }

    /// The text for the log.
    pub fn cause(&self) -> String {
        match self {
            Self::Unavailable(cause) | Self::Internal(cause) => format!("{cause:#}"),
            _ => self.to_string(),
        }
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        use sqlx::Error::*;
        let code = error.as_database_error().and_then(|error| error.code()).unwrap_or_default();
        // SQLite's codes are numbers whose low byte is the kind; PostgreSQL's have five characters.
        let sqlite = code.parse::<u32>().ok().filter(|_| code.len() < 5).map(|code| code & 0xff);
        let postgres = |classes: &[&str]| code.len() == 5 && classes.iter().any(|class| code.starts_with(class));
        if sqlite == Some(13) || postgres(&["53100"]) {
            Self::StorageFull
        } else if matches!(error, Io(_) | Tls(_) | Protocol(_) | PoolTimedOut | PoolClosed | WorkerCrashed)
            || matches!(sqlite, Some(5 | 6 | 10 | 14))
            || postgres(&["08", "25", "40", "53", "57", "58"])
        {
            Self::Unavailable(error.into())
        } else {
            Self::Internal(error.into())
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::*;
        match error.kind() {
            StorageFull | QuotaExceeded | FileTooLarge => Self::StorageFull,
            _ => Self::Unavailable(error.into()),
        }
    }
}

impl From<anyhow::Error> for Error {
    fn from(error: anyhow::Error) -> Self {
        Self::Internal(error)
    }
}

impl From<tokio::task::JoinError> for Error {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::Internal(error.into())
    }
}
